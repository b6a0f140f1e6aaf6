using Gaspd.Core.Changes;
using Gaspd.Core.Logs;
using Gaspd.Core.Overview;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;

namespace Gaspd.Reports.Results;

/// <summary>Everything that a run's result files are made from.</summary>
internal sealed record RunResult(LogSummary Summary, EventLog Log, SearchSettings Settings, Front Front)
{
    /// <summary>The overview front, and in it the grouped one. Null for a run that has neither.</summary>
    public OverviewFront? Overview { get; init; }

    /// <summary>Null unless the run watches its log for changes.</summary>
    public Comparison? Changes { get; init; }

    /// <summary>Null unless the run has deadlines.</summary>
    public DeadlineReport? Deadlines { get; init; }

    /// <summary>Whether the results include the table of cases. The log must then have its case ids.</summary>
    public bool WithCases { get; init; }
}
