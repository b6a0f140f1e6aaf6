using System.Text.Json;
using Gaspd.Core.Logs;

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
        List<(long Start, long End)> spans = [];
        foreach ((_, ReadOnlyMemory<long> times) in log.HasTimes ? log.EachCase() : [])
        {
            if (CaseRecords.Span(times.Span) is (long, long) span)
            {
                spans.Add(span);
            }
        }

        if (spans.Count > 0)
        {
            durations = CaseDurations.Of(
                [.. spans.Select(span => (double)(span.End - span.Start) / TimeSpan.TicksPerSecond)]);
            arrivals = CaseArrivals.Of(
                [.. spans.Select(span => new DateTime(span.Start))], new DateTime(spans.Max(span => span.End)));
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
