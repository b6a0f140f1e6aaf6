using System.Text;
using Gaspd.Core;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Options;

public sealed class SettingsFileTests
{
    [Fact]
    public void Every_kind_of_value_is_read_from_a_file_that_Windows_saved()
    {
        SettingsFile file = Parse(
            """
            { // Orders
              "case": "Order number", "ends-with": ["Paid", "Said \"no\", twice"], "max-size": 60, "cases": true,
              "where": { "Region": ["EU", "US"], "Rush": true }, "hide": null, "combine": true, "settle": 0.5, }
            """,
            Encoding.Unicode);
        var options = RunOptions.Parse(file.Values);

        Assert.Equal((true, TimeSpan.FromMilliseconds(500)), (file.Combine, file.Settle));
        Assert.Equal(("Order number", 60, true), (options.Log.Case, options.Search.MaxSize, options.Cases));
        Assert.Equal(["Paid", "Said \"no\", twice"], ValueList.Split("ends-with", options.Log.EndsWith!));
        Assert.Equal("Region=EU,Region=US,Rush=true", options.Log.Where);
    }

    [Theory]
    [InlineData("{ \"case\": ", "line 1")]
    [InlineData("[]", "JSON object")]
    [InlineData("{ \"max-sise\": 3 }", "Did you mean 'max-size'?")]
    [InlineData("{ \"seed\": \"x\" }", "--seed")]
    [InlineData("{ \"case\": {} }", "must be text")]
    [InlineData("{ \"settle\": -1 }", "'settle'")]
    [InlineData("{ \"combine\": 2 }", "'combine'")]
    public void A_file_that_cannot_be_used_is_named_with_the_cause(string json, string cause) => AssertSays(
        Assert.Throws<BadInputException>(() => Parse(json, Encoding.UTF8)).Message, "'sales/gaspd.json'", cause);

    private static SettingsFile Parse(string json, Encoding encoding) =>
        SettingsFile.Parse(new MemoryStream([.. encoding.Preamble, .. encoding.GetBytes(json)]), "sales/gaspd.json");
}
