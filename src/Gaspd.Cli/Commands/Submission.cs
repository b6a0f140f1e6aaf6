using Gaspd.Cli.Arguments;
using Gaspd.Cli.Output;
using Gaspd.Formats.Logs;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Gaspd.Reports.Files;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gaspd.Cli.Commands;

/// <summary>What <c>run</c> and <c>submit</c> print while a log goes through a pipeline, and after.</summary>
internal sealed class Submission(ResultFolder? folder, TimeSpan pollInterval) : IDisposable
{
    private static readonly TimeSpan QueueTimeout = TimeSpan.FromSeconds(30);

    private readonly ProgressLine line = new();
    private LogReading reading = new();

    public void Announce(string text) => line.Announce(text);

    public Task<Run> UploadAsync(
        RunStore store,
        string name,
        Stream log,
        IReadOnlyCollection<KeyValuePair<string, string>> options,
        CancellationToken cancellation)
    {
        line.Announce($"Uploading {name}");
        return new LogSubmitter(store, NullLogger.Instance).SubmitAsync(name, log, options, cancellation);
    }

    public async Task FollowAsync(RunStore store, Run run, CancellationToken cancellation) =>
        reading = await new RunClient(store, pollInterval)
            .FollowAsync(run, now => line.Show(Describe(now)), folder, cancellation);

    /// <summary>Call it once the progress line has been disposed of.</summary>
    public void PrintResults()
    {
        LogArgument.Tell(reading.Warnings);
        if (reading.Filter is FilterSummary filter)
        {
            Console.Error.WriteLine(filter.Message);
        }

        if (folder is not null)
        {
            FrontTable.Print(folder.Path);
        }
    }

    public void Dispose() => line.Dispose();

    private static string Describe(Run run) => run.State switch
    {
        RunState.Queued when DateTimeOffset.UtcNow - run.SubmittedAt > QueueTimeout =>
            "Still queued. Older runs go first, if a host is running on this storage",
        RunState.Queued => "Queued",
        RunState.Reading => "Reading the log",
        RunState.Evolving when run.OverviewRounds < run.OverviewTotalRounds =>
            ProgressText.AfterOverviewRounds(run.OverviewRounds - 1, run.OverviewTotalRounds - 1),
        RunState.Evolving or RunState.Refining =>
            ProgressText.AfterRounds(run.Rounds, run.TotalRounds, run.Options.Search),
        _ => ProgressText.Publishing,
    };
}
