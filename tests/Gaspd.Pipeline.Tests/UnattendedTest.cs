using Gaspd.LocalHost.Engine;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gaspd.Pipeline.Tests;

/// <summary>Tests on storage that no host attends, so that no step is taken unless the test takes it.</summary>
public abstract class UnattendedTest(UnattendedStorage storage) : IClassFixture<UnattendedStorage>, IDisposable
{
    private protected static CancellationToken Token => TestContext.Current.CancellationToken;

    private protected string Connection => storage.Azurite.ConnectionString;

    private protected OutsideSystem Outside => field ??= new(Connection);

    private protected RunStore Store => field ??= new(StorageAccount.Connect(Connection));

    private protected LocalEngine Engine => field ??= new(Connection, NullLoggerFactory.Instance);

    public void Dispose()
    {
        Engine.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected async Task<Run> RecordAsync(TestLog log) =>
        await new RunRegistry(Store, NullLogger.Instance).RecordAsync(
            await Store.Logs.UploadAsync(log.Name, new MemoryStream(log.Content), log.Options, Token),
            log.Options,
            Token);
}
