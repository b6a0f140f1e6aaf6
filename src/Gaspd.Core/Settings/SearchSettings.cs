// These types are public, so they keep the namespace that they were released in.
namespace Gaspd.Core.Search;

/// <summary>What a search does after the genetic generations.</summary>
public enum SearchMethod
{
    /// <summary>Refines the learned models. Never worse than DFvM at any size.</summary>
    Refined,

    /// <summary>Stops there, as the paper does.</summary>
    Paper,
}

/// <summary>What counts towards a model's size.</summary>
public enum SizeMeasure
{
    /// <summary>The nodes and arcs of the map that a person reads.</summary>
    Sdag,

    /// <summary>The states and transitions of the automaton.</summary>
    Automaton,
}

/// <summary>Everything, besides the log, that decides a front.</summary>
public sealed record SearchSettings
{
    /// <summary>Seeds every random choice.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The random parameter triples of the first generation: 1 to 10,000.</summary>
    public int Population { get; init; } = 50;

    /// <summary>The generations bred after the first: 0 to 10,000.</summary>
    public int Generations { get; init; } = 50;

    /// <summary>The front members that breed in each generation: 2 to 32.</summary>
    public int Parents { get; init; } = 3;

    /// <summary>The largest model on the front: 3 to 5,000.</summary>
    public int MaxSize { get; init; } = 100;

    /// <summary>Whether the paper's search is followed by refinement.</summary>
    public SearchMethod Method { get; init; } = SearchMethod.Refined;

    /// <summary>What counts towards a model's size.</summary>
    public SizeMeasure Size { get; init; } = SizeMeasure.Sdag;

    /// <summary>Refinement work as a multiple of the default, counted in steps: 0 to 100.</summary>
    public double Effort { get; init; } = 1;

    /// <summary>The share of cases kept out of learning, to score the models on: 0 to 0.9.</summary>
    public double Holdout { get; init; }

    /// <summary>The fewest times that the cases must take an arc of a refined model: 1 to 1,000,000.</summary>
    public int MinFrequency { get; init; } = 1;

    /// <exception cref="BadInputException">A setting is out of range. The message names its option.</exception>
    internal void Validate()
    {
        Require("population", Population, 1, 10_000);
        Require("generations", Generations, 0, 10_000);
        Require("parents", Parents, 2, 32);
        Require("max-size", MaxSize, 3, 5_000);
        Require("effort", Effort, 0, 100);
        Require("holdout", Holdout, 0, 0.9);
        Require("min-frequency", MinFrequency, 1, 1_000_000);
        if (!Enum.IsDefined(Method) || !Enum.IsDefined(Size))
        {
            throw new BadInputException("--method must be refined or paper, and --size must be sdag or automaton.");
        }
    }

    private static void Require(string option, double value, double min, double max)
    {
        if (!(value >= min && value <= max))
        {
            throw new BadInputException(
                FormattableString.Invariant($"--{option} must be from {min} to {max}, not {value}."));
        }
    }
}
