namespace Gaspd.Formats.Logs;

/// <summary>How to read a log. Whatever is left null is found from the file itself.</summary>
public sealed record LogOptions
{
    /// <summary>The column that holds the case id.</summary>
    public string? Case { get; init; }

    /// <summary>The column, or the XES attribute, that names an event's activity.</summary>
    public string? Activity { get; init; }

    /// <summary>The column whose times order a case's events, or <c>none</c> for the order of the file.</summary>
    public string? Timestamp { get; init; }

    /// <summary>
    /// <c>day-first</c>, <c>month-first</c>, <c>year-first</c>, or a pattern such as <c>dd/MM/yyyy HH:mm</c> or
    /// <c>%d/%m/%Y</c>.
    /// </summary>
    public string? DateFormat { get; init; }

    /// <summary>
    /// A classifier that the log declares, or the attributes or columns whose values together name an activity.
    /// </summary>
    public string? Classifier { get; init; }

    /// <summary>The lifecycle transitions to keep, separated by commas. By default all events are kept.</summary>
    public string? Lifecycle { get; init; }

    /// <summary>The type whose objects become the cases of an object-centric log.</summary>
    public string? ObjectType { get; init; }

    /// <summary>The name of a workbook's sheet, or its number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The encoding of a text file that has no byte-order mark, such as <c>windows-1251</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>The character between a table's fields, or <c>tab</c>.</summary>
    public string? Separator { get; init; }

    /// <summary>
    /// Keeps the cases with at least one of these activities. Like every filter's list, they are separated by commas
    /// and quoted as in CSV.
    /// </summary>
    public string? With { get; init; }

    /// <summary>Keeps the cases with none of these activities.</summary>
    public string? Without { get; init; }

    /// <summary>Keeps the cases whose last activity is one of these.</summary>
    public string? EndsWith { get; init; }

    /// <summary>
    /// Keeps the cases in which the case or some event has these column or attribute values, each given as
    /// <c>NAME=VALUE</c>. Values of one name are alternatives, and all names must hold.
    /// </summary>
    public string? Where { get; init; }

    /// <summary>Keeps the cases that start at or after this instant.</summary>
    public DateTimeOffset? From { get; init; }

    /// <summary>Keeps the cases that start before this instant.</summary>
    public DateTimeOffset? Until { get; init; }

    /// <summary>Leaves out the events of these activities, after the other filters have chosen the cases.</summary>
    public string? Hide { get; init; }

    /// <summary>The sizes past which a log is refused.</summary>
    public LogLimits Limits { get; init; } = new();

    /// <summary>Case ids can identify people, so a log holds them only on request.</summary>
    internal bool KeepCaseIds { get; init; }

    /// <summary>Whether the log needs only its traces, without each case's times. That saves time and memory.</summary>
    internal bool TracesOnly { get; init; }

    /// <summary>Whether a refusal must not quote a case id, because it is stored and published.</summary>
    internal bool AnonymousErrors { get; init; }

    internal bool HasFilters =>
        (With ?? Without ?? EndsWith ?? Where ?? Hide) is not null || From.HasValue || Until.HasValue;

    internal bool KeepsFileOrder => "none".Equals(Timestamp, StringComparison.OrdinalIgnoreCase);
}
