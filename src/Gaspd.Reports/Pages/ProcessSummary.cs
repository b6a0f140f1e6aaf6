using System.Globalization;
using System.Text.Json;
using Gaspd.Core.Logs;
using Gaspd.Core.Measures;
using Gaspd.Core.Times;
using Gaspd.Formats;
using Gaspd.Reports.Results;

namespace Gaspd.Reports.Pages;

/// <summary>
/// What a page says of a log before any map: how many cases, when, how long they take and how they end. It holds no
/// case id and no attribute's value.
/// </summary>
internal sealed class ProcessSummary
{
    private const int MaxEndings = 5;

    private readonly EventLog log;
    private readonly CaseDurations? durations;
    private readonly Arrivals? arrivals;

    public ProcessSummary(EventLog log)
    {
        (this.log, EventsPerActivity) = (log, log.EventsPerActivity());
        (long Start, long End)[] spans = log.HasTimes
            ? [.. log.EachSpan().Where(one => one.Span is not null).Select(one => one.Span!.Value)]
            : [];
        if (spans.Length > 0)
        {
            WorkingCalendar calendar = log.Records!.Calendar;
            durations = CaseDurations.Of(
                [.. spans.Select(span => calendar.Seconds(span.Start, span.End))], !calendar.CountsAllTime);
            arrivals = ArrivalsOf(spans, calendar.Zone);
        }
    }

    public long[] EventsPerActivity { get; }

    public void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteNumber("activities", EventsPerActivity.Count(events => events > 0));
        json.WriteNumber("variants", log.VariantCount);
        json.WriteObjects(
            "endings",
            Enumerable.Range(0, log.VariantCount)
                .AggregateBy(
                    variant => log.Trace(variant) is [.., int last] ? last : -1,
                    0,
                    (cases, variant) => cases + log.Cases(variant))
                .OrderByDescending(ending => ending.Value).Take(MaxEndings),
            ending =>
            {
                json.WriteString("name", ending.Key < 0 ? null : log.Activities[ending.Key]);
                json.WriteNumber("count", ending.Value);
            });
        durations?.Write(json);
        if (arrivals is not null)
        {
            json.WriteStartObject("arrivals");
            json.WriteString("first", Iso(arrivals.First));
            json.WriteString("last", Iso(arrivals.Last));
            json.WriteString("unit", FrontJson.Word(arrivals.Unit));
            json.WriteArray("edges", arrivals.Edges.Select(Iso), json.WriteStringValue);
            json.WriteArray("bars", arrivals.Bars, json.WriteNumberValue);
            json.WriteEndObject();
        }
    }

    private static Arrivals ArrivalsOf((long Start, long End)[] spans, Zone zone)
    {
        long[] starts = Array.ConvertAll(spans, span => span.Start);
        Period unit = PeriodGroups.Fitting(starts.Max() - starts.Min());
        CaseGroups periods = PeriodGroups.Of(starts, unit, zone);
        return new Arrivals(
            DateOf(starts.Min()),
            DateOf(spans.Max(span => span.End)),
            unit,
            [.. periods.Groups.Select(period => period.Days!.Value.First), periods.Groups[^1].Days!.Value.End],
            [.. periods.Members().Select(cases => cases.Length)]);

        DateOnly DateOf(long instant) => DateOnly.FromDateTime(new DateTime(zone.ToLocal(instant)));
    }

    private static string Iso(DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    /// <summary>The log's first and last day, and the cases that start between each two edges.</summary>
    private sealed record Arrivals(DateOnly First, DateOnly Last, Period Unit, DateOnly[] Edges, int[] Bars);
}
