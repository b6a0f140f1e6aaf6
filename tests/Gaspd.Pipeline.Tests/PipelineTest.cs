using Gaspd.LocalHost.Engine;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.DependencyInjection;

[assembly: AssemblyFixture(typeof(LocalPipeline))]

namespace Gaspd.Pipeline.Tests;

/// <summary>
/// Tests on the one Azurite and host of this project. They share its queue of events, so they take turns.
/// </summary>
[Collection(nameof(PipelineTest))]
public abstract class PipelineTest(LocalPipeline pipeline)
{
    private protected static CancellationToken Token => TestContext.Current.CancellationToken;

    private protected OutsideSystem Outside { get; } = new(pipeline.ConnectionString);

    private protected RunService Runs => pipeline.Runs;

    private protected RunStore Store => pipeline.Services.GetRequiredService<RunStore>();

    private protected LocalEngine Engine => pipeline.Services.GetRequiredService<LocalEngine>();

    private protected RunIntake Intake => pipeline.Services.GetRequiredService<RunIntake>();

    /// <summary>Enough work to last for minutes.</summary>
    private protected static TestLog Endless(string name) =>
        TestLog.Sample(name).With("generations", "10000").With("effort", "100");

    private protected Task<Run> SubmitAsync(TestLog log) =>
        Runs.SubmitAsync(log.Name, new MemoryStream(log.Content), log.Metadata, Token);

    private protected Task<Run> WhenAsync(Run run, Func<Run, bool> reached) =>
        Eventually.GetAsync(
            $"run {run.Id}",
            async () => await Runs.FindAsync(run.Id, Token) is Run now && reached(now) ? now : null,
            Outside.ReportAsync);

    /// <summary>Waits until a run has ended, and has been announced and cleaned up.</summary>
    private protected async Task<Run> EndOfAsync(Run run)
    {
        Run ended = await WhenAsync(run, now => now.HasEnded);
        await Eventually.TrueAsync(
            "the clean-up", async () => !await Store.Runs.IsOpenAsync(ended.Key, Token), Outside.ReportAsync);
        return ended;
    }

    /// <summary>Drops a log as another system would, and raises its event at once, before the trigger's own.</summary>
    private protected async Task DropAsync(TestLog log)
    {
        await Outside.DropAsync(log);
        await Intake.AdmitAsync(log.Name, Token);
    }
}
