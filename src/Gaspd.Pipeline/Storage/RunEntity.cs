using System.Text.Json;
using Azure.Data.Tables;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Runs;

namespace Gaspd.Pipeline.Storage;

/// <summary>The columns of a run's row.</summary>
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

        // Defaults too, so that a release that changes one leaves runs in flight as they were.
        ["Options"] = JsonSerializer.Serialize(OptionTable.All
            .Where(option => option.Get(run.Options) is not null)
            .ToDictionary(option => option.Key, option => option.Get(run.Options))),
        ["State"] = run.State.ToString(),
        ["Rounds"] = run.Rounds,
        ["TotalRounds"] = run.TotalRounds,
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
                row.GetDateTimeOffset("UploadedAt")!.Value),
            RunOptions.Parse(JsonSerializer.Deserialize<Dictionary<string, string>>(row.GetString("Options"))!),
            row.GetDateTimeOffset("SubmittedAt")!.Value)
        {
            State = Enum.Parse<RunState>(row.GetString("State")),
            Rounds = row.GetInt32("Rounds")!.Value,
            TotalRounds = row.GetInt32("TotalRounds")!.Value,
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
    public static TableEntity Pointer(Run run, string partition, string row) => new(partition, row)
    {
        ["FormatVersion"] = FormatVersion,
        ["RunId"] = run.Id,
        ["Attempt"] = run.Key.Attempt,
        ["Restarts"] = run.Restarts,
        ["LogBytes"] = run.Upload.Bytes,
    };

    public static OpenAttempt ReadPointer(TableEntity row) =>
        new(new OrchestrationId(KeyOf(row), RestartsOf(row)), row.GetInt64("LogBytes")!.Value);

    public static RunKey KeyOf(TableEntity row) => new(row.GetString("RunId"), row.GetString("Attempt"));

    // The column is optional in this format version.
    private static int RestartsOf(TableEntity row) => row.GetInt32("Restarts") ?? 0;
}
