using System.CommandLine;

namespace Gaspd.Benchmarks.Reading;

/// <summary><c>gaspd inspect</c> as a whole process.</summary>
internal static class ReadingSpeed
{
    public static Command Create() => PublicLog.Table(
        "reading",
        "The time that gaspd inspect takes to read the public logs.",
        ["Log", "`inspect`, s", "Its peak, MB"],
        log =>
        {
            var inspect = Measured.Median(5, () => Measured.Gaspd("inspect", log.Path, "--json"));
            return $"{log.Name} | {inspect.Seconds:F2} | {inspect.PeakMegabytes:F0}";
        });
}
