using Azure.Storage.Queues;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Recovery;

/// <summary>Tells an orchestration that will never move again from one that waits for its activities.</summary>
/// <param name="queues">The queues of the task hub's account.</param>
/// <param name="hub">The task hub's name.</param>
/// <param name="silence">How long it may stand still.</param>
internal sealed class StallWatch(QueueServiceClient queues, string hub, TimeSpan silence)
{
    private readonly QueueClient activities = queues.GetQueueClient($"{hub.ToLowerInvariant()}-workitems");

    /// <summary>The queue's count takes in the activities that any host is running.</summary>
    public async Task<bool> IsStalledAsync(DateTimeOffset silentSince, CancellationToken cancellation) =>
        DateTimeOffset.UtcNow - silentSince > silence
        && await activities.GetPropertiesAsync(cancellation).OrNullIfMissing() is { Value.ApproximateMessagesCount: 0 };
}
