namespace Gaspd.EndToEnd.Tests;

/// <summary>
/// Stops a host's work at an exact point, by holding back its requests of some kind until the test has acted.
/// </summary>
internal sealed class Tripwire : IDisposable
{
    private readonly TaskCompletionSource reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<Fate> released = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Tripwire(StorageProxy proxy, string method, string target) => proxy.Decide = request =>
    {
        if (released.Task.IsCompleted || request.Method != method
            || !Uri.UnescapeDataString(request.Target).Contains(target, StringComparison.Ordinal))
        {
            return Task.FromResult(Fate.Pass);
        }

        reached.TrySetResult();
        return released.Task;
    };

    public Task Reached => reached.Task.WaitAsync(Eventually.Timeout);

    /// <summary>What was held back never reaches storage.</summary>
    public void Dispose() => released.SetResult(Fate.Refuse);
}
