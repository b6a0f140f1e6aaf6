using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.Reports.Results;

namespace Gaspd.Testing;

/// <summary>Short searches, for tests of what is made from their results.</summary>
internal static class QuickRun
{
    private static readonly SearchSettings Settings =
        new() { Population = 8, Generations = 2, Effort = 0.02, MaxSize = 50 };

    /// <summary>The sample log, with a fifth of its cases held out.</summary>
    public static RunResult Sample { get; } = Of(LogReader.Read(Repository.SampleLog), Settings with { Holdout = 0.2 });

    public static RunResult Of(LogFile file, SearchSettings? settings = null) =>
        new(LogSummary.Of(file), file.Log, settings ?? Settings, Discovery.Run(file.Log, settings ?? Settings))
        {
            Overview = Discovery.RunOverview(file.Log, settings ?? Settings),
        };
}
