using Azure;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Diagnostics;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>
/// Decides which run an upload belongs to, and records a new attempt where one is due. It starts nothing.
/// </summary>
internal sealed class RunRegistry(RunStore store, ILogger logger)
{
    public Task<Run> RecordAsync(Upload upload, RunOptions options, CancellationToken cancellation) =>
        RecordAsync(new Run(upload.KeyFor(options.Identity), upload, options, DateTimeOffset.UtcNow), cancellation);

    /// <summary>Records an upload that cannot even be queued, as a run that has failed.</summary>
    public async Task RefuseAsync(Upload upload, RunError error, CancellationToken cancellation)
    {
        var refused = new Run(upload.KeyFor(error.Message), upload, RunOptions.Default, DateTimeOffset.UtcNow);
        Run run = await RecordAsync(refused.Decided(error), cancellation);
        await new RunEnding(store, logger).EndAsync(run, error, cancellation);
    }

    private async Task<Run> RecordAsync(Run attempt, CancellationToken cancellation)
    {
        while (true)
        {
            Run? earlier = await store.Runs.FindAsync(attempt.Id, cancellation);
            ETag? oldError = null;
            if (earlier is not null)
            {
                if (earlier.Key == attempt.Key || earlier.Error is null)
                {
                    return earlier;
                }

                await new RunEnding(store, logger).EndAsync(earlier, earlier.Error, cancellation);
                oldError = await store.Results.FindErrorAsync(earlier, cancellation);
            }

            if (await store.Runs.TryBeginAsync(attempt, earlier, cancellation))
            {
                if (oldError is ETag version)
                {
                    await store.Results.DeleteErrorAsync(attempt, version, cancellation);
                }

                logger.RunRecorded(attempt.Id, attempt.Upload.Name, attempt.Upload.Bytes);
                return attempt;
            }
        }
    }
}
