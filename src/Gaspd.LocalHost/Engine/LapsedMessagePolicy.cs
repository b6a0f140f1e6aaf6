using Azure;
using Azure.Core;
using Azure.Core.Pipeline;

namespace Gaspd.LocalHost.Engine;

/// <summary>
/// Reports a message that cannot be deleted, renewed or handed back as gone, since its queue will deliver it again
/// anyway. Any other error there makes Durable Task skip its clean-up: it then believes that the orchestration or
/// activity is still at work, and ignores its messages for as long as the process lives.
/// </summary>
internal sealed class LapsedMessagePolicy : HttpPipelinePolicy
{
    public override async ValueTask ProcessAsync(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline)
    {
        bool holdsReceipt = message.Request.Uri.Query.Contains("popreceipt=", StringComparison.Ordinal);
        try
        {
            await ProcessNextAsync(message, pipeline);
        }
        catch (Exception error) when (holdsReceipt && !message.CancellationToken.IsCancellationRequested)
        {
            throw Gone(error);
        }

        if (holdsReceipt && message.Response.IsError)
        {
            throw Gone(new RequestFailedException(message.Response));
        }
    }

    // Durable Task makes no synchronous calls.
    public override void Process(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline) =>
        ProcessNext(message, pipeline);

    private static RequestFailedException Gone(Exception cause) =>
        new(404, "The message has gone back to its queue.", "MessageNotFound", cause);
}
