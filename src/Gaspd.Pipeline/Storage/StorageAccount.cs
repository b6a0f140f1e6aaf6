using Azure.Core;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;
using Gaspd.Core;

namespace Gaspd.Pipeline.Storage;

/// <summary>The three services of one storage account. Their clients create what they find missing.</summary>
internal sealed record StorageAccount(BlobServiceClient Blobs, QueueServiceClient Queues, TableServiceClient Tables)
{
    /// <exception cref="BadInputException">The text is no connection string. The message never quotes it.</exception>
    public static StorageAccount Connect(string connection)
    {
        LoopbackBypass.Install();
        try
        {
            return Open(options =>
                new(new(connection, options.Blobs), new(connection, options.Queues), new(connection, options.Tables)));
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

        return Open(options => new(
            new(Endpoint("blob"), credential, options.Blobs),
            new(Endpoint("queue"), credential, options.Queues),
            new(Endpoint("table"), credential, options.Tables)));

        Uri Endpoint(string service) => new($"https://{name}.{service}.core.windows.net");
    }

    /// <summary>Creates all containers, tables and queues at once, so that other systems find them.</summary>
    public Task PrepareAsync(CancellationToken cancellation) => Task.WhenAll([
        .. StorageNames.Containers.Select(name =>
            Blobs.GetBlobContainerClient(name).CreateIfNotExistsAsync(cancellationToken: cancellation)),
        .. StorageNames.Tables.Select(name => Tables.CreateTableIfNotExistsAsync(name, cancellation)),
        .. StorageNames.Queues.Select(name =>
            Queues.GetQueueClient(name).CreateIfNotExistsAsync(cancellationToken: cancellation))]);

    /// <summary>
    /// Which of "blobs", "queues", "tables" and one other service cannot be used within a few seconds. It tries every
    /// container, queue and table, which creates those that are missing.
    /// </summary>
    public async Task<string[]> FindUnhealthyServicesAsync(
        Func<CancellationToken, (string Service, Task Answer)> otherProbe, CancellationToken cancellation)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(TimeSpan.FromSeconds(5));
        CancellationToken token = timeout.Token;
        (string Service, Task Answer)[] probes =
        [
            ("blobs", Task.WhenAll(StorageNames.Containers.Select(name =>
                Blobs.GetBlobContainerClient(name).GetPropertiesAsync(cancellationToken: token)))),
            ("queues", Task.WhenAll(StorageNames.Queues.Select(name =>
                Queues.GetQueueClient(name).GetPropertiesAsync(token)))),
            ("tables", Task.WhenAll(StorageNames.Tables.Select(name => Tables.GetTableClient(name)
                .QueryAsync<TableEntity>("PartitionKey eq '-'", cancellationToken: token).AnyAsync(token).AsTask()))),
            otherProbe(token),
        ];
        await Task.WhenAll(probes.Select(probe => probe.Answer)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        return [.. probes.Where(probe => !probe.Answer.IsCompletedSuccessfully).Select(probe => probe.Service)];
    }

    private static StorageAccount Open(Func<StorageClientOptions, StorageAccount> connect)
    {
        StorageAccount plain = connect(new StorageClientOptions());
        return connect(StorageClientOptions.CreatingMissing(plain.Blobs, plain.Queues, plain.Tables));
    }
}
