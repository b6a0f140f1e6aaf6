using Gaspd.Core;
using Gaspd.Formats.Logs;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Logs;

public sealed class JsonLogTests
{
    [Theory]
    [InlineData(
        """
        {"count": 2, "links": [{"rel": "self"}],
         "value": [{"case": 1, "activity": "a"}, {"case": 1, "activity": "b"}], "more": [{"case": 2}]}
        """)]
    [InlineData(
        """
        {"case": {"id": 1}, "event": {"name": "b", "at": {"$date": "2025-03-05"}}}
        {"case": {"id": 1}, "event": {"name": "a", "at": {"$date": "2025-03-04"}}}
        """)]
    [InlineData("{\n  \"case\": 1,\n  \"activity\": \"a\"\n}\n{\n  \"case\": 1,\n  \"activity\": \"b\",\n}")]
    [InlineData(
        """{"case": 1, "activity": "b", "ts": 1741165200000} {"case": 1, "activity": "a", "ts": 1741078800000}""")]
    [InlineData("""[["case", "activity"], [1, "a"], [1, "b"]]""")]
    [InlineData("""{"d": {"results": [{"case": 1, "activity": "a"}, {"case": 1, "activity": "b"}]}}""")]
    [InlineData("""
        {"traceId": "r1", "status": "ok", "errors": [{"status": 404}], "timestamp": "2030-01-01",
         "data": [{"order_id": 1, "step": "b", "time": "2025-03-05"},
                  {"order_id": 1, "step": "a", "time": "2025-03-04"}]}
        """)]
    [InlineData("""
        {"hits": {"total": 2, "hits": [{"_id": "x", "_source": {"caseId": 1, "activity": "a"}},
                                       {"_id": "y", "_source": {"caseId": 1, "activity": "b"}}]}}
        """)]
    [InlineData(
        """{"value": [{"case": 1, "activity": "a"}]} {"value": []} {"value": [{"case": 1, "activity": "b"}]}""")]
    [InlineData(
        """{"events": [{"id": 8, "activity": "a"}, {"id": 9, "activity": "b"}], "id": "1", "status": "Done"}""")]
    [InlineData("""
        {"tickets": [{"ticketId": 1, "status": "b", "notes": [{"text": "x"}, {"text": "y"}, {"text": "z"}],
                      "history": [{"status": "b", "at": "2025-03-05"}, {"status": "a", "at": "2025-03-04"}]}]}
        """)]
    [InlineData("""
        {"case": 1, "items": [{"status": "x"}, {"status": "y"}], "activity": "a"}
        {"case": 1, "activity": "b", "grid": [[1, 2], [3, -Infinity]], "by": {"0": "x"}}
        """)]
    [InlineData("""{"columns": ["case", "activity"], "index": [0, 1], "data": [[1, "a"], [1, "b"]]}""")]
    [InlineData("""
        {"Tables": [{"Columns": [{"ColumnName": "Step"}, {"ColumnName": "Case"}], "Rows": [["a", 1], ["b", 1]]}]}
        """)]
    [InlineData(
        """{"case": [1, 1], "cost": [NaN, Infinity], "activity": ["b", "a"], "ts": [1741165200, 1741078800]}""")]
    [InlineData("""{"case": {"7": 1, "3": 1}, "activity": {"7": "a", "3": "b"}}""")]
    [InlineData("""{"case": 1, "activity": ["a", "b"]}""")]
    [InlineData("""
        {"body": "{\"case\": 1, \"activity\": \"a\"}", "note": "{not json}"}
        {"body": "eyJjYXNlIjoxLCJhY3Rpdml0eSI6ImIifQ=="}
        """)]
    [InlineData("""
        {"case": 1, "activity": "b", "created": [2025, 3, 4, 9, 0, 0, 500000000]}
        {"case": 1, "activity": "a", "created": [2025, 3, 4, 9, 0]}
        """)]
    [InlineData("""{"PO-1": [{"activity": "a"}, {"activity": "b"}]}""")]
    [InlineData("""{"data": [[1, "a"], [1, "b"]], "fields": [{"name": "case"}, {"name": "activity"}]}""")]
    public void Events_are_found_however_they_are_wrapped(string json) => Assert.Equal("a,b", Read(json).Traces());

    [Fact]
    public void Lists_that_are_too_long_to_hold_are_read_whole()
    {
        string Events(int first) => string.Join(',', Enumerable.Range(first, 2000)
            .Select(i => $$"""{"case": {{i / 2}}, "activity": "{{"ab"[i % 2]}}"}"""));
        LogFile file = Read(
            $$"""{"pages": [{"status": "ok", "open": [{{Events(0)}}], "closed": [{{Events(2000)}}]}]}""",
            "max-record-bytes=500");

        Assert.Equal((2000, 4000, 1), (file.Log.CaseCount, file.Log.EventCount, file.Log.VariantCount));
        Assert.Equal(2, file.Warning("2 lists").Count);
    }

    [Fact]
    public void Unknown_names_in_a_list_are_offered_and_can_be_named()
    {
        const string Json = """[{"nr": 1, "land": "DE", "zeilen": [{"was": "a"}, {"was": "b"}]}]""";

        AssertSays(Refusal(Json), "'was', 'nr', 'land'");
        Assert.Equal("a,b", Read(Json, "case=nr", "activity=was", "where=land=DE").Traces());
    }

    [Fact]
    public void Json_in_another_code_page_names_the_option()
    {
        byte[] json = [.. "{\"case\": 1, \"activity\": \""u8, 0x95, 0x5C, 0x8E, 0xA6, .. "\"}"u8];

        AssertSays(Refusal(json), "--encoding");
        Assert.Equal("表示", Read(json, "encoding=shift_jis").Traces());
    }

    [Fact]
    public void A_record_without_an_activity_is_counted() =>
        Assert.Equal(
            2,
            Read("""{"case": 1} {"case": 1, "activity": null} {"case": 1, "activity": "a"}""")
                .Warning("(first at record 1) with an empty activity").Count);

    [Theory]
    [InlineData("{\"case\": 1, \"activity\": \"a\"}\n{\"case\": 1 \"activity\": \"b\"}\n", "not valid at line 2")]
    [InlineData("{\"case\": 1, \"activity\": \"a\"}\n{\"case\": 1, \"activity\": \"b\"", "cut off")]
    [InlineData("""[[1, "a"], [1, "b"]]""", "not an object")]
    [InlineData("""{"case": [1, 1], "activity": ["a", "b", "c"]}""", "'case' has 2 values for 3 activities")]
    [InlineData("""{"case": 1, "activity": "\ud800"}""", "not valid Unicode")]
    [InlineData("[]", "empty")]
    public void Broken_json_is_refused(string json, string cause) => AssertSays(Refusal(json), cause);

    [Fact]
    public void Records_beyond_the_first_are_read_alike() => Assert.Equal(
        "a,b",
        Read(string.Concat(Enumerable.Range(0, 6000)
            .Select(i => $$"""{"case": {{i / 2}}, "x{{i}}": NaN, "activity": "{{"ab"[i % 2]}}"}""" + "\n")))
            .Traces()
            .Split(" | ")
            .Distinct()
            .Single());

    [Theory]
    [InlineData(Samples.Ocel1, "Order,Pick")]
    [InlineData(Samples.Ocel2, "Order")]
    public void An_ocel_log_needs_an_object_type(string ocel, string ofItems)
    {
        BadInputException refusal = Assert.Throws<BadInputException>(() => Read(ocel));

        AssertSays(refusal.Message, "--object-type", "'item', 'order'");
        Assert.Equal(["item", "order"], LogChoices.Of(refusal, LogChoices.ObjectTypes));
        AssertSays(Refusal(ocel, "object-type=invoice"), "'invoice'", "'item', 'order'");
        Assert.Equal(ofItems, Read(ocel, "object-type=Item").Traces());
    }

    [Fact]
    public void Objects_that_give_no_case_are_counted()
    {
        LogFile file = Read(Samples.Ocel2.Replace("""{"id": "o2",""", """{"id": "o3","""), "object-type=order");

        Assert.Equal("Order,Pay", file.Traces());
        Assert.Equal(1, file.Warning("no event refers to").Count);
        Assert.Equal(1, file.Warning("does not declare").Count);
    }
}
