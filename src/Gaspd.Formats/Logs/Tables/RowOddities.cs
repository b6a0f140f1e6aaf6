namespace Gaspd.Formats.Logs.Tables;

/// <summary>The rows of one table that were not read as they stand.</summary>
internal sealed class RowOddities
{
    public Occurrences WithoutCase { get; } = new();

    public Occurrences WithoutActivity { get; } = new();

    public Occurrences Headers { get; } = new();

    public Occurrences Short { get; } = new();

    public Occurrences Unfinished { get; } = new();

    public void Report(string place, ReadContext context)
    {
        Warn(WithoutCase, rows => $"Skipped {rows} with an empty case id.");
        Warn(WithoutActivity, rows => $"Skipped {rows} with an empty activity.");
        Warn(Headers, rows => $"Skipped the header, which comes again in {rows}.");
        Warn(Short, rows => $"Found fewer fields than the header has in {rows}, and took the last ones as empty.");
        Warn(Unfinished, rows => $"Took the start time in {rows} without an end time.");

        void Warn(Occurrences rows, Func<string, string> message) =>
            context.Warn(rows.Count, message(rows.Describe(place)));
    }
}
