using Gaspd.Core;
using Gaspd.Core.Changes;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Overview;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;
using Gaspd.Formats;
using Gaspd.Formats.Logs;
using Gaspd.Reports.Pages;
using Gaspd.Reports.Results;

namespace Gaspd.Reports.Files;

/// <summary>The files of a comparison of two logs.</summary>
internal static class ComparisonFiles
{
    private const int ChangesToShow = 5;

    /// <summary>The report, and then changes.json.</summary>
    /// <exception cref="BadInputException">The logs have no activity in common.</exception>
    public static IReadOnlyList<(string Path, byte[] Content)> Of(
        LogFile before, LogFile after, CancellationToken cancellation)
    {
        Comparison comparison = Compare(before, after);
        EventLog both = before.Log.Concat(after.Log);
        OverviewModel model = MapFor(comparison, Discovery.RunOverview(both, cancellation: cancellation));
        IEnumerable<string> warnings = ((LogFile[])[before, after]).SelectMany(file =>
            file.Reading.Warnings.Select(warning => warning.Message)
                .Append(file.Reading.Filter?.Message)
                .Append(file.Reading.NoTimes)
                .OfType<string>().Select(message => $"{file.Name}: {message}"));
        Sdag map = new LogReplay(both).Count(model.ToSdag(), MapKind.Overview);
        return
        [
            (ResultPaths.Report, ComparisonReport.Write(before.Name, after.Name, comparison, map, warnings)),
            (ResultPaths.Changes, ChangesJson.Write(comparison)),
        ];
    }

    private static Comparison Compare(LogFile before, LogFile after)
    {
        try
        {
            return LogComparison.Of(before.Log, after.Log);
        }
        catch (BadInputException error)
        {
            throw new BadInputException(
                $"Cannot compare {Wording.Quote(before.Name)} with {Wording.Quote(after.Name)}. {error.Message}",
                error);
        }
    }

    /// <summary>
    /// The recommended map, or the smallest readable one above it that has the most of the main changes on it.
    /// </summary>
    private static OverviewModel MapFor(Comparison comparison, OverviewFront front) => front.Models
        .Where(model =>
            model.Size >= front.Recommended.Size
                && model.Size <= Math.Max(OverviewFront.MaxReadableSize, front.Recommended.Size))
        .MaxBy(model =>
        {
            Sdag map = model.ToSdag();
            return comparison.Changes.Take(ChangesToShow).Count(change => map.Arcs.Any(arc =>
                map.Nodes[arc.To].Label == change.To
                    && (change.Kind == ChangeKind.Activity || map.Nodes[arc.From].Label == change.From)));
        })!;
}
