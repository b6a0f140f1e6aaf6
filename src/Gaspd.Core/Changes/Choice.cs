namespace Gaspd.Core.Changes;

/// <summary>What the filters that chose some cases named. That the chosen cases differ in it is no finding.</summary>
/// <param name="Activities">The activities that they name.</param>
/// <param name="Attributes">The attributes that they test, by their names in the table.</param>
/// <param name="ByDuration">Whether they limit the duration of the whole case.</param>
internal sealed record Choice(IReadOnlySet<string> Activities, IReadOnlySet<string> Attributes, bool ByDuration)
{
    public static readonly Choice None = new(new HashSet<string>(), new HashSet<string>(), false);

    /// <summary>The activities between which a limited clock runs.</summary>
    public IReadOnlySet<string> Clock { get; init; } = new HashSet<string>();

    public bool Covers(Feature feature) => (feature.From ?? feature.To) is not null
        && ((string?[])[feature.From, feature.To]).OfType<string>()
            .All((feature.Kind == ChangeKind.Time ? Clock : Activities).Contains);
}
