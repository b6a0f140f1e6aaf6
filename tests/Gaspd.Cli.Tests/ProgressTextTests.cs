using Gaspd.Cli.Output;

namespace Gaspd.Cli.Tests;

public sealed class ProgressTextTests
{
    [Theory]
    [InlineData(0, "Generation 0 of 2")]
    [InlineData(2, "Generation 2 of 2")]
    [InlineData(3, "Refinement round 1 of 4")]
    [InlineData(6, "Refinement round 4 of 4")]
    [InlineData(7, ProgressText.Publishing)]
    public void It_names_the_round_at_work(int finished, string expected) =>
        Assert.Equal(expected, ProgressText.AfterRounds(finished, planned: 7, new() { Generations = 2 }));
}
