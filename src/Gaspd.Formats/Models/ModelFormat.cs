using Gaspd.Core;
using Gaspd.Core.Models;
using Gaspd.Formats.Pictures;

namespace Gaspd.Formats.Models;

/// <summary>One way to write a model.</summary>
/// <param name="Name">What <c>--format</c> and the API call it.</param>
/// <param name="Title">What a menu calls it.</param>
/// <param name="Extension">How its files' names end, with the dot.</param>
/// <param name="ContentType">Its media type.</param>
/// <param name="Write">
/// Gives the file's bytes, or a <see cref="BadInputException"/> if the format cannot hold the model.
/// </param>
internal sealed record ModelFormat(
    string Name, string Title, string Extension, string ContentType, Func<Sdag, byte[]> Write)
{
    /// <summary>What becomes of groups where only activities are known.</summary>
    public const string SpelledOut =
        "Each group became its members, any of which may follow any other, so the numbers are estimates.";

    /// <summary>Sentences that say how the file's model differs from the one given, rounding apart.</summary>
    public Func<Sdag, IEnumerable<string>> Losses { get; init; } = _ => [];

    /// <summary>Set if the format is a picture, which can show either measure.</summary>
    public Func<Sdag, MapMeasure, byte[]>? Draw { get; init; }

    /// <summary>This format, which knows only activities, made to take a map with groups too.</summary>
    /// <param name="deterministic">Whether it needs a deterministic model, which spelling out may not give.</param>
    public ModelFormat SpellingOutGroups(bool deterministic = false)
    {
        return this with
        {
            Write = model => Write(MustMerge(model) ? model.ToDfg() : model.WithoutGroups()),
            Losses = model => ((string?[])
                [
                    model.HasGroups ? $"The format {Name} has no groups. {SpelledOut}" : null,
                    MustMerge(model) ? "The nodes of each activity were then merged, to keep it deterministic." : null,
                    .. Losses(model.WithoutGroups()),
                ]).OfType<string>(),
        };

        bool MustMerge(Sdag model) => deterministic && model.HasGroups && !model.WithoutGroups().IsDeterministic;
    }

    /// <exception cref="BadInputException">
    /// Times are asked for, and the format is no picture or the map has none.
    /// </exception>
    public byte[] WriteShowing(Sdag model, MapMeasure measure) => measure == MapMeasure.Counts ? Write(model)
        : Draw?.Invoke(model, measure)
            ?? throw new BadInputException($"The format {Name} has no time view. Choose svg, dot or mermaid.");
}
