using Gaspd.Core.Models;
using Gaspd.Formats.Logs.Comparing;
using Gaspd.Reports.Pages;
using Gaspd.Reports.Results;

namespace Gaspd.Reports.Files;

/// <summary>The files of a comparison.</summary>
internal static class ComparisonFiles
{
    /// <summary>The report, and then changes.json.</summary>
    public static IReadOnlyList<(string Path, byte[] Content)> Of(FileComparison found, CancellationToken cancellation)
    {
        (Sdag map, int hidden) = ComparisonMap.For(found.Comparison, [.. found.Sides], cancellation);
        (string before, string after) = found.Names;
        return
        [
            (ResultPaths.Report, ComparisonReport.Write(before, after, found.Comparison, map, found.Notices, hidden)),
            (ResultPaths.Changes, ChangesJson.Write(found.Comparison)),
        ];
    }
}
