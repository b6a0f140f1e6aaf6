using Gaspd.Core;
using Gaspd.Core.Times;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Events;

/// <summary>Which file each row is from, and what the times of each file are like.</summary>
internal sealed class LogFiles
{
    // Hours are left out: a log of events on the hour is likelier than an export that drops the minutes.
    private static readonly long[] Units =
        [TimeSpan.TicksPerDay, TimeSpan.TicksPerMinute, 10_000_000, 1_000_000, 100_000, 10_000, 10, 1];

    private readonly List<int> starts;
    private readonly (long Unit, double MeanTime)[] files;
    private int recent;

    public LogFiles(EventTable table, Column<long>? times, Zone zone)
    {
        starts = table.FileStarts;
        files = new (long, double)[starts.Count];
        for (int file = 0; times is not null && files.Length > 1 && file < files.Length; file++)
        {
            (int unit, double sum, int count) = (0, 0, 0);
            for (int row = starts[file]; row < (file + 1 < starts.Count ? starts[file + 1] : table.Count); row++)
            {
                if (times[row] is not TimeReading.Missing and long time)
                {
                    (sum, count) = (sum + time, count + 1);
                    while ((unit == 0 ? zone.ToLocal(time) : time) % Units[unit] != 0)
                    {
                        unit++;
                    }
                }
            }

            files[file] = (count == 0 ? 0 : Units[unit], sum / Math.Max(1, count));
        }

        DifferInPrecision = files.Select(file => file.Unit).Where(unit => unit > 0).Distinct().Count() > 1;
    }

    public int Count => files.Length;

    public bool DifferInPrecision { get; }

    public int Of(int row)
    {
        if (row < starts[recent] || (recent + 1 < starts.Count && row >= starts[recent + 1]))
        {
            recent = starts.BinarySearch(row) is int at && at < 0 ? ~at - 1 : at;
        }

        return recent;
    }

    /// <summary>The ticks to which a file's times seem to be rounded. It is 1 where all files are alike.</summary>
    public long Unit(int file) => DifferInPrecision ? Math.Max(1, files[file].Unit) : 1;

    public double MeanTime(int file) => files[file].MeanTime;
}
