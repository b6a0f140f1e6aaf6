using Azure.Storage.Queues;
using Gaspd.Formats;
using Gaspd.Pipeline.Runs;
using Gaspd.Reports.Results;

namespace Gaspd.Pipeline.Storage;

/// <summary>Announces the end of each run as a CloudEvents 1.0 message, in Base64 as queue triggers expect.</summary>
internal sealed class RunEvents(QueueClient queue)
{
    /// <summary>A message may be sent twice. Both then have the same id.</summary>
    public Task AnnounceAsync(Run run, CancellationToken cancellation) =>
        queue.SendMessageAsync(Convert.ToBase64String(JsonText.Compact(json =>
        {
            string state = FrontJson.Word(run.State);
            json.WriteStartObject();
            json.WriteString("specversion", "1.0");
            json.WriteString("id", run.Key.ToString());
            json.WriteString("source", $"/gaspd/{queue.AccountName}");
            json.WriteString("type", $"gaspd.run.{state}");
            json.WriteString("subject", run.Upload.Name);
            json.WriteString("time", run.EndedAt!.Value);
            json.WriteString("datacontenttype", "application/json");
            json.WriteStartObject("data");
            json.WriteNumber("formatVersion", 1);
            json.WriteString("runId", run.Id);
            json.WriteString("state", state);
            json.WriteString("container", StorageNames.ResultsContainer);
            json.WriteString(
                "blob",
                ResultBlobs.FolderOf(run) + (run.Error is null ? ResultPaths.FrontJson : ResultBlobs.ErrorPath));
            if (run.Error is RunError error)
            {
                json.WriteString("code", error.Code);
            }

            json.WriteEndObject();
            json.WriteEndObject();
        })), cancellation);
}
