using Azure.Core;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;

namespace Gaspd.Pipeline.Storage;

/// <summary>The options of an account's three clients.</summary>
internal sealed class StorageClientOptions
{
    public BlobClientOptions Blobs { get; } = WithRetries(new BlobClientOptions { TrimBlobNameSlashes = false });

    public QueueClientOptions Queues { get; } = WithRetries(new QueueClientOptions());

    public TableClientOptions Tables { get; } = WithRetries(new TableClientOptions());

    /// <summary>Options whose clients create whatever they find missing, through the plain clients given.</summary>
    public static StorageClientOptions CreatingMissing(
        BlobServiceClient blobs, QueueServiceClient queues, TableServiceClient tables)
    {
        var options = new StorageClientOptions();
        Add(options.Blobs, blobs.Uri, (name, token) =>
            blobs.GetBlobContainerClient(name).CreateIfNotExistsAsync(cancellationToken: token));
        Add(options.Queues, queues.Uri, (name, token) =>
            queues.GetQueueClient(name).CreateIfNotExistsAsync(cancellationToken: token));
        Add(options.Tables, tables.Uri, tables.CreateTableIfNotExistsAsync);
        return options;

        static void Add(ClientOptions client, Uri service, Func<string, CancellationToken, Task> create) =>
            client.AddPolicy(new CreateMissingPolicy(service, create), HttpPipelinePosition.PerCall);
    }

    // The first retries come soon, since most faults pass at once. Together they last half a minute.
    private static T WithRetries<T>(T options)
        where T : ClientOptions
    {
        options.Retry.Mode = RetryMode.Exponential;
        options.Retry.Delay = TimeSpan.FromMilliseconds(50);
        options.Retry.MaxDelay = TimeSpan.FromSeconds(3);
        options.Retry.MaxRetries = 15;
        return options;
    }
}
