using Gaspd.Core.Times;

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

    /// <summary>
    /// The lifecycle transitions to keep, separated by commas, or <c>pairs</c> for one event per start and completion.
    /// By default all events are kept.
    /// </summary>
    public string? Lifecycle { get; init; }

    /// <summary>The type whose objects become the cases of an object-centric log.</summary>
    public string? ObjectType { get; init; }

    /// <summary>The name of a workbook's sheet, or its number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The encoding of a text file that has no byte-order mark, such as <c>windows-1251</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>The character between a table's fields, or <c>tab</c>.</summary>
    public string? Separator { get; init; }

    /// <summary>The IANA zone of times that name none, of periods and of working hours. UTC by default.</summary>
    public string? TimeZone { get; init; }

    /// <summary>The hours that durations count, such as <c>Mon-Fri 09:00-17:00</c>. By default all do.</summary>
    public string? Hours { get; init; }

    /// <summary>ISO dates that have no working hours, separated by commas.</summary>
    public string? Holidays { get; init; }

    /// <summary>
    /// Keeps the cases with at least one of these activities. Like every filter's list, they are separated by commas
    /// and quoted as in CSV.
    /// </summary>
    public string? With { get; init; }

    /// <summary>Keeps the cases with none of these activities.</summary>
    public string? Without { get; init; }

    /// <summary>Keeps the cases whose first activity is one of these.</summary>
    public string? StartsWith { get; init; }

    /// <summary>Keeps the cases with these activities in this order, whatever lies between.</summary>
    public string? Sequence { get; init; }

    /// <summary>Keeps the cases in which the second of two activities directly follows the first.</summary>
    public string? Step { get; init; }

    /// <summary>Keeps the cases whose last activity is one of these.</summary>
    public string? EndsWith { get; init; }

    /// <summary>
    /// Keeps the cases in which the case or some event has these column or attribute values, each given as
    /// <c>NAME=VALUE</c>. Values of one name are alternatives, and all names must hold. A condition may also compare
    /// numbers or dates, exclude a value with <c>!=</c>, or look for a part of one with <c>~</c>.
    /// </summary>
    public string? Where { get; init; }

    /// <summary>Keeps the cases that start at or after this instant.</summary>
    public DateTimeOffset? From
    {
        get => FromDate?.ToInstant(Zone.Utc);
        init => FromDate = FilterDate.From(value);
    }

    /// <summary>Keeps the cases that start before this instant.</summary>
    public DateTimeOffset? Until
    {
        get => UntilDate?.ToInstant(Zone.Utc);
        init => UntilDate = FilterDate.From(value);
    }

    /// <summary>Keeps the cases that are under way at or after this instant.</summary>
    public DateTimeOffset? ActiveFrom
    {
        get => ActiveFromDate?.ToInstant(Zone.Utc);
        init => ActiveFromDate = FilterDate.From(value);
    }

    /// <summary>Keeps the cases that are under way before this instant.</summary>
    public DateTimeOffset? ActiveUntil
    {
        get => ActiveUntilDate?.ToInstant(Zone.Utc);
        init => ActiveUntilDate = FilterDate.From(value);
    }

    /// <summary>Takes the log as it stood at this instant, without any later event.</summary>
    public DateTimeOffset? AsOf
    {
        get => AsOfDate?.ToInstant(Zone.Utc);
        init => AsOfDate = FilterDate.From(value);
    }

    /// <summary>Keeps the cases whose clock shows more than this time, such as <c>1.5h</c> or <c>28d</c>.</summary>
    public string? LongerThan { get; init; }

    /// <summary>Keeps the cases whose clock shows less than this time.</summary>
    public string? ShorterThan { get; init; }

    /// <summary>The activities that start a case's clock. By default it starts with the case.</summary>
    public string? Start { get; init; }

    /// <summary>The activities that stop a case's clock. By default it stops with the case.</summary>
    public string? Stop { get; init; }

    /// <summary>Leaves out the events of these activities, after the other filters have chosen the cases.</summary>
    public string? Hide { get; init; }

    /// <summary>Whether a run of like events becomes one event, after others are hidden.</summary>
    public bool MergeRepeats { get; init; }

    /// <summary>The sizes past which a log is refused.</summary>
    public LogLimits Limits { get; init; } = new();

    /// <summary>Case ids can identify people, so a log holds them only on request.</summary>
    internal bool KeepCaseIds { get; init; }

    /// <summary>Whether the log needs only its traces, without each case's times. That saves time and memory.</summary>
    internal bool TracesOnly { get; init; }

    /// <summary>Whether a refusal must not quote a case id, because it is stored and published.</summary>
    internal bool AnonymousErrors { get; init; }

    /// <summary>Whether the clock is measured, and not only filtered by.</summary>
    internal bool IsMeasured { get; init; }

    /// <summary>The attributes to keep, besides those that the filters name.</summary>
    internal IReadOnlyList<string> Attributes { get; init; } = [];

    internal AttributeScope AttributeScope { get; init; }

    internal FilterDate? FromDate { get; init; }

    internal FilterDate? UntilDate { get; init; }

    internal FilterDate? ActiveFromDate { get; init; }

    internal FilterDate? ActiveUntilDate { get; init; }

    internal FilterDate? AsOfDate { get; init; }

    /// <summary>Whether filters that keep no case are no error, as for a deadline on a quiet day.</summary>
    internal bool MayKeepNone { get; init; }

    /// <summary>Keeps the cases that pass a box or take an arc of a map, as <c>MapPart</c> spells it.</summary>
    internal string? Through { get; init; }

    /// <summary>Keeps the cases with exactly this trace.</summary>
    internal string? Variant { get; init; }

    /// <summary>More sets of filters that a case must pass too, and the text that gave them.</summary>
    internal (string Text, IReadOnlyList<LogOptions> Sets)? Further { get; init; }

    internal IEnumerable<LogOptions> AllFilters => [this, .. Further?.Sets ?? []];

    internal bool HasFilters => HasTimeFilters || MergeRepeats || Further is not null
        || (With ?? Without ?? StartsWith ?? EndsWith ?? Sequence ?? Step ?? Variant ?? Through ?? Where ?? Hide)
            is not null;

    /// <summary>Whether a clock is named, but no filter goes by it.</summary>
    internal bool HasUnusedClock => (Start ?? Stop) is not null && (LongerThan ?? ShorterThan) is null;

    internal bool NeedsTimes => !TracesOnly || AllFilters.Any(filters => filters.HasTimeFilters);

    internal bool KeepsFileOrder => "none".Equals(Timestamp, StringComparison.OrdinalIgnoreCase);

    private bool HasTimeFilters =>
        (FromDate ?? UntilDate ?? ActiveFromDate ?? ActiveUntilDate ?? AsOfDate) is not null
        || (LongerThan ?? ShorterThan) is not null;
}

/// <summary>What a read keeps of the attributes that nobody named.</summary>
internal enum AttributeScope
{
    /// <summary>Nothing, so that a search pays for none.</summary>
    Named,

    /// <summary>How often each value occurs, but not where.</summary>
    Counts,
    All,
}
