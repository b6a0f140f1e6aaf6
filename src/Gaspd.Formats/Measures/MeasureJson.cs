using System.Globalization;
using System.Text.Json;
using Gaspd.Core.Measures;
using Gaspd.Core.Times;
using Gaspd.Formats.Logs;

namespace Gaspd.Formats.Measures;

/// <summary>
/// The JSON of a measure, which is the same from the command line, from the API and in deadlines.json.
/// </summary>
internal static class MeasureJson
{
    private const double Second = TimeSpan.TicksPerSecond;

    public static byte[] Write(MeasureAnswer answer) => JsonText.File(json =>
    {
        json.WriteStartObject();
        WriteMembers(json, answer);
        json.WriteEndObject();
    });

    public static void WriteMembers(Utf8JsonWriter json, MeasureAnswer answer)
    {
        WorkingCalendar calendar = answer.Table.Calendar;
        WriteCounts(json, answer.Summary);
        json.WriteString("asOf", Wording.Instant(answer.Table.NewestTime, calendar.Zone));
        json.WriteIfAny("limitSeconds", answer.Clocks.Limit / Second);
        json.WriteBoolean("workingHours", !calendar.CountsAllTime);
        json.WriteNumber("daySeconds", calendar.DayLength / Second);
        if (answer.Summary.AtRisk is not null)
        {
            json.WriteBoolean("riskIsEstimate", true);
            json.WriteString("noRisk", answer.NoRisk);
        }

        json.WriteArray("warnings", answer.Summary.Warnings, json.WriteStringValue);
        json.WriteObjects("histogram", Histogram.Of(answer.Clocks.Durations(), calendar), bin =>
        {
            json.WriteNumber("from", bin.From / Second);
            json.WriteNumber("to", bin.To / Second);
            json.WriteNumber("cases", bin.Count);
        });
        if ((answer.Question.By ?? answer.Question.Every) is not null)
        {
            json.WriteObjects("rows", answer.Summary.Rows, row =>
            {
                json.WriteString("value", row.Value);
                json.WriteIfAny("from", row.Group!.From);
                json.WriteIfAny("to", row.Group.To);
                json.WriteIfAny("otherValues", row.Group.OtherValues);
                WriteCounts(json, row);
                json.WriteString("filter", FilterFor(row.Group, answer));
            });
        }
    }

    /// <summary>The counts that follow <c>timed</c>, by name. One that was not asked for is null.</summary>
    public static (string Name, int? Count)[] Statuses(Measurement counts) =>
    [
        ("within", counts.Within), ("late", counts.Late), ("cancelled", counts.Cancelled), ("overdue", counts.Overdue),
        ("running", counts.Running), ("atRisk", counts.AtRisk), ("outcome", counts.Outcome),
    ];

    private static void WriteCounts(Utf8JsonWriter json, Measurement counts)
    {
        json.WriteNumber("cases", counts.Cases);
        json.WriteNumber("started", counts.Started);
        json.WriteNumber("early", counts.Early);
        json.WriteNumber("timed", counts.Timed);
        if (counts.Seconds is DurationSummary seconds)
        {
            json.WriteStartObject("seconds");
            json.WriteNumber("median", seconds.Median);
            json.WriteNumber("mean", seconds.Mean);
            json.WriteNumber("p90", seconds.P90);
            json.WriteNumber("total", seconds.Total);
            json.WriteEndObject();
        }
        else
        {
            json.WriteNull("seconds");
        }

        Array.ForEach(Statuses(counts), status => json.WriteIfAny(status.Name, status.Count));
    }

    // An item of --filter that keeps the cases with a row's value.
    private static string? FilterFor(CaseGroup group, MeasureAnswer answer)
    {
        (string? from, string? to) = group.Days is (DateOnly first, DateOnly end)
            ? (first.ToString("O", CultureInfo.InvariantCulture), end.ToString("O", CultureInfo.InvariantCulture))
            : (group.From?.ToString(CultureInfo.InvariantCulture), group.To?.ToString(CultureInfo.InvariantCulture));
        if (answer.By is null)
        {
            return from is null || answer.Clocks.Clock.Start is not null ? null : $"from={from}&until={to}";
        }

        string name = answer.By.Name;
        string?[] conditions = (from ?? to) is null
            ? [$"{name}={group.Value}"]
            : [from is null ? null : $"{name}>={from}", to is null ? null : $"{name}<{to}"];
        return group is { Value: null } or { OtherValues: not null } || name.Contains('=')
            ? null
            : $"where={Uri.EscapeDataString(ValueList.Join(conditions.OfType<string>()))}";
    }
}
