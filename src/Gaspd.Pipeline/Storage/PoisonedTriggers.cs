using System.Buffers.Text;
using System.Text;
using System.Text.Json;
using Azure.Storage.Queues;
using Azure.Storage.Queues.Models;

namespace Gaspd.Pipeline.Storage;

/// <summary>The queue of blobs that the blob trigger has given up on.</summary>
internal sealed class PoisonedTriggers(QueueClient queue)
{
    /// <summary>
    /// Hands over the name and ETag of each log, and then removes its message. Other apps' messages stay.
    /// </summary>
    public async Task DrainAsync(Func<string, string, CancellationToken, Task> handle, CancellationToken cancellation)
    {
        QueueMessage[] messages =
            await queue.ReceiveMessagesAsync(queue.MaxPeekableMessages, cancellationToken: cancellation);
        foreach (QueueMessage message in messages)
        {
            if (Read(message.MessageText)
                is { ContainerName: StorageNames.LogsContainer, BlobName: string name } trigger)
            {
                await handle(name, trigger.ETag?.Trim('"') ?? message.MessageId, cancellation);
                await queue.DeleteMessageAsync(message.MessageId, message.PopReceipt, cancellation);
            }
        }
    }

    private static Trigger? Read(string text)
    {
        try
        {
            return JsonSerializer.Deserialize<Trigger>(
                Base64.IsValid(text) ? Convert.FromBase64String(text) : Encoding.UTF8.GetBytes(text));
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record Trigger(string? ContainerName, string? BlobName, string? ETag);
}
