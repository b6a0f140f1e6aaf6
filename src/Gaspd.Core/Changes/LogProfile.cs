using System.Runtime.InteropServices;
using Gaspd.Core.Logs;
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
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            string? previous = null;
            foreach (string name in log.Names(variant))
            {
                Add(Feature.Activity(name), variant);
                Add(Feature.Flow(previous, name), variant);
                previous = name;
            }

            Add(Feature.Flow(previous, null), variant);
        }

        if (log.HasTimes)
        {
            MeasureWaits();
        }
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
                names[i - 1] == from && names[i] == through && names.Skip(i).First(name => name != through) == to);
        }).Sum(log.Cases);

    private List<int> VariantsWith(Feature feature) => variants.GetValueOrDefault(feature) ?? [];

    private void Add(Feature feature, int variant)
    {
        List<int> known = CollectionsMarshal.GetValueRefOrAddDefault(variants, feature, out _) ??= [];
        if (known.Count == 0 || known[^1] != variant)
        {
            known.Add(variant);
        }
    }

    private void MeasureWaits()
    {
        List<long> durations = [];
        (int current, (Waits Waits, int[] Ends)[] steps) = (-1, []);
        foreach ((int variant, ReadOnlyMemory<long> memory) in log.EachCase())
        {
            (current, steps) = variant == current ? (current, steps) : (variant, StepsOf(variant));
            ReadOnlySpan<long> times = memory.Span;
            foreach ((Waits waits, int[] ends) in steps)
            {
                (double sum, int count) = (0, 0);
                foreach (int i in ends)
                {
                    if (times[i - 1] != CaseRecords.NoTime && times[i] != CaseRecords.NoTime)
                    {
                        waits.Steps.Add(times[i] - times[i - 1]);
                        (sum, count) = (sum + waits.Steps[^1], count + 1);
                    }
                }

                if (count > 0)
                {
                    waits.Cases.Add((long)(sum / count));
                }
            }

            if (CaseRecords.Span(times) is (long start, long end))
            {
                durations.Add(end - start);
            }
        }

        MedianSeconds = OrderStatistics.Median(CollectionsMarshal.AsSpan(durations)) / TimeSpan.TicksPerSecond;
    }

    /// <summary>A variant's distinct steps, each with the events at which it ends.</summary>
    private (Waits, int[])[] StepsOf(int variant)
    {
        string[] names = log.Names(variant);
        return [.. Enumerable.Range(0, names.Length).Skip(1)
            .GroupBy(i => new Feature(ChangeKind.Time, names[i - 1], names[i]))
            .Select(step =>
                (CollectionsMarshal.GetValueRefOrAddDefault(Waits, step.Key, out _) ??= new([], []), step.ToArray()))];
    }
}
