using System.Diagnostics;

namespace Gaspd.Testing;

/// <summary>Waits for what other processes do. Its timeout only ends a test that hangs: it measures nothing.</summary>
internal static class Eventually
{
    public static readonly TimeSpan Timeout = TimeSpan.FromMinutes(5);

    /// <param name="what">Named in the error.</param>
    /// <param name="look">Gives null until it is there.</param>
    /// <param name="explain">Adds to the error what was there instead.</param>
    public static async Task<T> GetAsync<T>(string what, Func<Task<T?>> look, Func<Task<string>>? explain = null)
        where T : class
    {
        long start = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(start) < Timeout)
        {
            if (await look() is T found)
            {
                return found;
            }

            // Soon at first, and then seldom enough to leave the cores to the work that is awaited.
            await Task.Delay(
                TimeSpan.FromSeconds(Math.Clamp(Stopwatch.GetElapsedTime(start).TotalSeconds / 10, 0.05, 0.5)));
        }

        throw new TimeoutException($"Waited in vain for {what}. {(explain is null ? "" : await explain())}");
    }

    public static Task TrueAsync(string what, Func<Task<bool>> look, Func<Task<string>>? explain = null) =>
        GetAsync(what, async () => await look() ? what : null, explain);
}
