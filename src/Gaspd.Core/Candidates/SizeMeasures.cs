using Gaspd.Core.Models;
using Gaspd.Core.Search;

namespace Gaspd.Core.Candidates;

internal static class SizeMeasures
{
    public static int Of(this SizeMeasure measure, Sdfa automaton, NodeRule rule) =>
        measure == SizeMeasure.Automaton ? automaton.Size : automaton.SdagSize(rule);
}
