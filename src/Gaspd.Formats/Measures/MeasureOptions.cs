namespace Gaspd.Formats.Measures;

/// <summary>
/// What to count about the cases' clocks. The clock itself, and the cases, are chosen by the log's options. Lists are
/// separated by commas, and quoted as in CSV.
/// </summary>
public sealed record MeasureOptions
{
    /// <summary>The limit on a clock, such as <c>1h</c> or <c>28d</c>.</summary>
    public string? Within { get; init; }

    /// <summary>The activities that end a clock without stopping it.</summary>
    public string? Cancel { get; init; }

    /// <summary>Counts the cases that have one of these activities.</summary>
    public string? Outcome { get; init; }

    /// <summary>The attribute to break the cases down by.</summary>
    public string? By { get; init; }

    /// <summary>The activity whose first event gives a case its value of <see cref="By"/>.</summary>
    public string? At { get; init; }

    /// <summary>Breaks the cases down by the day, week, month, quarter or year in which their clock starts.</summary>
    public string? Every { get; init; }

    /// <summary>Each option by its name, for the command line and the API.</summary>
    internal static IReadOnlyList<(string Name, string ValueName, string Description)> Table { get; } =
    [
        ("within", "TIME", "Count the clocks that keep this limit, such as 1h or 28d, and those that miss it."),
        ("cancel", "LIST", "End a clock at these activities, without timing it."),
        ("outcome", "LIST", "Count the cases that have one of these activities."),
        ("by", "NAME", "Give a row for each value of this column or attribute."),
        ("at", "ACTIVITY", "Take the value of --by from a case's first event of this activity."),
        ("every", "day|week|month|quarter|year", "Give a row for each period in which clocks start."),
    ];

    internal static MeasureOptions Read(Func<string, string?> given)
    {
        string? Value(string name) => given(name) is [_, ..] text ? text : null;
        return new()
        {
            Within = Value("within"),
            Cancel = Value("cancel"),
            Outcome = Value("outcome"),
            By = Value("by"),
            At = Value("at"),
            Every = Value("every"),
        };
    }
}
