using System.CommandLine;
using System.Diagnostics;

namespace Gaspd.Benchmarks;

/// <summary>One run of a program, from start to exit.</summary>
/// <param name="Seconds">Wall time.</param>
/// <param name="PeakMegabytes">The process's own peak resident memory, without its children's.</param>
/// <param name="Output">What it wrote to standard output.</param>
internal sealed record Measured(double Seconds, double PeakMegabytes, string Output)
{
    /// <summary>The gaspd command that GASPD_COMMAND names, or else the one built with the benchmarks.</summary>
    public static string GaspdPath { get; } = Environment.GetEnvironmentVariable("GASPD_COMMAND")
        ?? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "gaspd.exe" : "gaspd");

    public static Argument<string[]> Builds() =>
        new("GASPD") { Description = "The gaspd commands to measure.", DefaultValueFactory = _ => [GaspdPath] };

    public static Measured Gaspd(params string[] arguments) => Run(GaspdPath, arguments);

    /// <summary>The run with the median time.</summary>
    public static Measured Median(int runs, Func<Measured> run) =>
        Enumerable.Range(0, runs).Select(_ => run()).OrderBy(one => one.Seconds).ElementAt(runs / 2);

    /// <exception cref="InvalidOperationException">The program failed.</exception>
    public static Measured Run(string program, params string[] arguments)
    {
        long started = Stopwatch.GetTimestamp();
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(20))
        {
            peak = Math.Max(peak, PeakSoFar(process));
        }

        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        return process.ExitCode == 0
            ? new Measured(seconds, peak / 1e6, output.Result)
            : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed: {errors.Result}");
    }

    // The system keeps the peak, but only while the process lives.
    private static long PeakSoFar(Process process)
    {
        try
        {
            process.Refresh();
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
