using System.Text.Json;
using Azure.Storage.Queues;
using Gaspd.Formats;
using Gaspd.Pipeline.Runs;

namespace Gaspd.Pipeline.Storage;

/// <summary>
/// Sends CloudEvents 1.0 messages, in Base64 as queue triggers expect. A message may be sent twice, with the same id.
/// </summary>
internal sealed class RunEvents(QueueClient queue)
{
    /// <summary>The most characters of one text. A message holds 64 KiB once it is escaped and encoded.</summary>
    public const int MaxTextLength = 4000;

    /// <param name="run">The run that has ended.</param>
    /// <param name="suffix">Tells the run's events apart, in their ids.</param>
    /// <param name="type">The event's type.</param>
    /// <param name="file">The result file that says more.</param>
    /// <param name="data">Writes the members of its data that only this type has.</param>
    /// <param name="token">Stops the request.</param>
    public async Task SendAsync(
        Run run, string suffix, string type, string file, Action<Utf8JsonWriter> data, CancellationToken token) =>
        await queue.SendMessageAsync(Convert.ToBase64String(JsonText.Compact(json =>
        {
            json.WriteStartObject();
            json.WriteString("specversion", "1.0");
            json.WriteString("id", $"{run.Key}{suffix}");
            json.WriteString("source", $"/gaspd/{queue.AccountName}");
            json.WriteString("type", type);
            json.WriteString("subject", run.Upload.Name);
            json.WriteString("time", run.EndedAt!.Value);
            json.WriteString("datacontenttype", "application/json");
            json.WriteStartObject("data");
            json.WriteNumber("formatVersion", 1);
            json.WriteString("runId", run.Id);
            data(json);
            json.WriteString("container", StorageNames.ResultsContainer);
            json.WriteString("blob", ResultBlobs.FolderOf(run) + file);
            json.WriteEndObject();
            json.WriteEndObject();
        })), token);
}
