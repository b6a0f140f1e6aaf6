using System.Collections.Concurrent;

namespace Gaspd.Core;

/// <summary>A pool of buffers that are costly to allocate. It grows to the number of concurrent callers.</summary>
internal sealed class BufferPool<T>(Func<T> create)
    where T : class
{
    private readonly ConcurrentStack<T> idle = new();

    /// <summary>If the work throws, its buffer is discarded, since it may be half changed.</summary>
    public TResult Use<TResult>(Func<T, TResult> work)
    {
        T buffer = idle.TryPop(out T? spare) ? spare : create();
        TResult result = work(buffer);
        idle.Push(buffer);
        return result;
    }
}
