using Gaspd.Core.Learning;
using Gaspd.Core.Search;
using Gaspd.Pipeline.Runs;

namespace Gaspd.Pipeline.Orchestration;

// These names and records are stored in the histories of runs in flight. Add to them, but change nothing:
// an orchestrator that would make other calls for a stored plan needs a new name, beside the old one.

/// <summary>The names of the orchestrators and their activities.</summary>
internal static class Steps
{
    /// <summary>The orchestrator of new runs.</summary>
    public const string Orchestrator = "DiscoverFrontV2";

    /// <summary>The first release's orchestrator, whose runs have no overview.</summary>
    public const string OrchestratorV1 = "DiscoverFrontV1";

    /// <summary>Where <see cref="OrchestratorV1"/> starts.</summary>
    public const string ReadLog = nameof(ReadLog);

    /// <summary>Where <see cref="Orchestrator"/> starts: it reads the log, and stores the slider baseline.</summary>
    public const string OpenOverview = nameof(OpenOverview);
    public const string ImproveOverview = nameof(ImproveOverview);
    public const string CloseOverviewRound = nameof(CloseOverviewRound);
    public const string EvaluateTriples = nameof(EvaluateTriples);
    public const string RefineModels = nameof(RefineModels);
    public const string CloseRound = nameof(CloseRound);
    public const string PublishFiles = nameof(PublishFiles);
    public const string EndRun = nameof(EndRun);
    public const string StartQueuedRuns = nameof(StartQueuedRuns);
}

/// <summary>The orchestrator's input: a run, and the round to go on with once its log is read.</summary>
internal sealed record RunPosition(RunKey Run, RoundPlan? Round = null);

/// <summary>The activities of the next round.</summary>
/// <param name="Number">The strict search's round, from 0, or the overview search's while that runs alone.</param>
/// <param name="Batches">The triples to evaluate, one activity for each batch.</param>
/// <param name="RefinementTasks">The refinement activities.</param>
/// <param name="PublicationParts">Above 0 once the search is over: the activities that write the result files.</param>
/// <param name="Window">The most activities to have queued or running at once.</param>
/// <param name="OverviewTasks">The activities of the overview search.</param>
/// <param name="OverviewRound">The overview search's round, while both searches run.</param>
internal sealed record RoundPlan(
    int Number,
    Triple[][] Batches,
    int RefinementTasks,
    int PublicationParts,
    int Window,
    int OverviewTasks = 0,
    int? OverviewRound = null);

internal sealed record TripleBatch(RunKey Run, Triple[] Triples);

/// <summary>One of a round's overview or refinement tasks, or one part of the publication.</summary>
internal sealed record RoundTask(RunKey Run, int Round, int Task);

/// <summary>A round whose activities are done. A generation's evaluations come in the order of its triples.</summary>
internal sealed record RoundResults(RunKey Run, int Round, Evaluation[] Evaluations, int? OverviewRound = null);

/// <summary>A run to end: with its results, or with the error given.</summary>
internal sealed record RunVerdict(RunKey Run, RunError? Error);
