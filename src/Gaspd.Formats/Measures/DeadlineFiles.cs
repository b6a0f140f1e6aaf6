using Gaspd.Core.Measures;
using Gaspd.Formats.Logs;

namespace Gaspd.Formats.Measures;

/// <summary>Writes what a run's deadlines found.</summary>
internal static class DeadlineFiles
{
    private const int FormatVersion = 1;

    /// <param name="judged">At least one deadline, judged on a table that has case ids.</param>
    public static DeadlineReport Of(IReadOnlyList<(Deadline Deadline, MeasureAnswer Answer)> judged) => new(
        JsonText.File(json =>
        {
            json.WriteStartObject();
            json.WriteNumber("formatVersion", FormatVersion);
            json.WriteString(
                "asOf", Wording.Instant(judged[0].Answer.Table.NewestTime, judged[0].Answer.Table.Calendar.Zone));
            json.WriteObjects("deadlines", judged, one =>
            {
                json.WriteString("name", one.Deadline.Name);
                json.WritePropertyName("settings");
                one.Deadline.Settings.WriteTo(json);
                json.WriteString("every", one.Answer.Question.Every!.ToLowerInvariant());
                MeasureJson.WriteMembers(json, one.Answer);
            });
            json.WriteEndObject();
        }),
        MeasureCsv.Table(csv =>
        {
            csv.WriteRow(["deadline", .. MeasureCsv.CaseColumns]);
            foreach ((Deadline deadline, MeasureAnswer answer) in judged)
            {
                foreach (object?[] cells in MeasureCsv.CaseRows(answer, answer.Clocks.ByUrgency()))
                {
                    csv.WriteRow([deadline.Name, .. cells]);
                }
            }
        }),
        [.. judged.Select(one => new DeadlineCases(
            one.Deadline.Name,
            Ids(one.Answer, index => one.Answer.Clocks.StatusOf(index) is CaseStatus.Late or CaseStatus.Overdue),
            Ids(one.Answer, index => one.Answer.Clocks.RiskOf(index) >= CaseClocks.RiskThreshold)))]);

    private static string[] Ids(MeasureAnswer answer, Func<int, bool> test) => [.. answer.Clocks.Cases.Cases
        .Where((_, index) => test(index)).Select(number => answer.Table.Ids![number])];
}
