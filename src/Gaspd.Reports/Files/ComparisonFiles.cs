using Gaspd.Core;
using Gaspd.Core.Changes;
using Gaspd.Core.Models;
using Gaspd.Formats;
using Gaspd.Formats.Logs;
using Gaspd.Reports.Pages;
using Gaspd.Reports.Results;

namespace Gaspd.Reports.Files;

/// <summary>The files of a comparison of two logs.</summary>
internal static class ComparisonFiles
{
    /// <summary>The report, and then changes.json.</summary>
    /// <exception cref="BadInputException">The logs have no activity in common.</exception>
    public static IReadOnlyList<(string Path, byte[] Content)> Of(
        LogFile before, LogFile after, CancellationToken cancellation)
    {
        Comparison comparison = Compare(before, after);
        (Sdag map, int hidden) = ComparisonMap.For(comparison, [before.Log, after.Log], cancellation);
        IEnumerable<string> warnings = ((LogFile[])[before, after]).SelectMany(file =>
            file.Reading.Warnings.Select(warning => warning.Message)
                .Append(file.Reading.Filter?.Message)
                .OfType<string>().Select(message => $"{file.Name}: {message}"));
        return
        [
            (ResultPaths.Report,
                ComparisonReport.Write(before.Name, after.Name, comparison, map, warnings, hidden)),
            (ResultPaths.Changes, ChangesJson.Write(comparison)),
        ];
    }

    private static Comparison Compare(LogFile before, LogFile after)
    {
        try
        {
            return LogComparison.Of(
                new ComparedLog(before.Log, "the earlier log", before.Reading.NoTimes),
                new ComparedLog(after.Log, "the later log", after.Reading.NoTimes));
        }
        catch (BadInputException error)
        {
            throw new BadInputException(
                $"Cannot compare {Wording.Quote(before.Name)} with {Wording.Quote(after.Name)}. {error.Message}",
                error);
        }
    }
}
