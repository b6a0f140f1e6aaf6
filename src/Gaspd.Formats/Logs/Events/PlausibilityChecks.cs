using System.Runtime.CompilerServices;
using Gaspd.Core.Logs;

namespace Gaspd.Formats.Logs.Events;

/// <summary>Looks at the cases as an analyst would, for the signs that a log was read by the wrong columns.</summary>
internal sealed class PlausibilityChecks(ReadContext context)
{
    // A real log has exceptions, so a sign counts when it holds nearly everywhere.
    private const double NearlyAll = 0.9;
    private const int MinEvents = 3;
    private const int MinUniqueNames = 20;

    private long events;
    private long singles;
    private long longer;
    private long oneActivity;
    private long oneTime;
    private long doubled;

    /// <summary>Takes note of a case, before any filter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> trace, ReadOnlySpan<long> times)
    {
        events += trace.Length;
        singles += trace.Length == 1 ? 1 : 0;
        if (trace.Length < 2)
        {
            return;
        }

        longer++;
        oneActivity += trace.ContainsAnyExcept(trace[0]) ? 0 : 1;
        oneTime += times is [not CaseRecords.NoTime, ..] && !times.ContainsAnyExcept(times[0]) ? 1 : 0;
        for (int i = 1; i < trace.Length; i++)
        {
            if (trace[i] == trace[i - 1])
            {
                (doubled, i) = (doubled + 2, i + 1);
            }
        }
    }

    public void Report(int activities)
    {
        LogReading reading = context.Reading;
        if (events < MinEvents && singles < 2)
        {
            return;
        }

        bool table = reading.Columns.Count > 0;
        bool explained = reading.HasLifecyclePairs && context.Options.Lifecycle is null;
        string activity = Wording.Quote(reading.Activity ?? "");
        context.Warn(
            table && singles >= NearlyAll * (singles + longer) ? singles : 0,
            $"{Share(singles, singles + longer)} only one event. If {Wording.Quote(reading.Case ?? "")} is an id of "
            + "the row, name the case id with --case. If the table has one row per case, reshape it to one per event.");
        context.Warn(
            oneTime >= NearlyAll * longer ? oneTime : 0,
            $"{Share(oneTime, longer)} the same time on all events, so times neither order them nor show any wait. "
            + "If that is a date of the case, name the time of the event with --timestamp.");
        bool constant = oneActivity >= NearlyAll * longer && oneActivity > 0;
        context.Warn(
            constant && !explained ? oneActivity : 0,
            $"{Share(oneActivity, longer)} the same activity on all events. If {activity} describes the case, name "
            + "the activity with --activity.");
        context.Warn(
            !constant && !explained && doubled >= NearlyAll * events ? doubled : 0,
            "Nearly every activity comes twice in a row. If a column tells starts from completions, give its word "
            + "for a completion to --lifecycle. Otherwise the export may hold each row twice.");
        context.Warn(
            activities >= MinUniqueNames && activities >= NearlyAll * events && longer > 1 ? activities : 0,
            $"Nearly every event has an activity of its own. If {activity} is an id or free text, name the activity "
            + "with --activity.");
    }

    private static string Share(long some, long all) => some == all ? "Every case has" : "Nearly every case has";
}
