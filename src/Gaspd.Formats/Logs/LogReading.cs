namespace Gaspd.Formats.Logs;

/// <summary>How a file was understood. What does not apply to its format is null or empty.</summary>
public sealed record LogReading
{
    /// <summary>XES, MXML, CSV, TSV, xlsx, xls, Parquet, JSON Lines, JSON, OCEL 1 or OCEL 2.</summary>
    public string Format { get; init; } = "";

    /// <summary>What the file was packed in: gzip or zip.</summary>
    public string? Compression { get; init; }

    /// <summary>The encoding of a text file.</summary>
    public string? Encoding { get; init; }

    /// <summary>The character between a table's fields.</summary>
    public string? Separator { get; init; }

    /// <summary>The workbook's sheet that was read.</summary>
    public string? Sheet { get; init; }

    /// <summary>All columns of a table.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The column that gave the case ids, or the object type that gave the cases.</summary>
    public string? Case { get; init; }

    /// <summary>The column or attribute that named the activities. Several are joined by <c> + </c>.</summary>
    public string? Activity { get; init; }

    /// <summary>The column that ordered the events. Null where they are in the order of the file.</summary>
    public string? Timestamp { get; init; }

    /// <summary>The column or attribute that says when events started, where they have a start and an end.</summary>
    public string? StartTimestamp { get; init; }

    /// <summary>How the times were read, such as <c>day-first</c>.</summary>
    public string? DateFormat { get; init; }

    /// <summary>A sentence that says why the log has no usable times. Null if it has them.</summary>
    public string? NoTimes { get; init; }

    /// <summary>Whether events are marked as starts and as completions, which <c>--lifecycle pairs</c> joins.</summary>
    public bool HasLifecyclePairs { get; init; }

    /// <summary>What the filters kept. Null if there were none.</summary>
    public FilterSummary? Filter { get; init; }

    /// <summary>Whatever was skipped, merged or assumed.</summary>
    public IReadOnlyList<LogWarning> Warnings { get; init; } = [];
}

/// <summary>How much of a log its filters kept.</summary>
/// <param name="Cases">The cases kept.</param>
/// <param name="TotalCases">The cases before filtering.</param>
/// <param name="Events">The events kept.</param>
/// <param name="TotalEvents">The events before filtering.</param>
/// <param name="Message">A whole sentence that names the filters and gives these counts.</param>
public sealed record FilterSummary(long Cases, long TotalCases, long Events, long TotalEvents, string Message);

/// <summary>Something that a reader skipped, merged or assumed.</summary>
/// <param name="Message">A whole sentence, with the count in it. It never holds a case id.</param>
/// <param name="Count">How many rows, events or names it concerns.</param>
public sealed record LogWarning(string Message, long Count);
