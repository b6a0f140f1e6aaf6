using Gaspd.Core.Changes;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Overview;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;

namespace Gaspd.Reports.Files;

/// <summary>Finds a map of both sides of a comparison on which the first changes can be seen.</summary>
internal static class ComparisonMap
{
    private const int ChangesToShow = 8;

    // Few enough for a readable map to hold them all.
    private const int MaxActivities = 18;

    /// <summary>The map with its counts, and the number of activities that were hidden to make room.</summary>
    public static (Sdag Map, int Hidden) For(Comparison comparison, EventLog[] sides, CancellationToken cancellation)
    {
        Change[] first = [.. comparison.Changes.Take(ChangesToShow)];
        EventLog all = Join(sides, _ => true);
        Sdag whole = Best(all, first, cancellation);
        if (Merit(whole, first) == Merit(first, _ => true))
        {
            return (whole, 0);
        }

        // Among hundreds of activities no readable map has the changed ones, so the others make room for them.
        HashSet<string> shown = [.. first.SelectMany(change => (string?[])[change.From, change.To])
            .Concat(whole.Nodes.OrderByDescending(node => node.Count).Select(node => node.Label))
            .OfType<string>().Distinct().Take(MaxActivities)];
        Sdag part = Best(Join(sides, shown.Contains), first, cancellation);
        return Merit(part, first) > Merit(whole, first) ? (part, all.Activities.Count - shown.Count) : (whole, 0);
    }

    /// <summary>The recommended map, or the smallest readable one above it that shows the most.</summary>
    private static Sdag Best(EventLog log, Change[] changes, CancellationToken cancellation)
    {
        OverviewFront front = Discovery.RunOverview(log, cancellation: cancellation);
        int smallest = front.Recommended.Size;
        Sdag map = front.Models
            .Where(model => model.Size >= smallest && model.Size <= Math.Max(OverviewFront.MaxReadableSize, smallest))
            .Select(model => model.ToSdag())
            .MaxBy(model => Merit(model, changes))!;
        return new LogReplay(log).Count(map, MapKind.Overview);
    }

    private static int Merit(Sdag map, Change[] changes) =>
        Merit(changes, activity => map.Nodes.Any(node => node.Label == activity));

    // A change outweighs all that rank below it. A missing arc is no loss, since it is drawn in.
    private static int Merit(Change[] changes, Func<string, bool> has) => changes.Aggregate(
        0, (merit, change) => (2 * merit) + (((string?[])[change.From, change.To]).OfType<string>().All(has) ? 1 : 0));

    private static EventLog Join(EventLog[] logs, Func<string, bool> keeps)
    {
        var builder = new EventLogBuilder();
        foreach (EventLog log in logs)
        {
            int[] codes = [.. log.Activities.Select(name => keeps(name) ? builder.Activity(name) : -1)];
            for (int variant = 0; variant < log.VariantCount; variant++)
            {
                builder.Add(
                    [.. log.Trace(variant).ToArray().Select(activity => codes[activity]).Where(code => code >= 0)],
                    log.Cases(variant));
            }
        }

        return builder.Build();
    }
}
