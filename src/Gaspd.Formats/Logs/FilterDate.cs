using System.Globalization;
using Gaspd.Core;
using Gaspd.Core.Times;

namespace Gaspd.Formats.Logs;

/// <summary>
/// The DATE of an option. One that names no offset is in the log's zone, which may be given after it.
/// </summary>
/// <param name="Ticks">The instant in UTC, or what the wall clock shows.</param>
/// <param name="IsLocal">Whether it names no offset.</param>
internal readonly record struct FilterDate(long Ticks, bool IsLocal)
{
    private static readonly string[] Formats =
    [
        "yyyy-MM-ddK", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd HH:mmK",
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK",
    ];

    public static FilterDate? From(DateTimeOffset? instant) =>
        instant is null ? null : new(instant.Value.UtcTicks, false);

    public static FilterDate? TryParse(string text) => DateTime.TryParseExact(
        text.Trim(), Formats, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out DateTime time)
        ? new(time.Ticks, time.Kind == DateTimeKind.Unspecified)
        : null;

    /// <exception cref="BadInputException">The text is no ISO date or instant.</exception>
    public static FilterDate Parse(string option, string text) => TryParse(text) ?? throw new BadInputException(
        $"--{option} must be an ISO date or instant, such as 2025-03-01 or 2025-03-01T09:00+01:00, "
        + $"not {Wording.Quote(text)}.");

    /// <summary>UTC ticks.</summary>
    public long In(Zone zone) => IsLocal ? zone.ToUtc(Ticks) : Ticks;

    public DateTimeOffset ToInstant(Zone zone) => new(In(zone), TimeSpan.Zero);

    /// <summary>Text that <see cref="Parse"/> reads as this date.</summary>
    public override string ToString() => new DateTime(Ticks).ToString(
        !IsLocal ? "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'"
        : Ticks % TimeSpan.TicksPerDay == 0 ? "yyyy-MM-dd"
        : "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF",
        CultureInfo.InvariantCulture);
}
