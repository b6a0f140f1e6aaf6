using Gaspd.LocalHost.Azurite;
using Gaspd.LocalHost.Hosting;
using Gaspd.Pipeline.Lifecycle;
using Microsoft.Extensions.DependencyInjection;

namespace Gaspd.Testing;

/// <summary>A fixture: a real Azurite, and the host of <c>gaspd serve</c> in this process.</summary>
public sealed class LocalPipeline : IAsyncLifetime
{
    private AzuriteProcess? azurite;
    private LocalServer? host;

    public Uri Url => host!.Url;

    public string ConnectionString => azurite!.ConnectionString;

    internal IServiceProvider Services => host!.Services;

    internal RunService Runs => Services.GetRequiredService<RunService>();

    public async ValueTask InitializeAsync()
    {
        azurite =
            await AzuriteProcess.StartThrowawayAsync(inMemory: true, _ => { }, TestContext.Current.CancellationToken);
        host =
            await LocalServer.StartAsync(azurite.ConnectionString, 0, _ => { }, TestContext.Current.CancellationToken);
    }

    public async ValueTask DisposeAsync()
    {
        await (host?.DisposeAsync() ?? default);
        await (azurite?.DisposeAsync() ?? default);
    }
}
