namespace Gaspd.Core.Logs;

/// <summary>
/// Collects the times and ids of cases in the order of the file, and groups them by variant at the end.
/// </summary>
internal sealed class CaseRecordsBuilder
{
    // Chunks, since a list that doubles would need three times the memory of its times while it grows.
    private const int ChunkLength = 1 << 16;

    private readonly List<long[]> chunks = [];
    private readonly List<(int Variant, bool Timed)> cases = [];
    private readonly List<string> ids = [];
    private long timeCount;
    private long newest = CaseRecords.NoTime;

    public void NoteTime(long time) => newest = Math.Max(newest, time);

    public void Add(int variant, ReadOnlySpan<long> times, string? id)
    {
        bool timed = times.ContainsAnyExcept(CaseRecords.NoTime);
        cases.Add((variant, timed));
        if (id is not null)
        {
            ids.Add(id);
        }

        foreach (long time in timed ? times : [])
        {
            if (timeCount % ChunkLength == 0)
            {
                chunks.Add(new long[ChunkLength]);
            }

            chunks[^1][timeCount++ % ChunkLength] = time;
            NoteTime(time);
        }
    }

    /// <summary>Null unless every case of the log was added here, and there are times or ids.</summary>
    /// <param name="log">The log of these cases.</param>
    /// <param name="variantOf">The log's number for each variant that was given to <see cref="Add"/>.</param>
    public CaseRecords? Build(EventLog log, int[] variantOf)
    {
        bool hasIds = ids.Count > 0 && ids.Count == cases.Count;
        if (cases.Count != log.CaseCount || (timeCount == 0 && !hasIds))
        {
            return null;
        }

        var records = new CaseRecords(timeCount == 0 ? [] : GroupTimes(log, variantOf), newest);
        return hasIds
            ? records with { Ids = [.. ids], Variants = [.. cases.Select(one => variantOf[one.Variant])] }
            : records;
    }

    private long[] GroupTimes(EventLog log, int[] variantOf)
    {
        var times = new long[log.EventCount];
        int[] next = log.FirstEvents();
        long read = 0;
        foreach ((int added, bool timed) in cases)
        {
            int variant = variantOf[added];
            for (int left = log.Trace(variant).Length; left > 0; left--)
            {
                times[next[variant]++] = timed
                    ? chunks[(int)(read / ChunkLength)][read++ % ChunkLength]
                    : CaseRecords.NoTime;
            }
        }

        return times;
    }
}
