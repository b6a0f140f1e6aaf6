using Gaspd.Core;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>The columns that play each role. A single column is -1 where the table has none.</summary>
/// <param name="Headers">All columns.</param>
/// <param name="Case">Those whose values together are the case id.</param>
/// <param name="Activity">Those whose values together name the activity.</param>
/// <param name="Time">None, the time, or a date and a time of day.</param>
/// <param name="Suffixes">Any AM or PM, and any zone, that belong behind the time.</param>
/// <param name="Start">None, or the start time, which stands in where an end time is empty.</param>
/// <param name="Lifecycle">The lifecycle transition.</param>
/// <param name="Sequence">The number that orders events of equal time.</param>
internal sealed record TableLayout(
    string[] Headers, int[] Case, int[] Activity, int[] Time, int[] Suffixes, int[] Start, int Lifecycle, int Sequence)
{
    /// <summary>How a flattened OCEL log starts the header of each column that lists an event's objects.</summary>
    public const string ObjectPrefix = "ocel:type:";

    public IEnumerable<int> Used => [.. Case, .. Activity, .. Time, .. Suffixes, .. Start, Lifecycle, Sequence];

    public string NameOf(int[] columns) => string.Join(" + ", columns.Select(column => Headers[column]));

    /// <summary>The same columns in a table that may have them in another order.</summary>
    /// <exception cref="BadInputException">The table lacks one that is needed.</exception>
    public TableLayout In(string[] headers, LogOptions options)
    {
        // Without a time column to look for, a file that has one would lose its order unnoticed.
        if (Time.Length == 0 && options.Timestamp is null
            && ColumnNames.Time.Best(headers.Except(Headers).ToArray()) is [_, ..])
        {
            throw Other("has a column of times, which the files before it lack");
        }

        return new(
            headers,
            Array.ConvertAll(Case, Required),
            Array.ConvertAll(Activity, Required),
            Array.ConvertAll(Time, Required),
            Array.ConvertAll(Suffixes, Required),
            Start.Select(Optional).Contains(-1) ? [] : Array.ConvertAll(Start, Optional),
            Lifecycle >= 0 && options.Lifecycle is not null ? Required(Lifecycle) : Optional(Lifecycle),
            Optional(Sequence));

        int Optional(int column) => column < 0 || (column < headers.Length && headers[column] == Headers[column])
            ? column
            : ColumnFinder.IndexOf(headers, Headers[column]);

        int Required(int column) => Optional(column) is >= 0 and int found
            ? found
            : throw Other($"lacks {Wording.Quote(Headers[column])}");

        BadInputException Other(string cause) =>
            new($"The table has other columns than those before it: it {cause}. Those have {Wording.List(Headers)}.");
    }
}
