using System.Text.Json;
using Gaspd.Pipeline.Runs;
using Gaspd.Reports.Results;

namespace Gaspd.Pipeline.Http;

/// <summary>A run as the API shows it.</summary>
internal static class RunJson
{
    /// <summary>Relative, since behind the Functions host a worker is not told the address that callers use.</summary>
    public static string UrlOf(Run run) => $"{Api.Prefix}/runs/{run.Id}";

    public static void WriteMembers(Utf8JsonWriter json, Run run)
    {
        json.WriteString("id", run.Id);
        json.WriteString("name", run.Upload.Name);
        json.WriteString("state", FrontJson.Word(run.State));
        json.WriteNumber("rounds", run.Rounds);
        json.WriteNumber("totalRounds", run.TotalRounds);
        json.WriteNumber("overviewRounds", run.OverviewRounds);
        json.WriteNumber("overviewTotalRounds", run.OverviewTotalRounds);
        json.WriteBoolean("combined", run.Upload.CombinedFolder is not null);
        json.WriteString("submittedAt", run.SubmittedAt);
        json.WriteString("statusUrl", UrlOf(run));
        FrontJson.WriteSettings(json, run.Options.Search);
        json.WriteStartObject("options");
        foreach ((string name, string value) in run.Options.Changed)
        {
            json.WriteString(name, value);
        }

        json.WriteEndObject();
        if (run is { HasEnded: true, EndedAt: DateTimeOffset endedAt })
        {
            json.WriteString("endedAt", endedAt);
        }

        if (run.Error is RunError error)
        {
            json.WriteStartObject("error");
            json.WriteString("code", error.Code);
            json.WriteString("message", error.Message);
            json.WriteEndObject();
        }
    }
}
