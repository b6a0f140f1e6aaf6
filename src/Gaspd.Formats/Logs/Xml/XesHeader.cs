namespace Gaspd.Formats.Logs.Xml;

/// <summary>
/// What an XES log declares before its first trace: the defaults of event attributes, and classifiers.
/// </summary>
internal sealed class XesHeader
{
    private const int MaxDeclarations = 10_000;

    private readonly List<(byte[] Key, byte[] Value)> globals = [];
    private readonly Dictionary<string, string> classifiers = new(StringComparer.OrdinalIgnoreCase);

    public IReadOnlyCollection<string> Classifiers => classifiers.Keys;

    /// <summary>Takes note of the scanner's element, if it is a declaration.</summary>
    public void Read(XmlScanner xml)
    {
        if (xml.TryGet("scope"u8, out ReadOnlySpan<byte> scope) && !scope.SequenceEqual("event"u8))
        {
            return;
        }

        if (xml.Name.SequenceEqual("classifier"u8) && classifiers.Count < MaxDeclarations
            && xml.TryGet("name"u8, out ReadOnlySpan<byte> name) && xml.TryGet("keys"u8, out ReadOnlySpan<byte> keys))
        {
            classifiers.TryAdd(Text(name), Text(keys));
        }
        else if (xml.Name.SequenceEqual("global"u8))
        {
            while (xml.NextChild(2))
            {
                if (globals.Count < MaxDeclarations && xml.TryGet("key"u8, out ReadOnlySpan<byte> key)
                    && xml.TryGet("value"u8, out ReadOnlySpan<byte> value))
                {
                    globals.Add((key.ToArray(), value.ToArray()));
                }
            }
        }
    }

    /// <summary>The keys whose values name an activity.</summary>
    public string[] NameKeys(LogOptions options) => options.Classifier is string classifier
        ? ClassifierKeys.Split(
            classifiers.GetValueOrDefault(classifier.Trim(), classifier),
            key => globals.Exists(global => Text(global.Key) == key))
        : [options.Activity ?? EventAttributes.NameKey];

    public EventAttributes Defaults(string[] nameKeys, LogOptions options)
    {
        var defaults = new EventAttributes(nameKeys, options);
        foreach ((byte[] key, byte[] value) in globals)
        {
            defaults.Offer(key, value);
        }

        return defaults;
    }

    private static string Text(ReadOnlySpan<byte> escaped) => XmlMarkup.AttributeValue(NameDecoder.Lenient(escaped));
}
