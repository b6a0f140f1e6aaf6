using System.CommandLine;

namespace Gaspd.Benchmarks.Search;

/// <summary>Memory at the permitted limits: 20,000 activities and maps up to size 5,000.</summary>
internal static class WideAlphabet
{
    private const int Activities = 20_000;
    private const int Cases = 8_000;

    public static Command Create()
    {
        var program = new Argument<string>("GASPD") { DefaultValueFactory = _ => Measured.GaspdPath };
        var command =
            new Command("wide", "The peak memory of gaspd discover on a log of 20,000 activities.") { program };
        command.SetAction(parsed =>
        {
            DirectoryInfo folder = Directory.CreateTempSubdirectory("gaspd-benchmark-");
            string log = Path.Combine(folder.FullName, "wide.csv");

            // Every case has the same first and last step, and between them some activities that few others have.
            var random = new Random(1);
            File.WriteAllLines(log, Enumerable.Range(0, Cases)
                .SelectMany(id =>
                    ((int[])
                    [
                        0, .. Enumerable.Range(0, 3).Select(i => ((3 * id) + i) % Activities), random.Next(20), 1,
                    ]).Select(step => $"{id},step {step}"))
                .Prepend("case,activity"));
            MarkdownTable.Header("Max size", "`discover`, s", "Peak MB");
            foreach (int size in (int[])[100, 5_000])
            {
                var run = Measured.Run(
                    parsed.GetRequiredValue(program),
                    "discover",
                    log,
                    "--out",
                    folder.FullName,
                    "--max-size",
                    $"{size}",
                    "--generations",
                    "2");
                MarkdownTable.Row($"{size:N0} | {run.Seconds:F1} | {run.PeakMegabytes:F0}");
            }

            folder.Delete(recursive: true);
        });
        return command;
    }
}
