namespace Gaspd.Core.Changes;

/// <summary>How long the median case takes on each side of a comparison.</summary>
/// <param name="Before">The seconds on the first side.</param>
/// <param name="After">The seconds on the second.</param>
/// <param name="PValue">Of the Mann-Whitney test on the cases' durations.</param>
/// <param name="Changed">Whether the difference is both large and unlikely to be chance.</param>
/// <param name="Text">The two medians as a plain sentence.</param>
internal sealed record DurationChange(double Before, double After, double PValue, bool Changed, string Text)
{
    private const double Alpha = 0.005;
    private const double MinRatio = 1.1;

    /// <summary>Null unless both sides have cases with times.</summary>
    public static DurationChange? Of(LogProfile before, LogProfile after, ChangeText text)
    {
        if (before.Durations.Count == 0 || after.Durations.Count == 0)
        {
            return null;
        }

        (double was, double now) = (before.MedianSeconds, after.MedianSeconds);
        (double pValue, _, int sign) = TwoSampleTests.Ranks(before.Durations, after.Durations);
        bool changed = pValue <= Alpha && sign == Math.Sign(now - was)
            && Math.Max(was, now) >= MinRatio * Math.Min(was, now);
        return new(was, now, pValue, changed, text.Duration(was, now, changed));
    }

    /// <summary>The same figures, where a bias may have caused their difference.</summary>
    public DurationChange Doubted(ChangeText text) =>
        this with { Changed = false, Text = text.Duration(Before, After, changed: false) };
}
