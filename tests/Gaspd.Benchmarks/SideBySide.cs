using System.CommandLine;

namespace Gaspd.Benchmarks;

/// <summary>This build against another. They take turns, so that a slow spell of the machine falls on both.</summary>
internal static class SideBySide
{
    private static readonly string[] Jobs =
    [
        "discover sepsis", "discover bpic12", "discover bpic13op", "discover sepsis --method paper",
        "discover bpic12 --method paper", "run sepsis", "inspect bpic12",
    ];

    public static Command Create()
    {
        var other = new Argument<string>("GASPD") { Description = "The gaspd command of another build." };
        var runs = new Option<int>("--runs") { DefaultValueFactory = _ => 3 };
        var only = new Option<string>("--only") { Description = "The start of the commands to time, such as 'run'." };
        var command = new Command("against", "Median times of this build and of another.") { other, runs, only };
        command.SetAction(parsed =>
        {
            DirectoryInfo output = Directory.CreateTempSubdirectory("gaspd-benchmark-");
            MarkdownTable.Header("Command", "The other build, s", "This build, s", "Ratio");
            foreach (string job in Jobs.Where(job =>
                job.StartsWith(parsed.GetValue(only) ?? "", StringComparison.Ordinal)))
            {
                string[] words = job.Split(' ');
                string[] arguments =
                [
                    words[0],
                    PublicLog.Named(words[1]).Path,
                    .. words[2..],
                    .. words[0] == "inspect" ? [] : (string[])["--out", output.FullName],
                ];
                (double Theirs, double Ours)[] pairs = [.. Enumerable.Range(0, parsed.GetValue(runs))
                    .Select(_ =>
                        (
                            Measured.Run(parsed.GetRequiredValue(other), arguments).Seconds,
                            Measured.Gaspd(arguments).Seconds))];
                (double theirs, double ours) =
                    (Median(pairs.Select(pair => pair.Theirs)), Median(pairs.Select(pair => pair.Ours)));
                MarkdownTable.Row($"`{job}` | {theirs:F2} | {ours:F2} | {ours / theirs:F2}");
            }

            output.Delete(recursive: true);
        });
        return command;
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);
}
