namespace Gaspd.Testing;

/// <summary>Names that mean something to HTML, DOT, a spreadsheet, a URL or one of our own templates.</summary>
internal static class AwkwardNames
{
    public static string[] All { get; } =
        [
            "</script>", "\"\\N\"", "=1+1", "审批", "<b>&amp;</b>", "<!--", "{{data}}", "start", "a\\", "50% #1 ?x",
            "two  spaces", "🙂 مرحبا",
        ];

    /// <summary>A log whose cases pass all of them, some twice.</summary>
    public static string Csv => "case,activity\n" + string.Concat(
        from id in Enumerable.Range(0, 30)
        from name in id % 10 == 0 ? [.. All, All[0]] : All
        select $"c{id},\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"\n");
}
