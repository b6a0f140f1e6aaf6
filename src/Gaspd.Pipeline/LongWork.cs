namespace Gaspd.Pipeline;

internal static class LongWork
{
    /// <summary>
    /// Computes on a thread of its own, which leaves the pool free to renew leases and to answer requests.
    /// </summary>
    public static Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(
            work,
            cancellation,
            TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
            TaskScheduler.Default);
}
