using System.Text.Json;

namespace Gaspd.Viewer.Tests.Pages;

/// <summary>
/// A run of 120 orders, one a day, whose answers can be worked out by hand. Three checks follow each order, in any
/// order. Every third order is of the first region and ships after five days, and the others after one. The last two
/// of that region have not shipped: one is six days old, and the other three.
/// </summary>
internal static class Orders
{
    public const string Seller = "<img src=x onerror=alert(1)>";
    public const string Checker = "=1+1, \"team\"";
    public const string Packer = "审批 & co";

    public static readonly string[] Regions = ["</script><b>&amp;", "a=b, \"c\" %20#?", "+North"];

    private const string Deadlines = """[{"name":"<i>Shipping","start":["Order"],"stop":["Ship"],"within":"4d"}]""";

    private static readonly string[] Checks = ["Check credit", "Check stock", "Check address"];
    private static Task<JsonElement>? run;

    /// <summary>The run's page, at the size of a laptop unless a width is given.</summary>
    public static async Task<Tab> OpenAsync(Site site, string query = "", int width = 1366)
    {
        run ??= site.RunAsync(
            "name=orders.csv&cases=true&generations=0&population=4&effort=0.05&max-size=30&deadlines="
                + Uri.EscapeDataString(Deadlines),
            "case,activity,timestamp,resource,Region,Amount\n" + string.Concat(Enumerable.Range(0, 120).Select(Rows)));
        return await site.OpenAsync(
            $"/#/runs/{(await run).Text("id")}?{query}",
            new() { ViewportSize = new() { Width = width, Height = 768 } });
    }

    private static string Rows(int order)
    {
        (int first, int stride) = (order / 3 % 3, 1 + (order / 9 % 2));
        List<(string Activity, int Hours, string Who)> events =
        [
            ("Order", 0, Seller),
            .. Enumerable.Range(0, 3).Select(step => (Checks[(first + (step * stride)) % 3], step + 1, Checker)),
            ("Ship", order % 3 == 0 ? 120 : 24, Packer),
        ];
        return string.Concat(events.SkipLast(order is 114 or 117 ? 1 : 0).Select(step => FormattableString.Invariant(
            $"<u>{order},{step.Activity},{new DateTime(2025, 1, 1).AddDays(order).AddHours(step.Hours):s},")
            + FormattableString.Invariant($"{Quote(step.Who)},{Quote(Regions[order % 3])},{10 * order}\n")));
    }

    private static string Quote(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
