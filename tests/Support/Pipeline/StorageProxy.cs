using System.Net;
using System.Text;
using Gaspd.LocalHost.Azurite;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Gaspd.Testing;

/// <summary>What the proxy does with a request.</summary>
internal enum Fate
{
    Pass,
    Delay,

    /// <summary>Answers 503, and never asks storage.</summary>
    Refuse,

    /// <summary>Answers 409, which clients do not retry, and never asks storage.</summary>
    Conflict,

    /// <summary>Lets storage carry it out, and then cuts the connection.</summary>
    LoseAnswer,

    /// <summary>Lets storage carry it out twice.</summary>
    Repeat,
}

/// <summary>
/// A request to the blob, queue or table service. Its target is the path and query below the account.
/// </summary>
internal sealed record StorageRequest(string Service, string Method, string Target)
{
    public bool SchedulesActivity =>
        Method == "POST" && Target.Contains("-workitems/messages", StringComparison.Ordinal);
}

/// <summary>Stands on loopback between a host and one Azurite, to count requests or to spoil them.</summary>
internal sealed class StorageProxy : IAsyncDisposable
{
    private static readonly UriCreationOptions Verbatim = new() { DangerousDisablePathAndQueryCanonicalization = true };

    private readonly HttpClient client =
        new(new SocketsHttpHandler { UseProxy = false, PooledConnectionIdleTimeout = TimeSpan.FromSeconds(2) });
    private readonly List<WebApplication> listeners = [];

    public Func<StorageRequest, Task<Fate>> Decide { get; set; } = _ => Task.FromResult(Fate.Pass);

    /// <summary>Changes the headers and XML of answers, to show states that Azurite never has.</summary>
    public Func<string, string>? Rewrite { get; set; }

    public string ConnectionString { get; private set; } = "";

    public static async Task<StorageProxy> StartAsync(AzuritePorts azurite)
    {
        var proxy = new StorageProxy();
        proxy.ConnectionString = new AzuritePorts(
            await proxy.ListenAsync("blob", azurite.Blob),
            await proxy.ListenAsync("queue", azurite.Queue),
            await proxy.ListenAsync("table", azurite.Table)).ConnectionString;
        return proxy;
    }

    public async ValueTask DisposeAsync()
    {
        foreach (WebApplication listener in listeners)
        {
            await listener.DisposeAsync();
        }

        client.Dispose();
    }

    private async Task<int> ListenAsync(string service, int port)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        WebApplication listener = builder.Build();
        listeners.Add(listener);
        listener.Run(context => HandleAsync(context, service, port));
        await listener.StartAsync();
        return new Uri(listener.Urls.Single()).Port;
    }

    private async Task HandleAsync(HttpContext context, string service, int port)
    {
        string target = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        using var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body);
        Fate fate = await Decide(
            new StorageRequest(service, context.Request.Method, target[(AzuritePorts.Account.Length + 1)..]));
        if (fate is Fate.Refuse or Fate.Conflict)
        {
            context.Response.StatusCode =
                fate == Fate.Refuse ? StatusCodes.Status503ServiceUnavailable : StatusCodes.Status409Conflict;
            return;
        }

        var url = new Uri($"http://127.0.0.1:{port}{target}", Verbatim);
        await (fate switch
        {
            Fate.Delay => Task.Delay(300),
            Fate.Repeat => ForwardAsync(context.Request, url, body),
            _ => Task.CompletedTask,
        });
        using HttpResponseMessage answer = await ForwardAsync(context.Request, url, body);
        if (fate == Fate.LoseAnswer)
        {
            context.Abort();
            return;
        }

        context.Response.StatusCode = (int)answer.StatusCode;
        foreach ((string name, System.Net.Http.Headers.HeaderStringValues values) in answer.Headers.NonValidated.Concat(
            answer.Content.Headers.NonValidated))
        {
            if (!name.Equals("Transfer-Encoding", StringComparison.OrdinalIgnoreCase))
            {
                context.Response.Headers[name] = Rewrite?.Invoke(values.ToString()) ?? values.ToString();
            }
        }

        if (await answer.Content.ReadAsByteArrayAsync() is { Length: > 0 } content)
        {
            await context.Response.Body.WriteAsync(
                Rewrite is null ? content : Encoding.UTF8.GetBytes(Rewrite(Encoding.UTF8.GetString(content))));
        }
    }

    private async Task<HttpResponseMessage> ForwardAsync(HttpRequest request, Uri url, MemoryStream body)
    {
        using var copy = new HttpRequestMessage(new HttpMethod(request.Method), url)
        {
            Content = new ByteArrayContent(body.ToArray()),
        };
        foreach ((string name, Microsoft.Extensions.Primitives.StringValues value) in request.Headers)
        {
            _ = copy.Headers.TryAddWithoutValidation(name, value.ToString())
                || copy.Content.Headers.TryAddWithoutValidation(name, value.ToString());
        }

        return await client.SendAsync(copy);
    }
}
