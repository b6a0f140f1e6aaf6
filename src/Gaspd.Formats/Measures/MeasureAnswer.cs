using Gaspd.Core.Cases;
using Gaspd.Core.Measures;

namespace Gaspd.Formats.Measures;

/// <summary>A question, each case's clock, and their summary.</summary>
/// <param name="Clocks">The clocks.</param>
/// <param name="Summary">Their counts.</param>
/// <param name="Question">What was asked.</param>
/// <param name="By">The attribute of the rows, if they are by one.</param>
internal sealed record MeasureAnswer(
    CaseClocks Clocks, Measurement Summary, MeasureOptions Question, AttributeColumn? By)
{
    public CaseTable Table => Clocks.Cases.Table;

    /// <summary>Why running cases have no risk. Null if all have one.</summary>
    public string? NoRisk =>
        Summary.Running is not > 0 ? null
        : Clocks.History < RiskModel.MinHistory
            ? $"No risk is estimated: only {Wording.Count(Clocks.History, "case")} started more than the limit ago, "
                + $"and it takes {RiskModel.MinHistory} to learn from."
        : Enumerable.Range(0, Summary.Cases)
            .Count(index => Clocks.StatusOf(index) == CaseStatus.Running && Clocks.RiskOf(index) is null)
            is > 0 and int old
            ? $"No risk is estimated for {Wording.Count(old, "case")}, since no earlier case ran as long."
        : null;

    public string StatusOf(int index) => Clocks.StatusOf(index).ToString().ToLowerInvariant();

    public string? DueOf(int index) => Wording.Instant(Clocks.DueOf(index), Table.Calendar.Zone);

    /// <summary>What a case's clock shows. Null if it was early or could not be timed.</summary>
    public double? SecondsOf(int index) => Clocks.Readings[index] is { State: >= ClockState.Stopped } reading
        ? (double)reading.Elapsed / TimeSpan.TicksPerSecond
        : null;

    /// <summary>A case's last activity, of those that are not dated after the log's end.</summary>
    public string? LastActivityOf(int index, CaseReader reader)
    {
        reader.Read(Clocks.Cases.Cases[index]);
        int last = reader.CaseTimes.LastIndexOfAnyInRange(long.MinValue, Table.NewestTime);
        return last < 0 ? null : Table.Activities[reader.Trace[last]];
    }
}
