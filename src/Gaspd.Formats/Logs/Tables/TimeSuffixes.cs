using System.Text.RegularExpressions;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>Finds the columns that hold a time's AM or PM, and its zone, where the time itself lacks them.</summary>
internal static partial class TimeSuffixes
{
    /// <param name="sample">The table.</param>
    /// <param name="clock">The column with the time of day.</param>
    /// <param name="others">The columns that have no role yet.</param>
    /// <param name="cases">The cases of the first rows.</param>
    /// <param name="context">The read.</param>
    public static int[] Find(TableSample sample, int clock, int[] others, SampleCases cases, ReadContext context)
    {
        if (sample.Filled(clock).FirstOrDefault(cell => !TimeColumn.IsMissing(cell)) is not string example
            || TimeParser.Parse(example) is not { Clock: not null, Offset: null, Region: null })
        {
            return [];
        }

        // Where a start and an end each have one, it stands to the right of its time.
        others = [.. others.OrderBy(column => column < clock)];
        IEnumerable<int> halves = others.Where(column => !example.EndsWith("m", StringComparison.OrdinalIgnoreCase)
            && sample.Holds(column, cell => NameDecoder.Key(cell) is "am" or "pm"));
        string KeyOf(int column) => NameDecoder.Key(sample.Headers[column]);
        int[] named = Utc().IsMatch(KeyOf(clock))
            ? []
            : [.. others.Where(column => ZoneHeader().IsMatch(KeyOf(column)))];
        int[] zones = [.. named.Where(column => sample.Holds(column, cell => IsZone(cell, KeyOf(column))))];
        int doubtful =
            named.FirstOrDefault(column => TimeZoneHeader().IsMatch(KeyOf(column)) && cases.Varies(column), -1);
        if (zones.Length == 0 && doubtful >= 0)
        {
            context.Warn(
                1,
                $"Could not read {Wording.Quote(sample.Headers[doubtful])} as time zones, so took all times as UTC. "
                + "Export offsets such as +01:00, or regions such as Europe/Paris.");
        }

        return [.. halves.Take(1), .. zones.Take(1)];
    }

    // A plain number may be a delivery zone, a position in a queue, or minutes with either sign.
    private static bool IsZone(string cell, string key) =>
        (NumericTime.Parse(cell) is not NumericTime number || cell is ['+' or '-', _, _, _, _]
            || (decimal.Abs(number.Value) <= 14 && decimal.IsInteger(number.Value) && TimeZoneHeader().IsMatch(key)))
        && TimeParser.Parse($"2000-01-01 12:00:00 {SplitTime.Zone(cell)}")
            is { Offset: not null } or { Region: not null };

    [GeneratedRegex("utc|gmt")]
    private static partial Regex Utc();

    [GeneratedRegex("zone|offset|^tz|tz$")]
    private static partial Regex ZoneHeader();

    [GeneratedRegex("timezone|zeitzone|utc|gmt|^tz|(time|stamp|event)tz$")]
    private static partial Regex TimeZoneHeader();
}
