using Gaspd.LocalHost.Azurite;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Tests;

/// <summary>
/// An Azurite with no host, on which a test takes each step itself, in the order that it wants to try.
/// </summary>
public sealed class UnattendedStorage : IAsyncLifetime
{
    internal AzuriteProcess Azurite { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Azurite =
            await AzuriteProcess.StartThrowawayAsync(inMemory: true, _ => { }, TestContext.Current.CancellationToken);
        await StorageAccount.Connect(Azurite.ConnectionString).PrepareAsync(TestContext.Current.CancellationToken);
    }

    public ValueTask DisposeAsync() => Azurite.DisposeAsync();
}
