using Gaspd.Core.Cases;

namespace Gaspd.Core.Measures;

internal enum CaseStatus
{
    NotStarted,
    Untimed,
    Early,

    /// <summary>Stopped, where there is no limit to hold it against.</summary>
    Timed,
    Within,
    Late,
    Cancelled,
    Overdue,
    Running,
}

/// <summary>The clock of every case in a selection, held against a limit. A case is known by its place in it.</summary>
internal sealed class CaseClocks
{
    public const double RiskThreshold = 0.8;

    private readonly Lazy<double[]> risks;
    private readonly Lazy<RiskModel> model;

    /// <param name="cases">The cases.</param>
    /// <param name="clock">What is timed.</param>
    /// <param name="limit">The ticks that a clock may show, if there is a limit.</param>
    public CaseClocks(Selection cases, Clock clock, long? limit)
    {
        (Cases, Clock, Limit) = (cases, clock, limit);
        var reader = new CaseReader(cases);
        Readings = Array.ConvertAll(cases.Cases, number =>
        {
            reader.Read(number);
            return cases.Table.Times.HasTimes ? clock.Read(reader, cases.Table) : default;
        });
        model = new(() => new RiskModel(cases, Readings, limit ?? 0));
        risks = new(() => [.. Enumerable.Range(0, Readings.Length).Select(index =>
            (limit is null || StatusOf(index) != CaseStatus.Running ? null : model.Value.Estimate(index)?.Risk)
            ?? double.NaN)]);
    }

    public Selection Cases { get; }

    public Clock Clock { get; }

    public long? Limit { get; }

    public ClockReading[] Readings { get; }

    /// <summary>The number of cases whose fate the risks rest on.</summary>
    public int History => model.Value.History;

    public CaseStatus StatusOf(int index) => Readings[index] switch
    {
        { State: ClockState.Stopped, Elapsed: long elapsed } =>
            Limit is null ? CaseStatus.Timed : elapsed > Limit ? CaseStatus.Late : CaseStatus.Within,
        { State: ClockState.Running, Elapsed: long age } => age > Limit ? CaseStatus.Overdue : CaseStatus.Running,
        { State: ClockState.Cancelled } => CaseStatus.Cancelled,
        { State: ClockState.Early } => CaseStatus.Early,
        { State: ClockState.Untimed } => CaseStatus.Untimed,
        _ => CaseStatus.NotStarted,
    };

    /// <summary>The estimated chance that a running case misses the limit. Null without enough history.</summary>
    public double? RiskOf(int index) => double.IsNaN(risks.Value[index]) ? null : risks.Value[index];

    /// <summary>When the clock reaches the limit, as UTC ticks.</summary>
    public long? DueOf(int index) => Limit is long limit && Readings[index].Start is >= 0 and long start
        ? Cases.Table.Calendar.Add(start, limit)
        : null;

    /// <summary>
    /// The running and overdue cases: the longest overdue first, then by risk, then by the time left.
    /// </summary>
    public int[] ByUrgency() => [.. Enumerable.Range(0, Readings.Length)
        .Where(index => Readings[index].State == ClockState.Running)
        .OrderByDescending(index =>
            (StatusOf(index) == CaseStatus.Overdue ? 2 : RiskOf(index) ?? 0, Readings[index].Elapsed))];

    /// <summary>The ticks of the clocks that have stopped.</summary>
    public long[] Durations() =>
        [.. Readings.Where(reading => reading.State == ClockState.Stopped).Select(reading => reading.Elapsed)];

    /// <summary>Counts all cases, and those of each group.</summary>
    /// <param name="outcome">For each activity, whether it is an outcome. Null to count none.</param>
    /// <param name="groups">A breakdown of the selection, or null.</param>
    public Measurement Summarise(bool[]? outcome, CaseGroups? groups)
    {
        Measurement all = Count([.. Enumerable.Range(0, Readings.Length)], outcome, null);
        all.Rows = groups is null
            ? []
            : [.. groups.Members().Zip(groups.Groups, (members, group) => Count(members.Span, outcome, group))];
        return all;
    }

    private Measurement Count(ReadOnlySpan<int> members, bool[]? outcome, CaseGroup? group)
    {
        Predicate<int>? hasOutcome = outcome is null ? null : Cases.Table.With(outcome);
        Span<int> counts = stackalloc int[(int)CaseStatus.Running + 1];
        (long[] ticks, int timed, int atRisk, int outcomes) = (new long[members.Length], 0, 0, 0);
        foreach (int index in members)
        {
            CaseStatus status = StatusOf(index);
            counts[(int)status]++;
            atRisk += status == CaseStatus.Running && Limit is not null && RiskOf(index) >= RiskThreshold ? 1 : 0;
            outcomes += hasOutcome?.Invoke(Cases.Cases[index]) == true ? 1 : 0;
            ticks[timed] = Readings[index].Elapsed;
            timed += Readings[index].State == ClockState.Stopped ? 1 : 0;
        }

        bool limited = Limit is not null;
        return new()
        {
            Group = group,
            Cases = members.Length,
            Started = members.Length - counts[(int)CaseStatus.NotStarted],
            Early = counts[(int)CaseStatus.Early],
            Timed = timed,
            Seconds = DurationSummary.Of(ticks.AsSpan(0, timed)),
            Within = limited ? counts[(int)CaseStatus.Within] : null,
            Late = limited ? counts[(int)CaseStatus.Late] : null,
            Cancelled = limited || Clock.Cancel is not null ? counts[(int)CaseStatus.Cancelled] : null,
            Overdue = limited ? counts[(int)CaseStatus.Overdue] : null,
            Running = limited ? counts[(int)CaseStatus.Running] : null,
            AtRisk = limited ? atRisk : null,
            Outcome = outcome is null ? null : outcomes,
        };
    }
}
