using System.Text;
using Gaspd.Formats.Logs;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Logs;

public sealed class XmlLogTests
{
    private const string Lifecycles = """
        <log>
          <global scope="event"><string key="Work item" value="?"/></global>
          <classifier name="Full name" keys="concept:name lifecycle:transition"/>
          <classifier name="Spaced" keys="Work item concept:name"/>
          <classifier name="Quoted" keys="'Work item' concept:name"/>
          <trace>
            <event><string key="concept:name" value="a"/><string key="lifecycle:transition" value="start"/>
              <string key="Work item" value="w"/></event>
            <event><string key="concept:name" value="a"/><string key="lifecycle:transition" value="COMPLETE"/>
              <string key="Work item" value="v"/></event>
          </trace>
        </log>
        """;

    [Theory]
    [InlineData("<log><trace><event><string key='concept:name' value='a'/></event></trace></log>", "a")]
    [InlineData(
        "<x:log xmlns:x='urn:x'><x:trace><x:event><x:string value = \"a\" key = \"concept:name\" "
        + "></x:string></x:event></x:trace></x:log>",
        "a")]
    [InlineData(
        "\n <?xml version='1.0' encoding='utf-16'?><log><!-- <trace/> --><?pi <trace/> "
        + "?><trace><![CDATA[<event/>]]></trace></log>",
        "")]
    public void Any_spelling_of_the_xml_is_read(string xes, string traces) => Assert.Equal(traces, Read(xes).Traces());

    [Theory]
    [InlineData("R&amp;D &lt;&#x5BA1;&#25209;&gt; &quot;&apos;", "R&D <审批> \"'")]
    [InlineData("&amp;lt;", "&lt;")]
    [InlineData("a > b / c", "a > b / c")]
    [InlineData("Q & A", "Q & A")]
    [InlineData("two&#10;lines\r\nin one", "two\nlines in one")]
    [InlineData(" padded ", " padded ")]
    public void Names_are_unescaped_and_otherwise_left_as_they_are(string written, string name) =>
        Assert.Equal(name, Read(Log(Event(written))).Traces());

    [Theory]
    [InlineData("ISO-8859-1", "Prüfen")]
    [InlineData("windows-1251", "Оплата")]
    [InlineData("Shift_JIS", "承認表")]
    public void A_declared_encoding_is_used(string encoding, string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        LogFile file = Read(Encoding.GetEncoding(encoding)
            .GetBytes($"<?xml version=\"1.0\" encoding=\"{encoding}\"?>{Log(Event(name))}"));

        Assert.Equal((name, encoding.ToLowerInvariant()), (file.Traces(), file.Reading.Encoding));
    }

    [Fact]
    public void Only_an_events_own_attribute_names_it() => Assert.Equal("own", Read(Log("""
        <string key="concept:name" value="trace"/>
        <list key="history"><event><string key="concept:name" value="no event"/></event></list>
        <event>
          <string key="note" value="x"><string key="concept:name" value="nested"/></string>
          <string key="concept:name" value="own"><string key="concept:name" value="meta"/></string>
          <list key="l"><values><string key="concept:name" value="listed"/></values></list>
          <container key="c"><string key="concept:name" value="contained"/></container>
        </event>
        """)).Traces());

    [Fact]
    public void What_is_not_used_is_not_parsed_and_file_order_holds() => Assert.Equal("b,a", Read(Log($"""
        <event><string key="concept:name" value="b"/><date key="time:timestamp" value="99999-13-45"/>
          <float key="x" value="1,5e&nope;{'\u0001'}"/></event>
        <event><string key="concept:name" value="a"/><date key="time:timestamp" value="0001-01-01T00:00:00"/></event>
        """)).Traces());

    [Fact]
    public void A_nameless_event_takes_the_global_default()
    {
        LogFile file = Read($"""
            <log><global scope="trace"><string key="concept:name" value="case"/></global>
            <global scope="event"><string key="concept:name" value="unnamed"/></global>
              <trace>{Event("a")}<event/></trace></log>
            """);

        Assert.Equal("a,unnamed", file.Traces());
        Assert.Equal(1, file.Warning("global default").Count);
    }

    [Fact]
    public void Without_a_default_it_is_refused_by_its_trace()
    {
        const string Xes = """
            <log><trace/><trace><event><string key="Task" value="t"/></event>
              <string key="concept:name" value="C-7"/></trace></log>
            """;

        AssertSays(Refusal(Xes), "trace 2 ('C-7')", "concept:name", "--activity");
        Assert.Equal(" | t", Read(Xes, "activity=Task").Traces());
    }

    [Fact]
    public void An_empty_trace_is_a_case_but_a_log_needs_one()
    {
        LogFile file = Read("<log><trace/><trace></trace></log>");

        Assert.Equal((2, 0L), (file.Log.CaseCount, file.Log.EventCount));
        AssertSays(Refusal("<log/>"), "no cases");
        Assert.Equal(1, Read($"<log><trace/>{Event("a")}</log>").Warning("outside any trace").Count);
    }

    [Fact]
    public void Lifecycle_events_are_kept_and_pointed_out_unless_filtered()
    {
        Assert.Equal("a,a", Read(Lifecycles).Traces());
        Assert.Equal(1, Read(Lifecycles).Warning("--lifecycle complete").Count);
        Assert.Equal("a", Read(Lifecycles, "lifecycle=complete").Traces());
        Assert.Equal("a,a", Read(Lifecycles, "lifecycle=start, complete").Traces());
        Assert.Equal("b", Read(Log(Event("b")), "lifecycle=complete").Traces());
        AssertSays(Refusal(Lifecycles, "lifecycle=done"), "leaves no event", "'complete', 'start'");
    }

    [Theory]
    [InlineData("full name", "a+start,a+COMPLETE")]
    [InlineData("concept:name lifecycle:transition", "a+start,a+COMPLETE")]
    [InlineData("concept:name,Work item", "a+w,a+v")]
    [InlineData("concept:name+Work item", "a+w,a+v")]
    [InlineData("Spaced", "w+a,v+a")]
    [InlineData("Quoted", "w+a,v+a")]
    public void A_classifier_is_a_declared_one_or_keys(string classifier, string traces) =>
        Assert.Equal(traces, Read(Lifecycles, $"classifier={classifier}").Traces());

    [Fact]
    public void An_unknown_classifier_lists_the_declared_ones() =>
        AssertSays(Refusal(Lifecycles, "classifier=Nope"), "'Nope'", "'Full name', 'Spaced'");

    [Fact]
    public void A_doctype_is_skipped_and_its_entities_are_never_expanded()
    {
        const string Doctype = """
            <!DOCTYPE log SYSTEM "absent.dtd" [ <!ENTITY a "<trace/>]>"> <!-- it's -->
              <!ENTITY b SYSTEM "absent.txt"> ]>
            """;

        Assert.Equal("x", Read(Doctype + Log(Event("x"))).Traces());
        AssertSays(Refusal(Doctype + Log(Event("&b;"))), "'&b;'", "never expanded");
    }

    [Theory]
    [InlineData("<log>\n<trace>\n</log>", "line 3")]
    [InlineData("<log><trace key=1/></log>", "not well-formed")]
    [InlineData("<log><trace/></log><log><trace/></log>", "one log")]
    public void Broken_xml_is_refused(string xes, string cause) => AssertSays(Refusal(xes), cause);

    [Fact]
    public void Tags_may_straddle_the_buffer() => Assert.All(Enumerable.Range(0, 60), shift =>
        Assert.Equal(
            3000,
            Read(
                new string(' ', shift)
                    + Log(string.Concat(Enumerable.Repeat(Event("a") + "<!--c-->", 3000)))).Log.EventCount));

    [Fact]
    public void Mxml_takes_the_same_options()
    {
        const string Mxml = """
            <WorkflowLog><Process><ProcessInstance id="7">
            <AuditTrailEntry><WorkflowModelElement>a&amp;b</WorkflowModelElement><EventType>start</EventType>
              <Originator>x</Originator></AuditTrailEntry>
            <AuditTrailEntry><Data><Attribute name="team">t</Attribute></Data>
              <WorkflowModelElement>c</WorkflowModelElement><EventType>complete</EventType></AuditTrailEntry>
            </ProcessInstance></Process></WorkflowLog>
            """;

        Assert.Equal("a&b+start,c+complete", Read(Mxml, "classifier=concept:name lifecycle:transition").Traces());
        Assert.Equal("t", Read(Mxml, "lifecycle=complete", "activity=team").Traces());
        AssertSays(Refusal(Mxml, "activity=Originator"), "instance '7'", "--activity");
    }

    private static string Event(string name) => $"""<event><string key="concept:name" value="{name}"/></event>""";

    private static string Log(string trace) => $"<log><trace>{trace}</trace></log>";
}
