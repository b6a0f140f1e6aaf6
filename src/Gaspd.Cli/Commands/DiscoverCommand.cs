using System.CommandLine;
using Gaspd.Cli.Arguments;
using Gaspd.Cli.Output;
using Gaspd.Core.Changes;
using Gaspd.Core.Overview;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;
using Gaspd.Reports.Files;
using Gaspd.Reports.Results;

namespace Gaspd.Cli.Commands;

internal static class DiscoverCommand
{
    public static Command Create()
    {
        var log = new LogArgument();
        var output = new Option<string>("--out")
        {
            Description = "The folder for the results.",
            HelpName = "DIR",
            Required = true,
        };
        var command =
            new Command("discover", "Finds the front in this process, on all cores, with no storage.") { log, output };
        var flags = new OptionFlags(command, OptionGroups.All);
        command.SetAction((parsed, cancellation) => Task.Run(
            () =>
            {
                RunOptions options = flags.Read(parsed);
                _ = Task.Run(ResultFiles.WarmUp, cancellation);
                LogFile file = log.Read(parsed, options, cancellation);
                Discover(file, options, ResultFolder.Prepare(parsed.GetRequiredValue(output)), cancellation);
            },
            cancellation));
        return command;
    }

    private static void Discover(LogFile file, RunOptions options, ResultFolder folder, CancellationToken cancellation)
    {
        SearchSettings settings = options.Search;
        Comparison? changes =
            options.Watch is int days ? LogComparison.Watch(file.Log, days, file.AttributeChanges) : null;
        using (var line = new ProgressLine())
        {
            var overviewRounds = new Rounds(line, ProgressText.AfterOverviewRounds);
            OverviewFront overview = Discovery.RunOverview(file.Log, settings, overviewRounds, cancellation);
            var rounds = new Rounds(line, (finished, planned) => ProgressText.AfterRounds(finished, planned, settings));
            Front front = Discovery.Run(file.Log, settings, rounds, cancellation);
            line.Announce(ProgressText.Publishing);
            folder.Write(
                new RunResult(LogSummary.Of(file), file.Log, settings, front)
                {
                    Overview = overview,
                    Changes = changes,
                    Deadlines = file.Deadlines,
                    WithCases = options.Cases,
                },
                cancellation);
        }

        FrontTable.Print(folder.Path);
    }

    // Progress<T> would report from another thread, perhaps after the search has ended.
    private sealed class Rounds(ProgressLine line, Func<int, int, string> describe) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => line.Show(describe(value.Rounds, value.TotalRounds));
    }
}
