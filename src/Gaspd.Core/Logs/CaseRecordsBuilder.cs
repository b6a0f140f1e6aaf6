using Gaspd.Core.Times;

namespace Gaspd.Core.Logs;

/// <summary>
/// Collects the times and ids of cases in the order of the file, and groups them by variant at the end.
/// </summary>
internal sealed class CaseRecordsBuilder
{
    private readonly Column<long> times = new();
    private readonly Column<long> starts = new();
    private readonly List<int> variants = [];
    private readonly List<string> ids = [];
    private long newest = EventTimes.None;
    private int events;

    public void Add(int variant, int length, ReadOnlySpan<long> ends, ReadOnlySpan<long> begins, string? id)
    {
        variants.Add(variant);
        if (id is not null)
        {
            ids.Add(id);
        }

        Append(times, ends);
        Append(starts, begins);
        events = checked(events + length);
    }

    /// <summary>Null unless every case of the log was added here, and there are times or ids.</summary>
    /// <param name="log">The log of these cases.</param>
    /// <param name="variantOf">The log's number for each variant that was given to <see cref="Add"/>.</param>
    public CaseRecords? Build(EventLog log, int[] variantOf)
    {
        bool hasIds = ids.Count > 0 && ids.Count == variants.Count;
        if (variants.Count != log.CaseCount || (times.Count == 0 && !hasIds))
        {
            return null;
        }

        int[] final = [.. variants.Select(variant => variantOf[variant])];
        return new CaseRecords(Group(times, log, final), newest, hasIds ? [.. ids] : null, hasIds ? final : null)
        {
            Starts = times.Count == 0 ? [] : Group(starts, log, final),
        };
    }

    private static long[] Group(Column<long> column, EventLog log, int[] variants)
    {
        if (column.Count == 0)
        {
            return [];
        }

        column.PadTo((int)log.EventCount, EventTimes.None);
        long[] grouped = GC.AllocateUninitializedArray<long>(column.Count);
        (int[] next, int read) = (log.FirstEvents(), 0);
        foreach (int variant in variants)
        {
            for (int left = log.Trace(variant).Length; left > 0; left--)
            {
                grouped[next[variant]++] = column[read++];
            }
        }

        return grouped;
    }

    // A column stays empty as long as no case has a time for it.
    private void Append(Column<long> column, ReadOnlySpan<long> values)
    {
        if (values.ContainsAnyExcept(EventTimes.None))
        {
            column.PadTo(events, EventTimes.None);
            foreach (long value in values)
            {
                column.Add(value);
                newest = Math.Max(newest, value);
            }
        }
    }
}
