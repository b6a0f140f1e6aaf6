using Gaspd.Core.Times;

namespace Gaspd.Core.Cases;

internal enum ClockState : byte
{
    NotStarted,

    /// <summary>The event that starts or ends it has no time.</summary>
    Untimed,

    /// <summary>Its stop came before its start.</summary>
    Early,
    Stopped,
    Cancelled,
    Running,
}

/// <summary>What one case's clock shows.</summary>
/// <param name="State">How it stands.</param>
/// <param name="Start">When it started, as UTC ticks.</param>
/// <param name="Elapsed">The ticks that counted until it ended, or until now if it runs.</param>
internal readonly record struct ClockReading(ClockState State, long Start = EventTimes.None, long Elapsed = 0);

/// <summary>
/// Times a case from its first event of some activities to its first other event of some others. An event counts at its
/// end, so work that is under way neither starts nor stops a clock.
/// </summary>
/// <param name="Start">For each activity, whether it starts the clock. Null for the beginning of the case.</param>
/// <param name="Stop">Whether it stops the clock. Null for the end of the case.</param>
/// <param name="Cancel">Whether it ends the clock without stopping it.</param>
internal sealed record Clock(bool[]? Start, bool[]? Stop, bool[]? Cancel = null)
{
    /// <summary>The clock of the case that a reader is at, as of the table's newest plausible time.</summary>
    public ClockReading Read(CaseReader events, CaseTable table)
    {
        (EventTimes times, long now) = (events.Times, table.NewestTime);
        int first = Find(events, Start, events.First, -1, now);
        (long Start, long End)? span = Start is null || Stop is null ? SpanUntil(events, now) : null;
        if (Start is null ? span is null && (events.Span is not null || events.First == events.End) : first < 0)
        {
            return new(ClockState.NotStarted);
        }

        int last = Find(events, Stop, events.First, first, now);
        int cancel = Find(events, Cancel, first + 1, -1, now);
        bool cancelled = cancel >= 0 && (last < 0 || cancel < last);
        long start = Start is null ? span?.Start ?? EventTimes.None : times.EndOf(first);
        long end = cancelled ? times.EndOf(cancel)
            : Stop is null ? span?.End ?? EventTimes.None
            : last >= 0 ? times.EndOf(last)
            : now;

        // Among equal times the order of events decides, as it does on the map.
        bool early = !cancelled && (end < start || (last >= 0 && last < first));
        return start == EventTimes.None || end == EventTimes.None ? new(ClockState.Untimed, start)
            : early ? new(ClockState.Early, start)
            : new(
                cancelled ? ClockState.Cancelled : Stop is null || last >= 0 ? ClockState.Stopped : ClockState.Running,
                start,
                Math.Max(0, table.Calendar.Elapsed(start, end)));
    }

    private static int Find(CaseReader events, bool[]? activities, int from, int except, long now)
    {
        EventTimes times = events.Times;
        for (int i = Math.Max(from, events.First); activities is not null && i < events.End; i++)
        {
            if (activities[events.Codes[i]] && i != except && times.Times[i] <= now && times.EndOf(i) == times.Times[i])
            {
                return i;
            }
        }

        return -1;
    }

    private static (long Start, long End)? SpanUntil(CaseReader events, long now)
    {
        (long Start, long End)? span = events.Span;
        if (span?.End > now)
        {
            long end = span.Value.Start;
            foreach (long time in events.CaseTimes)
            {
                end = time <= now ? Math.Max(end, time) : end;
            }

            return end <= now ? (span.Value.Start, end) : null;
        }

        return span;
    }
}
