using System.Runtime.InteropServices;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;

namespace Gaspd.Core.Changes;

/// <summary>The waits of one step, in ticks: all of them, and the mean of each case that has any.</summary>
internal sealed record Waits(List<long> Steps, List<long> Cases)
{
    public double MedianSeconds => OrderStatistics.Median(CollectionsMarshal.AsSpan(Steps)) / TimeSpan.TicksPerSecond;
}

/// <summary>Which of a log's cases have each activity and each step, and how long they wait there.</summary>
internal sealed class LogProfile
{
    private readonly EventLog log;
    private readonly Dictionary<string, long> events;
    private readonly Dictionary<Feature, List<int>> variants = [];

    public LogProfile(EventLog log)
    {
        this.log = log;
        events = log.Activities.Zip(log.EventsPerActivity()).ToDictionary();
        var steps = new Numbering<(int From, int To)>((PrefixTree.Stop, PrefixTree.Stop));
        int[][] walks = [.. Enumerable.Range(0, log.VariantCount).Select(variant => steps.StepsOf(log.Trace(variant)))];
        Feature[] flows = [.. Enumerable.Range(0, steps.Count)
            .Select(step => Feature.Flow(NameOf(steps[step].From), NameOf(steps[step].To)))];
        Index([.. log.Activities.Select(Feature.Activity)], log.Trace);
        Index(flows, variant => walks[variant]);
        if (log.HasTimes)
        {
            MeasureWaits(flows, walks);
        }

        string? NameOf(int label) => label == PrefixTree.Stop ? null : log.Activities[label];
    }

    public int Cases => log.CaseCount;

    /// <summary>The activities and steps that some case has.</summary>
    public IEnumerable<Feature> Features => variants.Keys;

    public Dictionary<Feature, Waits> Waits { get; } = [];

    /// <summary>The median case's duration. It is 0 in a log without times.</summary>
    public double MedianSeconds { get; private set; }

    public int CasesWith(Feature feature) => VariantsWith(feature).Sum(log.Cases);

    public int CasesWithBoth(Feature one, Feature other) =>
        VariantsWith(one).Intersect(VariantsWith(other)).Sum(log.Cases);

    public double EventsPerCase(string activity) => (double)events.GetValueOrDefault(activity) / Cases;

    public double ShareWith(Feature feature) => (double)CasesWith(feature) / Cases;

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
            foreach (int index in featuresOf(variant))
            {
                List<int> known = lists[index] ??= variants[features[index]] = [];
                if (known.Count == 0 || known[^1] != variant)
                {
                    known.Add(variant);
                }
            }
        }
    }

    private void MeasureWaits(Feature[] flows, int[][] walks)
    {
        var waits = new Waits?[flows.Length];
        var ofCase = new (double Sum, int Count)[flows.Length];
        List<long> durations = [];
        foreach ((int variant, ReadOnlyMemory<long> memory) in log.EachCase())
        {
            ReadOnlySpan<long> times = memory.Span;
            int[] walk = walks[variant];
            for (int i = 1; i < times.Length; i++)
            {
                if (times[i - 1] != CaseRecords.NoTime && times[i] != CaseRecords.NoTime)
                {
                    (int step, long wait) = (walk[i], times[i] - times[i - 1]);
                    (waits[step] ??= Waits[flows[step] with { Kind = ChangeKind.Time }] = new([], [])).Steps.Add(wait);
                    ofCase[step] = (ofCase[step].Sum + wait, ofCase[step].Count + 1);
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

            if (CaseRecords.Span(times) is (long start, long end))
            {
                durations.Add(end - start);
            }
        }

        MedianSeconds = OrderStatistics.Median(CollectionsMarshal.AsSpan(durations)) / TimeSpan.TicksPerSecond;
    }
}
