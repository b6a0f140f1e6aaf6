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

    /// <summary>The same, once a semaphore admits it.</summary>
    public static async Task<T> RunAsync<T>(Func<T> work, SemaphoreSlim limit, CancellationToken cancellation)
    {
        await limit.WaitAsync(cancellation);
        try
        {
            return await RunAsync(work, cancellation);
        }
        finally
        {
            limit.Release();
        }
    }
}
