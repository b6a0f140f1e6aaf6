using System.Text.Json;
using Azure;
using Gaspd.Formats;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Gaspd.Reports.Results;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>Sends the events of a run that has ended. The one that says so comes last.</summary>
internal sealed class RunAnnouncer(RunStore store)
{
    public async Task AnnounceAsync(Run run, CancellationToken cancellation)
    {
        JsonElement? changes = run is { State: RunState.Finished, Options.Watch: not null }
            ? await store.Results.FindJsonAsync(run, ResultPaths.Changes, cancellation)
            : null;
        string? change = TextOf(changes?.GetProperty("changes").EnumerateArray().FirstOrDefault(), "text");
        string? cannotJudge = TextOf(changes, "cannotJudge");

        // A rerun looks at an old upload in another way, which is no news about the process.
        if (change is not null && !run.IsRerun)
        {
            await store.Events.SendAsync(
                run,
                "-changed",
                "gaspd.process.changed",
                ResultPaths.Changes,
                json => json.WriteString("text", change),
                cancellation);
        }

        string? warning = cannotJudge;
        try
        {
            await AlertAsync(run, cancellation);
        }
        catch (RequestFailedException refusal) when (refusal.IsPermanent())
        {
            warning = $"{warning} {RunError.Unwritable("the deadline alerts", refusal.ErrorCode).Message}".TrimStart();
        }

        string state = FrontJson.Word(run.State);
        string file = run.Error is null ? ResultPaths.FrontJson : ResultBlobs.ErrorPath;
        await store.Events.SendAsync(run, "", $"gaspd.run.{state}", file, WriteEnd, cancellation);

        void WriteEnd(Utf8JsonWriter json)
        {
            string? watch = change is not null ? "changed" : cannotJudge is not null ? "cannotJudge" : "unchanged";
            (string Name, string? Value)[] members =
            [
                ("state", state), ("code", run.Error?.Code), ("watch", changes is null ? null : watch),
                ("warning", warning),
            ];
            foreach ((string name, string? value) in members.Where(member => member.Value is not null))
            {
                json.WriteString(name, value);
            }
        }
    }

    private static string? TextOf(JsonElement? json, string member) =>
        json?.ValueKind == JsonValueKind.Object && json.Value.TryGetProperty(member, out JsonElement text)
            ? text.GetString()?.Prefix(RunEvents.MaxTextLength)
            : null;

    private async Task AlertAsync(Run run, CancellationToken cancellation)
    {
        if (run is not { State: RunState.Finished, IsRerun: false }
            || await store.Snapshots.ReadDeadlinesAsync(run, cancellation).OrNullIfMissing() is not { } report)
        {
            return;
        }

        DeadlineAlert[] alerts = await store.Alerts.ClaimAsync(run, report.Cases, cancellation);
        foreach ((string name, int missed, int atRisk) in alerts)
        {
            string suffix = $"-deadline-{name.Digest(8)}";
            await store.Events.SendAsync(
                run, suffix, "gaspd.deadline.alert", ResultPaths.DeadlinesJson, Write, cancellation);

            void Write(Utf8JsonWriter json)
            {
                json.WriteString("name", name);
                json.WriteNumber("newlyMissed", missed);
                json.WriteNumber("newlyAtRisk", atRisk);
                json.WriteString(
                    "text",
                    $"{name}: {Wording.Count(missed, "more case")} missed the deadline, and an estimated "
                    + $"{Wording.Count(atRisk, "more case")} will.");
                json.WriteString("casesBlob", ResultBlobs.FolderOf(run) + ResultPaths.DeadlinesCsv);
            }
        }
    }
}
