using Gaspd.Core.Search;

namespace Gaspd.Cli.Output;

/// <summary>What a search is doing, in the same words wherever it runs.</summary>
internal static class ProgressText
{
    public const string Publishing = "Drawing and writing the models";

    /// <summary>Names the round of the overview search that follows those finished.</summary>
    public static string AfterOverviewRounds(int finished, int planned) =>
        $"Overview round {Math.Min(finished + 1, planned)} of {planned}";

    /// <summary>Names the round that follows those finished. The first is generation 0.</summary>
    public static string AfterRounds(int finished, int planned, SearchSettings settings) =>
        finished >= planned ? Publishing
        : finished > settings.Generations
            ? $"Refinement round {finished - settings.Generations} of {planned - settings.Generations - 1}"
        : $"Generation {finished} of {settings.Generations}";
}
