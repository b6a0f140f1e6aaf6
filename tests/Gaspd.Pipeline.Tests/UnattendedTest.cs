using Gaspd.LocalHost.Engine;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Recovery;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gaspd.Pipeline.Tests;

/// <summary>Tests on storage that no host attends, so that no step is taken unless the test takes it.</summary>
public abstract class UnattendedTest(UnattendedStorage storage) : IClassFixture<UnattendedStorage>, IAsyncLifetime
{
    private protected static CancellationToken Token => TestContext.Current.CancellationToken;

    private protected string Connection => storage.Azurite.ConnectionString;

    private protected OutsideSystem Outside => field ??= new(Connection);

    private protected RunStore Store => field ??= new(StorageAccount.Connect(Connection));

    private protected LocalEngine Engine => field ??= new(Connection, NullLoggerFactory.Instance);

    private protected RunIntake Intake => new(Store, Engine, NullLogger<RunService>.Instance);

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

    /// <summary>The runs of a log, oldest first.</summary>
    private protected ValueTask<List<Run>> RunsOfAsync(string name) =>
        Store.Runs.ListOfLogAsync(name, Token).OrderBy(run => run.SubmittedAt).ToListAsync(Token);

    private protected async Task<Run> RecordAsync(TestLog log) =>
        await new LogSubmitter(Store, NullLogger.Instance)
            .SubmitAsync(log.Name, new MemoryStream(log.Content), log.Metadata, Token);
}
