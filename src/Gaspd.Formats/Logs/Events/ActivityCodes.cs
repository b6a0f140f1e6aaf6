using System.Text;
using Gaspd.Core;

namespace Gaspd.Formats.Logs.Events;

/// <summary>Numbers a log's activities. It decodes each spelling of a name once.</summary>
internal sealed class ActivityCodes(ReadContext context)
{
    private readonly List<string> names = [];
    private readonly Dictionary<string, int> codes = new(StringComparer.Ordinal);
    private readonly HashSet<string> forms = new(StringComparer.Ordinal);
    private readonly List<int> codeOfSpelling = [];
    private ByteStrings spellings = new();
    private Func<ReadOnlySpan<byte>, string> decode = context.Decoder.Decode;

    /// <summary>The names, by code.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>Says how the format of the next file turns a name's bytes into text.</summary>
    public void DecodeWith(Func<ReadOnlySpan<byte>, string> decoder)
    {
        (decode, spellings) = (decoder, new ByteStrings());
        codeOfSpelling.Clear();
    }

    /// <summary>The code of the activity that these bytes name.</summary>
    public int Of(ReadOnlySpan<byte> spelling)
    {
        int index = spellings.Add(spelling);
        if (index == codeOfSpelling.Count)
        {
            codeOfSpelling.Add(Add(decode(spelling)));
        }

        return codeOfSpelling[index];
    }

    public void Report()
    {
        int merged = forms.Count - names.Count;
        context.Warn(
            merged,
            $"Merged {Wording.Count(merged, "activity name")} with another that differs only in how its accents are "
            + "stored.");
        context.Warn(forms.Contains("") ? 1 : 0, "One activity has an empty name.");
        Dictionary<string, string> firstOfKind = [];
        List<string> lookalikes = [];
        foreach (string name in names)
        {
            string kind = (name.Contains('\uFFFE') ? name : name.Normalize(NormalizationForm.FormKC))
                .ToLowerInvariant().TrimEnd('.', ' ');
            if (!firstOfKind.TryAdd(kind, name))
            {
                lookalikes.Add($"{Wording.Quote(firstOfKind[kind])} and {Wording.Quote(name)}");
            }
        }

        context.Warn(
            lookalikes.Count,
            $"Kept {Wording.Count(lookalikes.Count, "activity name")} apart from another that is nearly the same, "
            + $"such as {lookalikes.FirstOrDefault()}. If they are one activity, correct the export.");
    }

    private int Add(string name)
    {
        LogLimits limits = context.Limits;
        if (name.Length > limits.MaxNameLength)
        {
            throw LogLimits.Exceeded(
                // A stray quote can make one name of many rows, with their case ids.
                $"The activity name {Wording.Quote(name.Split('\n', '\r', ',', ';', '\t')[0])} has",
                limits.MaxNameLength,
                "characters",
                "max-name-length");
        }

        forms.Add(name);
        name = NameDecoder.Composed(name);
        if (codes.TryAdd(name, names.Count))
        {
            names.Add(name);
        }

        // Padding gives one name any number of spellings, and each is remembered.
        return names.Count <= limits.MaxActivities && spellings.Count <= 100L * limits.MaxActivities
            ? codes[name]
            : throw LogLimits.Exceeded("The log has", limits.MaxActivities, "distinct activities", "max-activities");
    }
}
