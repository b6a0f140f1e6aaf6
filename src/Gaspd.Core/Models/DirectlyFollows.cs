using Gaspd.Core.Logs;

namespace Gaspd.Core.Models;

internal static class DirectlyFollows
{
    /// <summary>
    /// The number of each step of a trace, the first from its start and the last to its end. Both ends are
    /// <see cref="PrefixTree.Stop"/>.
    /// </summary>
    public static int[] StepsOf(this Numbering<(int From, int To)> steps, ReadOnlySpan<int> trace)
    {
        var walk = new int[trace.Length + 1];
        for (int i = 0; i < walk.Length; i++)
        {
            walk[i] =
                steps.Of((i == 0 ? PrefixTree.Stop : trace[i - 1], i < trace.Length ? trace[i] : PrefixTree.Stop));
        }

        return walk;
    }
}
