using System.Text.Json;
using Azure.Storage.Queues;
using Gaspd.Formats;
using Gaspd.Pipeline.Runs;
using Gaspd.Reports.Results;

namespace Gaspd.Pipeline.Storage;

/// <summary>
/// Sends CloudEvents 1.0 messages, in Base64 as queue triggers expect. A message may be sent twice, with the same id.
/// </summary>
internal sealed class RunEvents(QueueClient queue)
{
    // A message holds 64 KiB once it is escaped and encoded.
    private const int MaxTextLength = 4000;

    public Task AnnounceEndAsync(Run run, CancellationToken cancellation)
    {
        string state = FrontJson.Word(run.State);
        string file = run.Error is null ? ResultPaths.FrontJson : ResultBlobs.ErrorPath;
        return SendAsync(run, run.Key.ToString(), $"gaspd.run.{state}", file, WriteData, cancellation);

        void WriteData(Utf8JsonWriter json)
        {
            json.WriteString("state", state);
            if (run.Error is RunError error)
            {
                json.WriteString("code", error.Code);
            }
        }
    }

    /// <summary>Says that a watched process has changed, with the text of the most important change.</summary>
    public Task AnnounceChangeAsync(Run run, string text, CancellationToken cancellation) => SendAsync(
        run,
        $"{run.Key}-changed",
        "gaspd.process.changed",
        ResultPaths.Changes,
        json => json.WriteString("text", text.Prefix(MaxTextLength)),
        cancellation);

    private async Task SendAsync(
        Run run, string id, string type, string file, Action<Utf8JsonWriter> data, CancellationToken cancellation) =>
        await queue.SendMessageAsync(Convert.ToBase64String(JsonText.Compact(json =>
        {
            json.WriteStartObject();
            json.WriteString("specversion", "1.0");
            json.WriteString("id", id);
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
        })), cancellation);
}
