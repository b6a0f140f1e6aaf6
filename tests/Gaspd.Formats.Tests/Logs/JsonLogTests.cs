using Gaspd.Core;
using Gaspd.Formats.Logs;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Logs;

public sealed class JsonLogTests
{
    [Theory]
    [InlineData(
        """{"count": 2, "links": [{"rel": "self"}], "value": [{"case": 1, "activity": "a"}, {"case": 1, "activity": "b"}], "more": [{"case": 2}]}""")]
    [InlineData(
        """{"case": {"id": 1}, "event": {"name": "b", "at": {"$date": "2025-03-05"}}} {"case": {"id": 1}, "event": {"name": "a", "at": {"$date": "2025-03-04"}}}""")]
    [InlineData("{\n  \"case\": 1,\n  \"activity\": \"a\"\n}\n{\n  \"case\": 1,\n  \"activity\": \"b\",\n}")]
    [InlineData(
        """{"case": 1, "activity": "b", "ts": 1741165200000} {"case": 1, "activity": "a", "ts": 1741078800000}""")]
    public void Events_are_found_however_they_are_wrapped(string json) => Assert.Equal("a,b", Read(json).Traces());

    [Fact]
    public void A_record_without_an_activity_is_counted() =>
        Assert.Equal(
            2,
            Read("""{"case": 1} {"case": 1, "activity": null} {"case": 1, "activity": "a"}""")
                .Warning("(first at record 1) with an empty activity").Count);

    [Theory]
    [InlineData("{\"case\": 1, \"activity\": \"a\"}\n{\"case\": 1 \"activity\": \"b\"}\n", "not valid at line 2")]
    [InlineData("{\"case\": 1, \"activity\": \"a\"}\n{\"case\": 1, \"activity\": \"b\"", "cut off")]
    [InlineData("""[["case", "activity"], [1, "a"]]""", "not an object")]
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
