namespace Gaspd.Benchmarks;

/// <summary>Prints a table row by row, so that a long benchmark shows its progress.</summary>
internal static class MarkdownTable
{
    public static void Header(params string[] columns)
    {
        Console.WriteLine();
        Console.WriteLine($"| {string.Join(" | ", columns)} |");
        Console.WriteLine($"|---|{string.Concat(columns.Skip(1).Select(_ => "--:|"))}");
    }

    /// <summary>The cells are separated by bars.</summary>
    public static void Row(string cells) =>
        Console.WriteLine($"| {cells} |");
}
