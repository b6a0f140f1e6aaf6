namespace Gaspd.Formats.Logs.Events;

/// <summary>
/// Finds, in a log's first events, the attributes that give a readable name to activities that are only codes.
/// </summary>
internal sealed class ReadableNames(ReadContext context)
{
    private const int MaxEvents = 2_000;
    private const int EventsToTellCodes = 50;
    private const double NearlyAll = 0.9;

    private static readonly string[] NameWords = ["name", "text", "desc", "label", "title", "bezeichnung", "libelle"];

    private readonly List<string> activities = [];
    private readonly Dictionary<string, List<string>> values = [];

    /// <summary>Whether more events are wanted. That ends early where the activities are readable.</summary>
    public bool IsSampling { get; private set; } = (context.Options.Activity ?? context.Options.Classifier) is null;

    /// <summary>Takes an attribute of the event that <see cref="EndEvent"/> will name.</summary>
    public void Add(string key, string value)
    {
        // An attribute that some event lacks could not name the activities.
        if ((values.GetValueOrDefault(key) ?? (activities.Count == 0 ? values[key] = [] : null)) is List<string> known
            && known.Count == activities.Count && value.Length > 0)
        {
            known.Add(value);
        }
    }

    public void EndEvent(string activity)
    {
        activities.Add(activity);
        IsSampling = activities.Count < MaxEvents && (activities.Count != EventsToTellCodes || AreCodes());
    }

    public void Report()
    {
        string[] found = !AreCodes() ? [] : [.. values
            .Where(attribute => attribute.Value.Count == activities.Count && Names(attribute.Key, attribute.Value))
            .Select(attribute => attribute.Key)
            .Order(StringComparer.Ordinal)];
        context.Warn(
            found.Length,
            $"The activities look like codes, and {Wording.List(found)} {(found.Length == 1 ? "seems" : "seem")} to "
            + $"hold their names. To see those, give --activity {Wording.Quote(found.FirstOrDefault() ?? "")}.");
    }

    private static bool IsCode(string name) => !name.Contains(' ')
        && (name.Any(char.IsDigit) || (name.Length <= 6 && name.All(char.IsAsciiLetterUpper)));

    private static bool IsReadable(string name) => !IsCode(name) && name.Count(char.IsLetter) > name.Length / 2;

    private static bool Mostly(IEnumerable<string> names, Func<string, bool> test, double share) =>
        names.Distinct().ToArray() is { Length: > 1 } distinct && distinct.Count(test) >= share * distinct.Length;

    private bool AreCodes() => Mostly(activities, IsCode, 0.8);

    // Each code has one name, and most codes have a name of their own. That is no chance once the codes repeat.
    private bool Names(string key, List<string> names)
    {
        IGrouping<string, string>[] byCode =
            [.. activities.Zip(names).GroupBy(pair => pair.First, pair => pair.Second)];
        int repeats = activities.Count - byCode.Length;
        int agreeing = byCode.Sum(code => code.CountBy(name => name).Max(name => name.Value) - 1);
        return Mostly(names, IsReadable, 0.7) && 2 * names.Distinct().Count() > byCode.Length
            && agreeing >= NearlyAll * repeats
            && (repeats >= byCode.Length || NameWords.Any(NameDecoder.Key(key).Contains));
    }
}
