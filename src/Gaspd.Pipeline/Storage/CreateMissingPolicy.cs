using Azure;
using Azure.Core;
using Azure.Core.Pipeline;

namespace Gaspd.Pipeline.Storage;

/// <summary>
/// Creates a container, table or queue when a request finds it missing, and repeats the request. So a host need not
/// prepare storage at start-up, and goes on after someone has deleted a part of it.
/// </summary>
/// <param name="service">The service's address. The next segment of a request's path names what it is for.</param>
/// <param name="create">Creates the named container, table or queue, through a client without this policy.</param>
internal sealed class CreateMissingPolicy(Uri service, Func<string, CancellationToken, Task> create)
    : HttpPipelinePolicy
{
    public override async ValueTask ProcessAsync(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline)
    {
        await ProcessNextAsync(message, pipeline);
        if (IsMissing(message.Response) && await TryCreateAsync(message))
        {
            message.Response.Dispose();
            await ProcessNextAsync(message, pipeline);
        }
    }

    // The only synchronous requests are reads of a log, which creating its container would not help.
    public override void Process(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline) =>
        ProcessNext(message, pipeline);

    private static bool IsMissing(Response response) =>
        response.Status == 404
        && (response.Headers.TryGetValue("x-ms-error-code", out string? code)
            ? code is "ContainerNotFound" or "QueueNotFound" or "TableNotFound"
            : response.ContentStream is MemoryStream body && body.ToArray().AsSpan().IndexOf("TableNotFound"u8) >= 0);

    private async Task<bool> TryCreateAsync(HttpMessage message)
    {
        string path = message.Request.Uri.Path[service.AbsolutePath.TrimEnd('/').Length..];
        try
        {
            await create(path.TrimStart('/').Split('/', '(')[0], message.CancellationToken);
            return true;
        }
        catch (RequestFailedException)
        {
            // Azure refuses the name for a while after a deletion. The caller gets the 404, and retries later.
            return false;
        }
    }
}
