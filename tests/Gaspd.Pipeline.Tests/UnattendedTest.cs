using Gaspd.LocalHost.Azurite;
using Gaspd.LocalHost.Engine;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Orchestration;
using Gaspd.Pipeline.Recovery;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gaspd.Pipeline.Tests;

/// <summary>Tests on storage that no host attends, so that no step is taken unless the test takes it.</summary>
public abstract class UnattendedTest(UnattendedStorage storage) : IClassFixture<UnattendedStorage>, IAsyncLifetime
{
    private protected static CancellationToken Token => TestContext.Current.CancellationToken;

    private protected AzuritePorts Ports => storage.Azurite.Ports;

    private protected string Connection => storage.Azurite.ConnectionString;

    private protected OutsideSystem Outside => field ??= new(Connection);

    private protected TestClock Clock { get; } = new();

    private protected RunActivities Activities => field ??= NewWorker();

    private protected RunStore Store => field ??= new(StorageAccount.Connect(Connection), Clock);

    private protected LocalEngine Engine => field ??= new(Connection, Store, NullLoggerFactory.Instance);

    private protected RunIntake Intake => new(Store, Engine, NullLogger<RunService>.Instance);

    private protected RunService Service => new(Store, Engine, NullLogger<RunService>.Instance);

    /// <summary>Clears what earlier tests left, whose runs would be ahead in the queue.</summary>
    public async ValueTask InitializeAsync()
    {
        await Outside.Container("logs").DeleteIfExistsAsync(cancellationToken: Token);
        await Outside.Container("logs").CreateAsync(cancellationToken: Token);
        await foreach (OpenAttempt open in Store.Runs.ListOpenAsync(Token))
        {
            await Store.Runs.CloseAsync(open.Orchestration.Run, Token);
        }
    }

    public ValueTask DisposeAsync()
    {
        Engine.Dispose();
        GC.SuppressFinalize(this);
        return default;
    }

    private protected Task SweepAsync() =>
        new RunSweep(Store, Engine, NullLogger<RunService>.Instance, TimeSpan.Zero).RunAsync(Token);

    private protected RunActivities NewWorker() => new(Store, NullLogger<RunActivities>.Instance);

    /// <summary>The same storage, as a host sees it through a proxy.</summary>
    private protected RunStore StoreBehind(StorageProxy proxy) =>
        new(StorageAccount.Connect(proxy.ConnectionString), Clock);

    /// <summary>Drops a log, and takes its run to its end.</summary>
    private protected async Task<Run> FinishAsync(TestLog log)
    {
        await Outside.DropAsync(log.With("triplesperactivity", "64"));
        await Intake.AdmitAsync(log.Name, Token);
        return await FinishAsync((await RunsOfAsync(log.Name))[^1]);
    }

    private protected async Task<Run> FinishAsync(Run run)
    {
        if (await Activities.OpenOverviewAsync(run.Key) is RoundPlan first)
        {
            await SearchAsync(run, first);
            await Activities.EndRunAsync(new(run.Key, Error: null));
        }

        return (await Store.Runs.FindAsync(run.Key, Token))!;
    }

    /// <summary>Writes a blob, and raises its event.</summary>
    private protected async Task AdmitAsync(string name, string text)
    {
        await Outside.WriteAsync(name, text);
        await Intake.AdmitAsync(name, Token);
    }

    /// <summary>Takes the first step of a log's newest run, and gives the run as it then is.</summary>
    private protected async Task<Run> ReadLastAsync(string name)
    {
        await NewWorker().OpenOverviewAsync((await RunsOfAsync(name))[^1].Key);
        return (await RunsOfAsync(name))[^1];
    }

    /// <summary>Does the orchestrator's part up to the publication. Generations must fit one activity.</summary>
    private protected async Task<RoundPlan> SearchAsync(Run run, RoundPlan round)
    {
        while (round.PublicationParts == 0)
        {
            await Task.WhenAll([
                .. Enumerable.Range(0, round.OverviewTasks).Select(task =>
                    Activities.ImproveOverviewAsync(new(run.Key, round.OverviewRound ?? round.Number, task))),
                .. Enumerable.Range(0, round.RefinementTasks).Select(task =>
                    Activities.RefineModelsAsync(new(run.Key, round.Number, task)))]);
            var results = new RoundResults(run.Key, round.Number, [], round.OverviewRound);
            round = (await (round is { OverviewTasks: > 0, OverviewRound: null }
                ? Activities.CloseOverviewRoundAsync(results)
                : Activities.CloseRoundAsync(results)))!;
        }

        return round;
    }

    /// <summary>The runs of a log, oldest first.</summary>
    private protected ValueTask<List<Run>> RunsOfAsync(string name) =>
        Store.Runs.ListOfLogAsync(name, Token).OrderBy(run => run.SubmittedAt).ToListAsync(Token);

    private protected async Task<Run> RecordAsync(TestLog log) =>
        await new LogSubmitter(Store, NullLogger.Instance)
            .SubmitAsync(log.Name, new MemoryStream(log.Content), log.Metadata, Token);
}
