using System.Text.Json;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Queues;
using Azure.Storage.Queues.Models;

namespace Gaspd.Testing;

/// <summary>
/// Another system that uses the pipeline. It has the storage SDK and the documented names, and none of the product's
/// code.
/// </summary>
internal sealed class OutsideSystem(string connection)
{
    private readonly BlobServiceClient blobs = new(connection, new BlobClientOptions { TrimBlobNameSlashes = false });
    private readonly QueueClient events =
        new(connection, "run-events", new QueueClientOptions { MessageEncoding = QueueMessageEncoding.Base64 });
    private readonly List<JsonElement> received = [];

    public BlobContainerClient Container(string name) => blobs.GetBlobContainerClient(name);

    public TableClient Table(string name) => new(connection, name);

    public Task<string> ReportAsync() => StorageReport.OfAsync(connection);

    public async Task DropAsync(TestLog log)
    {
        await Container("logs").CreateIfNotExistsAsync();
        await Container("logs")
            .GetBlobClient(log.Name)
            .UploadAsync(new BinaryData(log.Content), new BlobUploadOptions { Metadata = log.Metadata.ToDictionary() });
    }

    public Task WriteAsync(string name, string text) => DropAsync(TestLog.FromText(name, text));

    /// <summary>The names below a prefix, without it.</summary>
    public ValueTask<List<string>> ListAsync(string container, string prefix = "") =>
        Container(container)
            .GetBlobsAsync(BlobTraits.None, BlobStates.None, prefix, default)
            .Select(blob => blob.Name[prefix.Length..])
            .ToListAsync();

    public async Task<string> ReadAsync(string result) =>
        (await Container("results").GetBlobClient(result).DownloadContentAsync()).Value.Content.ToString();

    public async Task<string?> FieldAsync(string result, string field) =>
        JsonElement.Parse(await ReadAsync(result)).GetProperty(field).GetString();

    /// <summary>The files in a folder of results, by path.</summary>
    public async Task<SortedDictionary<string, string>> FilesAsync(string folder)
    {
        var files = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (string path in await ListAsync("results", folder))
        {
            files[path] = await ReadAsync(folder + path);
        }

        return files;
    }

    /// <summary>Waits for a run of a log to be announced, and gives the folder of its results or its error.</summary>
    /// <param name="log">The log's name.</param>
    /// <param name="earlier">The announcements of this log to pass over.</param>
    public async Task<string> FolderAsync(string log, int earlier = 0)
    {
        await Eventually.TrueAsync(
            $"the end of {log}", async () => (await EventsAsync(log)).Length > earlier, ReportAsync);
        string blob = (await EventsAsync(log))[earlier].GetProperty("data").GetProperty("blob").GetString()!;
        return blob[..(blob.LastIndexOf('/') + 1)];
    }

    /// <summary>The events so far whose type starts as given, of one log or of all, without repeats.</summary>
    public async Task<JsonElement[]> EventsAsync(string? log = null, string type = "gaspd.run.")
    {
        await events.CreateIfNotExistsAsync();
        while ((await events.ReceiveMessagesAsync(32, TimeSpan.FromHours(1))).Value is { Length: > 0 } messages)
        {
            received.AddRange(messages.Select((QueueMessage message) => JsonElement.Parse(message.Body)));
        }

        return [.. received.Where(one => log is null || one.GetProperty("subject").GetString() == log)
            .Where(one => one.GetProperty("type").GetString()!.StartsWith(type, StringComparison.Ordinal))
            .DistinctBy(one => one.GetProperty("id").GetString())];
    }
}
