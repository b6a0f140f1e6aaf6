using System.Diagnostics;
using Azure.Core;
using Azure.Core.Pipeline;

namespace Gaspd.LocalHost.Engine;

/// <summary>
/// Holds back the orchestrators' poll while this worker takes one activity after another. Durable Task would poll for
/// each result that the worker sends, and store a history for every two or three, although a round needs them all.
/// </summary>
internal sealed class ResultBatchingPolicy : HttpPipelinePolicy
{
    // A worker that takes no activity for this long is busy with long ones, so results are not worth waiting for.
    private static readonly TimeSpan MaxGap = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan MaxDelay = TimeSpan.FromMilliseconds(250);

    // Gives whether the next poll for activities finds one. Null if the last found none.
    private TaskCompletionSource<bool>? nextPoll;

    public override async ValueTask ProcessAsync(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline)
    {
        string path = message.Request.Uri.Path;
        bool isPoll =
            message.Request.Method == RequestMethod.Get && path.EndsWith("/messages", StringComparison.Ordinal);
        bool isForActivities = path.EndsWith("-workitems/messages", StringComparison.Ordinal);
        if (isPoll && !isForActivities)
        {
            await WaitForLullAsync();
        }

        await ProcessNextAsync(message, pipeline);
        if (isPoll && isForActivities)
        {
            bool found = message.Response.ContentStream is MemoryStream body
                && body.ToArray().AsSpan().IndexOf("<MessageId>"u8) >= 0;
            Interlocked.Exchange(ref nextPoll, found ? new(TaskCreationOptions.RunContinuationsAsynchronously) : null)
                ?.SetResult(found);
        }
    }

    // Durable Task makes no synchronous calls.
    public override void Process(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline) =>
        ProcessNext(message, pipeline);

    private async Task WaitForLullAsync()
    {
        long start = Stopwatch.GetTimestamp();
        while (nextPoll?.Task is Task<bool> poll && Stopwatch.GetElapsedTime(start) < MaxDelay)
        {
            if (await Task.WhenAny(poll, Task.Delay(MaxGap)) != poll || !await poll)
            {
                return;
            }
        }
    }
}
