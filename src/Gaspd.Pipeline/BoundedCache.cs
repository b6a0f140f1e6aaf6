namespace Gaspd.Pipeline;

/// <summary>
/// Keeps the most recently used values, up to a total weight. Callers who ask for the same key at once share one load,
/// and a load that fails is forgotten. Unlike MemoryCache it always takes the newest value, however heavy.
/// </summary>
internal sealed class BoundedCache<TKey, TValue>(long capacity, Func<TValue, long> weigh)
    where TKey : notnull
{
    private readonly OrderedDictionary<TKey, Lazy<Task<TValue>>> entries = [];

    public async Task<TValue> GetAsync(TKey key, Func<Task<TValue>> load)
    {
        Lazy<Task<TValue>>? entry;
        lock (entries)
        {
            entries.Remove(key, out entry);
            entries.Add(key, entry ??= new(() => LoadAsync(key, load)));
        }

        return await entry.Value;
    }

    /// <summary>Gives the value that is removed, if it had been loaded.</summary>
    public TValue? Remove(TKey key)
    {
        lock (entries)
        {
            return entries.Remove(key, out Lazy<Task<TValue>>? entry) && IsLoaded(entry) ? entry.Value.Result : default;
        }
    }

    private static bool IsLoaded(Lazy<Task<TValue>> entry) =>
        entry is { IsValueCreated: true, Value.IsCompletedSuccessfully: true };

    private async Task<TValue> LoadAsync(TKey key, Func<Task<TValue>> load)
    {
        try
        {
            TValue value = await load();
            Evict(weigh(value));
            return value;
        }
        catch
        {
            Remove(key);
            throw;
        }
    }

    private void Evict(long weight)
    {
        lock (entries)
        {
            foreach ((TKey key, Lazy<Task<TValue>> entry) in entries.Reverse().ToArray())
            {
                if (IsLoaded(entry) && (weight += weigh(entry.Value.Result)) > capacity)
                {
                    entries.Remove(key);
                }
            }
        }
    }
}
