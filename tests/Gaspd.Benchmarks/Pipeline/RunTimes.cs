using System.CommandLine;

namespace Gaspd.Benchmarks.Pipeline;

/// <summary>
/// What the pipeline adds to the search: <c>gaspd run</c> beside <c>gaspd discover</c>, as whole processes.
/// </summary>
internal static class RunTimes
{
    public static Command Create()
    {
        var command = new Command("pipeline", "The time of gaspd run on Sepsis, beside that of gaspd discover.")
        {
            FirstMap.Create(), FanOutFloor.Create(),
        };
        command.SetAction(_ =>
        {
            DirectoryInfo output = Directory.CreateTempSubdirectory("gaspd-benchmark-");
            MarkdownTable.Header(
                "Sepsis, 50 x 50", "`discover`, s", "`run --triples-per-activity 64`, s", "`run`, s");
            foreach (string method in new[] { "refined", "paper" })
            {
                MarkdownTable.Row(
                    $"`--method {method}` | {Seconds("discover", 1):F1} | {Seconds("run", 64):F1} | "
                    + $"{Seconds("run", 1):F1}");

                double Seconds(string verb, int batch) =>
                    Measured.Gaspd(
                        verb,
                        PublicLog.Named("sepsis").Path,
                        "--out",
                        output.FullName,
                        "--method",
                        method,
                        "--triples-per-activity",
                        $"{batch}").Seconds;
            }

            output.Delete(recursive: true);
        });
        return command;
    }
}
