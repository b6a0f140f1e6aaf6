using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Orchestration;

/// <summary>
/// How many activities a run may have in flight. All runs share one queue of activities, where each step of a small log
/// would wait for a whole round of a huge one. So while a much smaller log is open, a large one fills only half of one
/// worker's slots.
/// </summary>
internal static class FanOutWindow
{
    public const int Wide = 256;

    private const long LargeLogBytes = 1 << 20;

    /// <summary>
    /// The activities that a worker should take at once: one per core that computes, and one that waits for storage.
    /// </summary>
    public static int SlotsPerWorker => 2 * Environment.ProcessorCount;

    public static async Task<int> OfAsync(RunRows runs, Run run, CancellationToken cancellation) =>
        run.Upload.Bytes >= LargeLogBytes
        && await runs.HasOpenAsync(1, run.Upload.Bytes / RunQueue.MuchLarger, null, cancellation)
            ? SlotsPerWorker / 2
            : Wide;
}
