using Azure.Storage.Queues;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Recovery;

/// <summary>Tells an orchestration that will never move again from one that waits for its activities.</summary>
/// <param name="queues">The queues of the task hub's account.</param>
/// <param name="hub">The task hub's name.</param>
/// <param name="timeout">How long an orchestration may be idle.</param>
internal sealed class StallWatch(QueueServiceClient queues, string hub, TimeSpan timeout)
{
    private readonly QueueClient activities = queues.GetQueueClient($"{hub.ToLowerInvariant()}-workitems");

    /// <summary>The queue's count includes the activities that any host is running.</summary>
    public async Task<bool> IsStalledAsync(DateTimeOffset idleSince, CancellationToken cancellation) =>
        DateTimeOffset.UtcNow - idleSince > timeout
        && await activities.GetPropertiesAsync(cancellation).OrNullIfMissing() is { Value.ApproximateMessagesCount: 0 };
}
