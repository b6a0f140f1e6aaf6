using NodaTime;
using NodaTime.TimeZones;

namespace Gaspd.Core.Times;

/// <summary>
/// Converts between UTC and a zone's wall clock, both as ticks. The rules come with the package and not from the
/// machine, so every host gives the same answer.
/// </summary>
internal sealed class Zone
{
    private const long UnixEpoch = 621_355_968_000_000_000;
    private const long Day = TimeSpan.TicksPerDay;

    // Dates at the ends of the calendar only stand for "no time", and an offset would push them out of it.
    private const long First = 4 * Day;
    private const long Last = 3_652_054 * Day;

    // Typed as object so that a log in UTC never loads the package.
    private readonly object? rules;
    private OffsetPeriod recent = new(0, 0, 0);

    private Zone(string id, object? rules) => (Id, this.rules) = (id, rules);

    public static Zone Utc { get; } = new("UTC", null);

    public static IReadOnlyCollection<string> Ids => DateTimeZoneProviders.Tzdb.Ids;

    public string Id { get; }

    /// <summary>The zone of an IANA name in any letter case, or null.</summary>
    public static Zone? Find(string name) =>
        Ids.FirstOrDefault(id => id.Equals(name, StringComparison.OrdinalIgnoreCase)) is string found
            ? new Zone(found, DateTimeZoneProviders.Tzdb[found])
            : null;

    public long ToLocal(long utc) => rules is null || utc is < First or > Last ? utc : utc + PeriodAt(utc).Offset;

    /// <summary>A time that the clock shows twice is the first. One that it skips moves on by the gap.</summary>
    public long ToUtc(long local)
    {
        if (rules is null || local is < First or > Last)
        {
            return local;
        }

        OffsetPeriod before = PeriodAt(local - Day);
        if (local - before.Offset < before.End)
        {
            return local - before.Offset;
        }

        long after = local - PeriodAt(before.End).Offset;
        return after >= before.End ? after : local - before.Offset;
    }

    // Times come in runs, so the last period usually serves. It is immutable, which makes sharing it safe.
    private OffsetPeriod PeriodAt(long utc) =>
        recent is var period && utc >= period.Start && utc < period.End ? period : recent = LookUp(utc);

    private OffsetPeriod LookUp(long utc)
    {
        ZoneInterval interval = ((DateTimeZone)rules!).GetZoneInterval(Instant.FromUnixTimeTicks(utc - UnixEpoch));
        return new(
            interval.HasStart ? interval.Start.ToUnixTimeTicks() + UnixEpoch : long.MinValue,
            interval.HasEnd ? interval.End.ToUnixTimeTicks() + UnixEpoch : long.MaxValue,
            interval.WallOffset.Ticks);
    }

    private sealed record OffsetPeriod(long Start, long End, long Offset);
}
