namespace Gaspd.Pipeline.Runs;

internal static class TimeProviderExtensions
{
    public static TimeSpan Since(this TimeProvider time, DateTimeOffset then) => time.GetUtcNow() - then;
}
