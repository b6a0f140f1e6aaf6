namespace Gaspd.Core.Measures;

/// <summary>What the clocks of some cases show. A count is null where the question did not ask for it.</summary>
public sealed class Measurement
{
    internal Measurement()
    {
    }

    /// <summary>In a row: the value or period that its cases share. Null for those without one.</summary>
    public string? Value => Group?.Value;

    /// <summary>The cases that pass the filters.</summary>
    public int Cases { get; internal set; }

    /// <summary>Those whose clock starts.</summary>
    public int Started { get; internal set; }

    /// <summary>Those whose stop comes before their start. They are neither timed nor late.</summary>
    public int Early { get; internal set; }

    /// <summary>Those whose clock stops.</summary>
    public int Timed { get; internal set; }

    /// <summary>How long the timed cases took. Null if there are none.</summary>
    public DurationSummary? Seconds { get; internal set; }

    /// <summary>The cases that were timed at no more than the limit.</summary>
    public int? Within { get; internal set; }

    /// <summary>The cases that were timed at more than the limit.</summary>
    public int? Late { get; internal set; }

    /// <summary>The cases whose clock was cancelled before it stopped.</summary>
    public int? Cancelled { get; internal set; }

    /// <summary>The cases whose clock runs, and is past the limit.</summary>
    public int? Overdue { get; internal set; }

    /// <summary>The cases whose clock runs, and is not past the limit.</summary>
    public int? Running { get; internal set; }

    /// <summary>An estimate: the running cases with a chance of 0.8 or more to miss the limit.</summary>
    public int? AtRisk { get; internal set; }

    /// <summary>The cases that have one of the outcome's activities.</summary>
    public int? Outcome { get; internal set; }

    /// <summary>The same for each value or period. Empty unless a breakdown was asked for.</summary>
    public IReadOnlyList<Measurement> Rows { get; internal set; } = [];

    /// <summary>Whatever was skipped, assumed or could not be estimated, in whole sentences.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    internal CaseGroup? Group { get; set; }
}

/// <summary>A summary of durations, in seconds.</summary>
/// <param name="Median">The middle one, or the mean of the middle two.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="P90">The one that nine in ten do not exceed, by nearest rank.</param>
/// <param name="Total">Their sum.</param>
public readonly record struct DurationSummary(double Median, double Mean, double P90, double Total)
{
    /// <summary>Null without any duration. It sorts the ticks.</summary>
    internal static DurationSummary? Of(Span<long> ticks)
    {
        ticks.Sort();
        Int128 sum = 0;
        foreach (long one in ticks)
        {
            sum += one;
        }

        const double Second = TimeSpan.TicksPerSecond;
        return ticks.IsEmpty ? null : new(
            (ticks[(ticks.Length - 1) / 2] + ticks[ticks.Length / 2]) / (2 * Second),
            (double)sum / Second / ticks.Length,
            ticks[(int)(((9L * ticks.Length) + 9) / 10) - 1] / Second,
            (double)sum / Second);
    }
}
