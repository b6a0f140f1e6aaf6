using Gaspd.Core.Changes;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Overview;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;
using Gaspd.Reports.Pages;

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
        if (first.All(new ChangeMap(whole, first).Shows))
        {
            return (whole, 0);
        }

        // Among hundreds of activities no readable map has the changed ones, so the others make room for them.
        HashSet<string> shown = [.. first.SelectMany(change => (string?[])[change.From, change.To])
            .Concat(whole.Nodes.OrderByDescending(node => node.Count).SelectMany(node => node.Labels))
            .OfType<string>().Distinct().Take(MaxActivities)];
        Sdag part = Best(Join(sides, shown.Contains), first, cancellation);
        return Merit(part, first) > Merit(whole, first) ? (part, all.Activities.Count - shown.Count) : (whole, 0);
    }

    /// <summary>
    /// The recommended map, or the smallest readable one above it that shows the most. A group hides the steps between
    /// its members, so a map without groups is taken where it shows more.
    /// </summary>
    private static Sdag Best(EventLog log, Change[] changes, CancellationToken cancellation)
    {
        OverviewFront found = Discovery.RunOverview(log, cancellation: cancellation);
        Sdag map = ((OverviewFront?[])[found.Grouped, found]).OfType<OverviewFront>()
            .SelectMany(front => front.Models.Where(model => model.Size >= front.Recommended.Size
                && model.Size <= Math.Max(OverviewFront.MaxReadableSize, front.Recommended.Size)))
            .Select(model => model.ToSdag())
            .MaxBy(model => Merit(model, changes))!;
        return new LogReplay(log).Count(map, MapKind.Overview);
    }

    // A change outweighs all that rank below it.
    private static int Merit(Sdag map, Change[] changes) =>
        changes.Select(new ChangeMap(map, changes).Shows).Aggregate(0, (merit, shown) => (2 * merit) + (shown ? 1 : 0));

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
