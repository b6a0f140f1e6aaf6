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

    public void Remove(TKey key)
    {
        lock (entries)
        {
            entries.Remove(key);
        }
    }

    private async Task<TValue> LoadAsync(TKey key, Func<Task<TValue>> load)
    {
        try
        {
            TValue value = await load();
            MakeRoom(weigh(value));
            return value;
        }
        catch
        {
            Remove(key);
            throw;
        }
    }

    private void MakeRoom(long weight)
    {
        lock (entries)
        {
            foreach ((TKey key, Lazy<Task<TValue>> entry) in entries.Reverse().ToArray())
            {
                if (entry is { IsValueCreated: true, Value.IsCompletedSuccessfully: true }
                    && (weight += weigh(entry.Value.Result)) > capacity)
                {
                    entries.Remove(key);
                }
            }
        }
    }
}
