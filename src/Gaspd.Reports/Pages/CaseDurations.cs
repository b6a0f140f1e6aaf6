using System.Text.Json;
using Gaspd.Core.Models;
using Gaspd.Formats;

namespace Gaspd.Reports.Pages;

/// <summary>A histogram of the time from each case's start to its end.</summary>
/// <param name="Median">In seconds.</param>
/// <param name="P90">The time that nine cases in ten stay within, by nearest rank.</param>
/// <param name="Unit">The unit of <paramref name="Width"/>, as a plural.</param>
/// <param name="Width">The width of each bar.</param>
/// <param name="Bars">The cases in each bar, from 0 upwards.</param>
/// <param name="Longer">The cases beyond the last bar.</param>
internal sealed record CaseDurations(double Median, double P90, string Unit, double Width, int[] Bars, int Longer)
{
    private const int MaxBars = 20;

    // A long tail would otherwise squeeze all the other cases into one bar.
    private const double ShareInBars = 0.97;
    private const double MinShareInBars = 0.75;
    private const double MaxMedians = 7;

    private static readonly (string Name, double Seconds)[] Units =
        [("days", 86_400), ("hours", 3_600), ("minutes", 60), ("seconds", 1)];

    private static readonly double[] RoundWidths = [1, 2, 5, 10];

    public bool Working { get; private init; }

    /// <param name="seconds">Of at least one case. It is sorted in place.</param>
    /// <param name="working">Whether only working hours were counted.</param>
    public static CaseDurations Of(List<double> seconds, bool working = false)
    {
        seconds.Sort();
        double median = (seconds[(seconds.Count - 1) / 2] + seconds[seconds.Count / 2]) / 2;
        double most = seconds[(int)(ShareInBars * seconds.Count)];
        double reach = ((double[])
        [
            Math.Clamp(MaxMedians * median, seconds[(int)(MinShareInBars * seconds.Count)], most), most, seconds[^1],
        ]).FirstOrDefault(time => time > 0, 1);
        (string name, double unit) = Units.Skip(working ? 1 : 0)
            .FirstOrDefault(unit => reach >= 4 * unit.Seconds, Units[^1]);
        double power = Math.Pow(10, Math.Floor(Math.Log10(reach / unit / MaxBars)));
        double width = power * RoundWidths.FirstOrDefault(round => round * power * unit * MaxBars > reach, 10);
        var bars = new int[(int)(reach / (width * unit)) + 2];
        seconds.ForEach(duration => bars[(int)Math.Min(duration / (width * unit), bars.Length - 1)]++);
        return new(median, seconds[(((9 * seconds.Count) + 9) / 10) - 1], name, width, bars[..^1], bars[^1])
        {
            Working = working,
        };
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject("durations");
        json.WriteString("median", Durations.Describe(Median, Working));
        json.WriteString("p90", Durations.Describe(P90, Working));
        json.WriteBoolean("working", Working);
        json.WriteString("unit", Unit);
        json.WriteNumber("width", Width);
        json.WriteNumber("longer", Longer);
        json.WriteArray("bars", Bars, json.WriteNumberValue);
        json.WriteEndObject();
    }
}
