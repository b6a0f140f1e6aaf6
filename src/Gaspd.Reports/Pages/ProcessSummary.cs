using System.Text.Json;
using Gaspd.Core.Logs;
using Gaspd.Core.Times;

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
    private readonly CaseArrivals? arrivals;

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
            arrivals = CaseArrivals.Of(
                [.. spans.Select(span => new DateTime(calendar.Zone.ToLocal(span.Start)))],
                new DateTime(calendar.Zone.ToLocal(spans.Max(span => span.End))));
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
        arrivals?.Write(json);
    }
}
