using System.Net;
using Gaspd.Core;
using Gaspd.Pipeline.Http;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Gaspd.LocalHost.Hosting;

/// <summary>
/// The host of <c>gaspd serve</c>: a worker of the pipeline, with the viewer and the API on loopback.
/// </summary>
internal sealed class LocalServer(WebApplication app) : IAsyncDisposable
{
    public Uri Url => new(app.Urls.Single());

    public IServiceProvider Services => app.Services;

    /// <summary>A port of 0 asks for any that is free.</summary>
    /// <exception cref="BadInputException">The connection string is malformed, or the port is taken.</exception>
    public static async Task<LocalServer> StartAsync(
        string connection, int port, Action<ILoggingBuilder> logging, CancellationToken cancellation)
    {
        var store = new RunStore(StorageAccount.Connect(connection));
        await store.Account.PrepareAsync(cancellation);

        // Empty, so that no file or variable of the user's can make it listen anywhere else.
        WebApplicationBuilder builder =
            WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.Limits.MaxRequestBodySize = null;
        });
        builder.AddPipeline(connection, store).AddLogging(logging).AddSingleton<Api>();
        WebApplication app = builder.Build();
        app.Use(LoopbackGuard.GuardAsync).Run(context => context.Request.Path.StartsWithSegments(Api.Prefix)
            ? app.Services.GetRequiredService<Api>().HandleAsync(context, app.Services.GetRequiredService<RunService>())
            : ViewerPages.HandleAsync(context));

        var host = new LocalServer(app);
        try
        {
            await app.StartAsync(cancellation);
            return host;
        }
        catch (IOException error) when (error.InnerException is AddressInUseException)
        {
            await host.DisposeAsync();
            throw new BadInputException(
                $"Port {port} is taken. Give another with --port, or 0 for any that is free.", error);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await app.DisposeAsync();
    }
}
