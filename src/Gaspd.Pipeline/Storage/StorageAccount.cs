using Azure.Core;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;
using Gaspd.Core;

namespace Gaspd.Pipeline.Storage;

/// <summary>The three services of one storage account.</summary>
internal sealed record StorageAccount(BlobServiceClient Blobs, QueueServiceClient Queues, TableServiceClient Tables)
{
    /// <exception cref="BadInputException">The text is no connection string. The message never quotes it.</exception>
    public static StorageAccount Connect(string connection)
    {
        try
        {
            return new(
                new(connection, BlobOptions()),
                new(connection, WithRetries(new QueueClientOptions())),
                new(connection, WithRetries(new TableClientOptions())));
        }
        catch (Exception error) when (error is FormatException or ArgumentException or InvalidOperationException)
        {
            throw new BadInputException(
                "The connection string is not that of a storage account with blobs, queues and tables. Copy it whole, "
                + "in quotes.",
                error);
        }
    }

    /// <summary>Signs in to an account in Azure's public cloud.</summary>
    /// <exception cref="BadInputException">No account can have this name.</exception>
    public static StorageAccount SignIn(string name, TokenCredential credential)
    {
        if (name.Length is < 3 or > 24
            || !name.All(letter => char.IsAsciiLetterLower(letter) || char.IsAsciiDigit(letter)))
        {
            throw new BadInputException("A storage account's name has 3 to 24 lower-case letters and digits.");
        }

        return new(
            new(Endpoint("blob"), credential, BlobOptions()),
            new(Endpoint("queue"), credential, WithRetries(new QueueClientOptions())),
            new(Endpoint("table"), credential, WithRetries(new TableClientOptions())));

        Uri Endpoint(string service) => new($"https://{name}.{service}.core.windows.net");
    }

    /// <summary>Retries soon, since most faults pass at once, and for half a minute in all.</summary>
    public static T WithRetries<T>(T options)
        where T : ClientOptions
    {
        options.Retry.Mode = RetryMode.Exponential;
        options.Retry.Delay = TimeSpan.FromMilliseconds(50);
        options.Retry.MaxDelay = TimeSpan.FromSeconds(3);
        options.Retry.MaxRetries = 15;
        return options;
    }

    /// <summary>Creates whichever containers, tables and queues are missing.</summary>
    public Task PrepareAsync(CancellationToken cancellation) => Task.WhenAll([
        .. StorageNames.Containers.Select(name =>
            Blobs.GetBlobContainerClient(name).CreateIfNotExistsAsync(cancellationToken: cancellation)),
        .. StorageNames.Tables.Select(name => Tables.CreateTableIfNotExistsAsync(name, cancellation)),
        .. StorageNames.Queues.Select(name =>
            Queues.GetQueueClient(name).CreateIfNotExistsAsync(cancellationToken: cancellation))]);

    /// <summary>The services that do not answer within a few seconds, of blobs, queues and tables.</summary>
    public async Task<string[]> FindSilentServicesAsync(CancellationToken cancellation)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(TimeSpan.FromSeconds(5));
        (string Service, Task Answer)[] probes =
        [
            (
                "blobs",
                Blobs.GetBlobContainerClient(StorageNames.LogsContainer)
                    .GetPropertiesAsync(cancellationToken: timeout.Token)),
            ("queues", Queues.GetQueueClient(StorageNames.EventsQueue).GetPropertiesAsync(timeout.Token)),
            (
                "tables",
                Tables.GetTableClient(StorageNames.RunsTable)
                    .GetEntityIfExistsAsync<TableEntity>("-", "-", cancellationToken: timeout.Token)),
        ];
        await Task.WhenAll(probes.Select(probe => probe.Answer)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        return [.. probes.Where(probe => !probe.Answer.IsCompletedSuccessfully).Select(probe => probe.Service)];
    }

    private static BlobClientOptions BlobOptions() =>
        WithRetries(new BlobClientOptions { TrimBlobNameSlashes = false });
}
