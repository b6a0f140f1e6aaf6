using System.Text.Json;
using Gaspd.Pipeline.Diagnostics;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Gaspd.Pipeline.Orchestration;

/// <summary>
/// Durable Task cannot stop an activity, so each watches its run's row, and gives up once the outcome is decided.
/// </summary>
internal sealed class ActivityGuard(RunStore store, ILogger logger)
{
    /// <summary>
    /// Durable Task delivers a dead worker's activity for ever, so one that kills workers would never end by itself.
    /// </summary>
    public const int MaxWorkers = 12;

    private static readonly TimeSpan WatchInterval = TimeSpan.FromSeconds(2);

    // One read of the row serves all of a run's activities that start in the same interval.
    private readonly BoundedCache<(RunKey Key, long Interval), Run?> recent = new(256, _ => 1);

    // To spare storage, only a worker's first activity of each run is counted. An activity that kills workers soon is
    // the only one left of its run, and so is every new worker's first.
    private readonly BoundedCache<RunKey, bool> counted = new(4096, _ => 1);
    private readonly RunEnding ending = new(store, logger);

    /// <summary>
    /// Runs one activity's work. Gives the default if the run ended before it or meanwhile. The work gets the run
    /// without its progress, which may be seconds old here: only <see cref="AdvanceAsync"/> and the row tell that.
    /// </summary>
    public Task<T?> RunAsync<T>(string step, RunKey key, object input, Func<Run, CancellationToken, Task<T?>> work) =>
        Telemetry.TraceAsync(logger, step, key, async () =>
        {
            if (await FindRecentAsync(key) is not Run run)
            {
                return default;
            }

            using var ended = new CancellationTokenSource();
            using var ticks = new PeriodicTimer(WatchInterval, store.Time);
            _ = WatchAsync(key, ticks, ended);
            try
            {
                await counted.GetAsync(key, () => CountWorkerAsync(run, step, input));
                return await work(new Run(key, run.Upload, run.Options, run.SubmittedAt), ended.Token);
            }
            catch (Exception)
            {
                if (await FindAsync(key, CancellationToken.None) is not null)
                {
                    throw;
                }

                await ending.DiscardLateWritesAsync(run, CancellationToken.None);
                return default;
            }
        });

    /// <summary>
    /// Gives the run's row as it is now. If the run has ended it throws, and the activity's writes are undone.
    /// </summary>
    public async Task<Run> ConfirmAsync(RunKey key, CancellationToken cancellation) =>
        await FindAsync(key, cancellation) ?? throw new OperationCanceledException();

    /// <summary>
    /// Like <see cref="ConfirmAsync"/>, and records progress. A late duplicate never moves the state back.
    /// </summary>
    public async Task<Run> AdvanceAsync(RunKey key, Func<Run, Run> change, CancellationToken cancellation) =>
        await store.Runs.UpdateAsync(
            key,
            run => run.Outcome is null && change(run) is var changed && changed.State >= run.State ? changed : run,
            cancellation) is { Outcome: null } advanced
            ? advanced
            : throw new OperationCanceledException();

    private async Task<bool> CountWorkerAsync(Run run, string step, object input)
    {
        if (await store.Scratch.CountWorkerAsync(
            run.Key, step + JsonSerializer.Serialize(input), CancellationToken.None) > MaxWorkers)
        {
            await ending.EndAsync(
                run,
                RunError.Fault($"Workers kept stopping in the step {step}, most likely for lack of memory."),
                CancellationToken.None);
        }

        return await ConfirmAsync(run.Key, CancellationToken.None) is not null;
    }

    private async Task<Run?> FindAsync(RunKey key, CancellationToken cancellation) =>
        await store.Runs.FindAsync(key, cancellation) is { Outcome: null } run ? run : null;

    private Task<Run?> FindRecentAsync(RunKey key) =>
        recent.GetAsync(
            (key, store.Time.GetUtcNow().Ticks / WatchInterval.Ticks),
            () => FindAsync(key, CancellationToken.None));

    private async Task WatchAsync(RunKey key, PeriodicTimer ticks, CancellationTokenSource ended)
    {
        while (await ticks.WaitForNextTickAsync())
        {
            // The work itself will notice if storage is down.
            Task<Run?> lookup = FindRecentAsync(key);
            await ((Task)lookup).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (lookup is { IsCompletedSuccessfully: true, Result: null })
            {
                await ended.CancelAsync();
            }
        }
    }
}
