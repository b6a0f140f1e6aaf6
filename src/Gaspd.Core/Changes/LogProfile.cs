using System.Runtime.InteropServices;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Core.Times;

namespace Gaspd.Core.Changes;

/// <summary>The waits of one step, in ticks: all of them, and the mean of each case that has any.</summary>
internal sealed record Waits(List<long> Steps, List<long> Cases)
{
    private double? median;

    /// <summary>Of the steps into work that has a start, the part before that start.</summary>
    public List<long> Idle { get; } = [];

    public double? IdleSeconds =>
        Idle.Count == 0 ? null : OrderStatistics.Median(CollectionsMarshal.AsSpan(Idle)) / TimeSpan.TicksPerSecond;

    public double MedianSeconds =>
        median ??= OrderStatistics.Median(CollectionsMarshal.AsSpan(Steps)) / TimeSpan.TicksPerSecond;
}

/// <summary>Which of a log's cases have each activity and each step, and how long they wait there.</summary>
internal sealed class LogProfile
{
    private readonly EventLog log;
    private readonly bool[] kept;
    private readonly Dictionary<string, long> events;
    private readonly Dictionary<Feature, List<int>> variants = [];

    /// <param name="log">The cases.</param>
    /// <param name="precision">The unit to which times are rounded.</param>
    /// <param name="keeps">The variants that count. By default, all.</param>
    public LogProfile(EventLog log, TimePrecision precision, Func<int, bool>? keeps = null)
    {
        this.log = log;
        kept = [.. Enumerable.Range(0, log.VariantCount).Select(keeps ?? (_ => true))];
        Cases = Enumerable.Range(0, log.VariantCount).Where(variant => kept[variant]).Sum(log.Cases);
        events = log.Activities.Zip(log.EventsPerActivity()).ToDictionary();
        var steps = new Numbering<(int From, int To)>((PrefixTree.Stop, PrefixTree.Stop));
        int[][] walks = [.. Enumerable.Range(0, log.VariantCount).Select(variant => steps.StepsOf(log.Trace(variant)))];
        Feature[] flows = [.. Enumerable.Range(0, steps.Count)
            .Select(step => Feature.Flow(NameOf(steps[step].From), NameOf(steps[step].To)))];
        Index([.. log.Activities.Select(Feature.Activity)], log.Trace);
        Index(flows, variant => walks[variant]);
        if (log.HasTimes)
        {
            MeasureWaits(flows, walks, precision);
        }

        string? NameOf(int label) => label == PrefixTree.Stop ? null : log.Activities[label];
    }

    public int Cases { get; }

    /// <summary>The activities and steps that some case has.</summary>
    public IEnumerable<Feature> Features => variants.Keys;

    public Dictionary<Feature, Waits> Waits { get; } = [];

    /// <summary>The ticks that each case with times takes.</summary>
    public List<long> Durations { get; } = [];

    /// <summary>The median case's duration. It is 0 in a log without times.</summary>
    public double MedianSeconds { get; private set; }

    /// <summary>The mean duration of a case. It is 0 in a log without times.</summary>
    public double MeanSeconds { get; private set; }

    public int CasesWith(Feature feature) => VariantsWith(feature).Sum(log.Cases);

    public int CasesWithBoth(Feature one, Feature other) =>
        VariantsWith(one).Intersect(VariantsWith(other)).Sum(log.Cases);

    public double EventsPerCase(string activity) => (double)events.GetValueOrDefault(activity) / log.CaseCount;

    public double ShareWith(Feature feature) => (double)CasesWith(feature) / Cases;

    /// <summary>The seconds that a case which has an activity or a step usually waits for it.</summary>
    public double SecondsFor(Feature feature) => CasesWith(feature) is > 0 and int cases
        ? Waits.Where(wait => wait.Key.To == feature.To
                && (feature.Kind == ChangeKind.Activity || wait.Key.From == feature.From))
            .Sum(wait => wait.Value.MedianSeconds * wait.Value.Steps.Count) / cases
        : 0;

    /// <summary>
    /// The cases that go from one activity to another with only a given one between, once or repeated.
    /// </summary>
    public int CasesThrough(string? from, string through, string? to) =>
        VariantsWith(Feature.Flow(from, through)).Intersect(VariantsWith(Feature.Flow(through, to))).Where(variant =>
        {
            string?[] names = [null, .. log.Names(variant), null];
            return Enumerable.Range(1, names.Length - 2).Any(i =>
                names[i] == through && names[i - 1] == from && from != through
                    && names.Skip(i).First(name => name != through) == to);
        }).Sum(log.Cases);

    private List<int> VariantsWith(Feature feature) => variants.GetValueOrDefault(feature) ?? [];

    /// <summary>Lists the variants that have each feature, given the features of each variant by index.</summary>
    private void Index(Feature[] features, Func<int, ReadOnlySpan<int>> featuresOf)
    {
        var lists = new List<int>?[features.Length];
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            foreach (int index in kept[variant] ? featuresOf(variant) : [])
            {
                List<int> known = lists[index] ??= variants[features[index]] = [];
                if (known.Count == 0 || known[^1] != variant)
                {
                    known.Add(variant);
                }
            }
        }
    }

    private void MeasureWaits(Feature[] flows, int[][] walks, TimePrecision precision)
    {
        var waits = new Waits?[flows.Length];
        var ofCase = new (double Sum, int Count)[flows.Length];
        (EventTimes times, WorkingCalendar calendar) = (log.Records!.Events, log.Records.Calendar);
        foreach ((int variant, int first, (long, long)? span) in log.EachSpan().Where(one => kept[one.Variant]))
        {
            int[] walk = walks[variant];
            for (int i = first + 1; i < first + log.Trace(variant).Length; i++)
            {
                if (times.Times[i - 1] != EventTimes.None && times.Times[i] != EventTimes.None)
                {
                    (int step, long wait) = (walk[i - first], Elapsed(times.Times[i - 1], times.Times[i]));
                    (waits[step] ??= Waits[flows[step] with { Kind = ChangeKind.Time }] = new([], [])).Steps.Add(wait);
                    ofCase[step] = (ofCase[step].Sum + wait, ofCase[step].Count + 1);
                    if (times.HasWork(i))
                    {
                        waits[step]!.Idle.Add(Math.Max(0, Elapsed(times.Times[i - 1], times.StartOf(i))));
                    }
                }
            }

            foreach (int step in walk)
            {
                if (ofCase[step] is (double sum, int count and > 0))
                {
                    waits[step]!.Cases.Add((long)(sum / count));
                    ofCase[step] = default;
                }
            }

            if (span is (long start, long end))
            {
                Durations.Add(Elapsed(start, end));
            }
        }

        MeanSeconds = Durations.Select(ticks => (double)ticks).DefaultIfEmpty().Average() / TimeSpan.TicksPerSecond;
        MedianSeconds = OrderStatistics.Median(CollectionsMarshal.AsSpan(Durations)) / TimeSpan.TicksPerSecond;

        long Elapsed(long from, long to) =>
            calendar.Elapsed(precision.Round(from, calendar.Zone), precision.Round(to, calendar.Zone));
    }
}
