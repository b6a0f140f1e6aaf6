using System.Text.Json;
using Azure.Data.Tables;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Runs;

namespace Gaspd.Pipeline.Storage;

/// <summary>The columns of a run's row. Those that are read with a default are missing in older rows.</summary>
internal static class RunEntity
{
    private const int FormatVersion = 1;

    public static TableEntity Write(Run run, string partition, string row) => new(partition, row)
    {
        ["FormatVersion"] = FormatVersion,
        ["RunId"] = run.Id,
        ["Attempt"] = run.Key.Attempt,
        ["Log"] = run.Upload.Name,
        ["LogETag"] = run.Upload.ETag,
        ["LogContent"] = run.Upload.Content,
        ["LogBytes"] = run.Upload.Bytes,
        ["UploadedAt"] = run.Upload.ModifiedAt,
        ["SubmittedAt"] = run.SubmittedAt,
        ["CombinedFolder"] = run.Upload.CombinedFolder,
        ["ReuploadETag"] = run.Reupload?.ETag,
        ["ReuploadedAt"] = run.Reupload?.ModifiedAt,
        ["ResubmittedAt"] = run.Reupload?.SubmittedAt,
        ["Rerun"] = run.IsRerun,
        ["Warning"] = run.Warning?.Message,
        ["WarningCount"] = run.Warning?.Count,

        // Defaults too, so that a release that changes one leaves runs in flight as they were.
        ["Options"] = JsonSerializer.Serialize(OptionTable.All
            .Where(option => option.Get(run.Options) is not null)
            .ToDictionary(option => option.Key, option => option.Get(run.Options))),
        ["State"] = run.State.ToString(),
        ["Rounds"] = run.Rounds,
        ["TotalRounds"] = run.TotalRounds,
        ["OverviewRounds"] = run.OverviewRounds,
        ["OverviewTotalRounds"] = run.OverviewTotalRounds,
        ["Reads"] = run.Reads,
        ["Restarts"] = run.Restarts,
        ["Outcome"] = run.Outcome?.ToString(),
        ["ErrorCode"] = run.Error?.Code,
        ["ErrorMessage"] = run.Error?.Message,
        ["EndedAt"] = run.EndedAt,
    };

    public static Run Read(TableEntity row)
    {
        if (row.GetInt32("FormatVersion") != FormatVersion)
        {
            throw new InvalidDataException(
                $"The run's row has format version {row["FormatVersion"]}, which needs a newer release.");
        }

        return new Run(
            KeyOf(row),
            new Upload(
                row.GetString("Log"),
                row.GetString("LogETag"),
                row.GetString("LogContent"),
                row.GetInt64("LogBytes")!.Value,
                row.GetDateTimeOffset("UploadedAt")!.Value)
            { CombinedFolder = row.GetString("CombinedFolder") },
            RunOptions.Parse(JsonSerializer.Deserialize<Dictionary<string, string>>(row.GetString("Options"))!),
            row.GetDateTimeOffset("SubmittedAt")!.Value)
        {
            State = Enum.Parse<RunState>(row.GetString("State")),
            Rounds = row.GetInt32("Rounds")!.Value,
            TotalRounds = row.GetInt32("TotalRounds")!.Value,
            OverviewRounds = row.GetInt32("OverviewRounds") ?? 0,
            OverviewTotalRounds = row.GetInt32("OverviewTotalRounds") ?? 0,
            Warning = row.GetString("Warning") is string warning
                ? new(warning, row.GetInt64("WarningCount")!.Value)
                : null,
            IsRerun = row.GetBoolean("Rerun") ?? false,
            Reupload = row.GetString("ReuploadETag") is string etag
                ? new(etag, row.GetDateTimeOffset("ReuploadedAt")!.Value, row.GetDateTimeOffset("ResubmittedAt")!.Value)
                : null,
            Reads = row.GetInt32("Reads")!.Value,
            Restarts = RestartsOf(row),
            Outcome = row.GetString("Outcome") is string outcome ? Enum.Parse<RunState>(outcome) : null,
            Error = row.GetString("ErrorCode") is string code
                ? new RunError(code, row.GetString("ErrorMessage"))
                : null,
            EndedAt = row.GetDateTimeOffset("EndedAt"),
        };
    }

    /// <summary>A row of an index, which points at a run's own row.</summary>
    public static TableEntity Pointer(Run run, string partition, string row, bool deleted = false) =>
        new(partition, row)
        {
            ["FormatVersion"] = FormatVersion,
            ["RunId"] = run.Id,
            ["Attempt"] = run.Key.Attempt,
            ["Restarts"] = run.Restarts,
            ["LogBytes"] = run.Upload.Bytes,
            ["SubmittedAt"] = run.SubmittedAt,
            ["Deleted"] = deleted,
        };

    public static OpenAttempt ReadPointer(TableEntity row) =>
        new(new OrchestrationId(KeyOf(row), RestartsOf(row)), row.GetInt64("LogBytes")!.Value)
        {
            RecordedAt = row.GetDateTimeOffset("SubmittedAt") ?? DateTimeOffset.MinValue,
            IsDeleted = row.GetBoolean("Deleted") ?? false,
        };

    public static RunKey KeyOf(TableEntity row) => new(row.GetString("RunId"), row.GetString("Attempt"));

    private static int RestartsOf(TableEntity row) => row.GetInt32("Restarts") ?? 0;
}
