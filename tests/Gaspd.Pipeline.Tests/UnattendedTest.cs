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

    private protected RunStore Store => field ??= new(StorageAccount.Connect(Connection));

    private protected LocalEngine Engine => field ??= new(Connection, NullLoggerFactory.Instance);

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

    /// <summary>The runs of a log, oldest first.</summary>
    private protected ValueTask<List<Run>> RunsOfAsync(string name) =>
        Store.Runs.ListOfLogAsync(name, Token).OrderBy(run => run.SubmittedAt).ToListAsync(Token);

    private protected async Task<Run> RecordAsync(TestLog log) =>
        await new LogSubmitter(Store, NullLogger.Instance)
            .SubmitAsync(log.Name, new MemoryStream(log.Content), log.Metadata, Token);
}
