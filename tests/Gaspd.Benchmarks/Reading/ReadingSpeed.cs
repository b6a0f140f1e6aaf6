using System.CommandLine;
using Gaspd.Testing;

namespace Gaspd.Benchmarks.Reading;

/// <summary>
/// <c>gaspd inspect</c> beside the Python script that comes with the public logs, as whole processes.
/// </summary>
internal static class ReadingSpeed
{
    public static Command Create()
    {
        var command =
            new Command("reading", "The time that gaspd inspect takes to read public logs, beside check.py's.");
        command.SetAction(_ =>
        {
            MarkdownTable.Header("Log", "`inspect`, s", "Its peak, MB", "`check.py stats`, s", "Times as fast");
            foreach (PublicLog log in new[] { "sepsis", "bpic12", "rtfm" }.Select(PublicLog.Named))
            {
                var ours = Measured.Median(5, () => Measured.Gaspd("inspect", log.Path, "--json"));
                var theirs = Measured.Median(
                    3,
                    () => Measured.Run("python3", Path.Combine(Repository.PublicData, "check.py"), "stats", log.Path));
                MarkdownTable.Row(
                    $"{log.Name} | {ours.Seconds:F2} | {ours.PeakMegabytes:F0} | {theirs.Seconds:F2} | "
                    + $"{theirs.Seconds / ours.Seconds:F1}");
            }
        });
        return command;
    }
}
