namespace Gaspd.Core;

internal static class Concurrently
{
    /// <summary>Computes two values on two cores. Unlike <see cref="Parallel"/>, it does not wrap exceptions.</summary>
    public static (TFirst First, TSecond Second) Run<TFirst, TSecond>(Func<TFirst> first, Func<TSecond> second)
    {
        Task<TSecond> other = Task.Run(second);
        return (first(), other.GetAwaiter().GetResult());
    }
}
