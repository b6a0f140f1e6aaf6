using System.Text;
using Gaspd.Core;
using Gaspd.Formats.Logs.Bytes;

namespace Gaspd.Formats.Logs.Filters;

/// <summary>
/// Applies <c>--where</c>. Each name is one bit, which a case gets once it or one of its events has a wanted value.
/// </summary>
internal sealed class AttributeFilter
{
    private const int MaxNames = 64;
    private const int MaxKeys = 10_000;
    private const int MaxExamples = 200;

    private readonly Condition[] conditions;
    private readonly ByteStrings keys = new();
    private readonly List<(ulong OfEvent, ulong OfCase)> namesOfKey = [];
    private readonly Column<ulong> met = new();
    private ulong found;

    /// <exception cref="BadInputException">The list is not of the form NAME=VALUE.</exception>
    public AttributeFilter(string list)
    {
        conditions = [.. ValueList.Split("where", list)
            .Select(item => item.Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..] name, string value]
                ? (Name: name, Value: NameDecoder.Composed(value))
                : throw new BadInputException(
                    $"--where takes a list of NAME=VALUE, such as Region=EU,Region=US, not {Wording.Quote(item)}."))
            .GroupBy(item => KeyOf(item.Name))
            .Select(group => new Condition(group.First().Name, group.Select(item => item.Value)))];
        if (conditions.Length > MaxNames)
        {
            throw new BadInputException($"--where takes at most {MaxNames} different names.");
        }
    }

    /// <summary>The names that a column or attribute answers to, with or without the prefix <c>case:</c>.</summary>
    public ulong NamesOf(ReadOnlySpan<byte> key, bool ofCase = false)
    {
        int index = keys.Count < MaxKeys ? keys.Add(key) : keys.IndexOf(key);
        if (index == namesOfKey.Count)
        {
            string name = NameDecoder.Lenient(key);
            ulong own = Named(name) | Named(name.StartsWith("case:", StringComparison.Ordinal) ? name[5..] : name);
            namesOfKey.Add((own, own | Named($"case:{name}")));
        }

        ulong names = index < 0 ? 0 : ofCase ? namesOfKey[index].OfCase : namesOfKey[index].OfEvent;
        found |= names;
        return names;
    }

    /// <summary>Those of the names for which this value is wanted.</summary>
    /// <param name="names">What <see cref="NamesOf"/> gave.</param>
    /// <param name="value">The value as the file spells it.</param>
    /// <param name="decode">Turns such a spelling into text.</param>
    public ulong Match(ulong names, ReadOnlySpan<byte> value, Func<ReadOnlySpan<byte>, string> decode)
    {
        if (names != 0 && (!Ascii.IsValid(value) || value.ContainsAny("&\r\n\t"u8)))
        {
            value = Encoding.UTF8.GetBytes(NameDecoder.Composed(decode(value)));
        }

        for (int i = 0; i < conditions.Length; i++)
        {
            names &= (names >> i & 1) == 1 && !conditions[i].Wants(value.Trim((byte)' ')) ? ~(1UL << i) : ~0UL;
        }

        return names;
    }

    /// <summary>Whether some name is that of the case id, so that the values are ids.</summary>
    public bool NamesCases(string? caseColumn) =>
        (Named(caseColumn ?? "case:concept:name") | (caseColumn is null
            ? Named("concept:name") | Named("id")
            : 0)) != 0;

    public void Mark(int caseNumber, ulong names)
    {
        while (met.Count <= caseNumber)
        {
            met.Add(0);
        }

        met[caseNumber] |= names;
    }

    public bool Keeps(int caseNumber) => caseNumber < met.Count && met[caseNumber] == ~0UL >> -conditions.Length;

    /// <exception cref="BadInputException">The log lacks a name, or every value of one.</exception>
    public void Report(ReadContext context)
    {
        foreach ((int index, Condition condition) in conditions.Index())
        {
            string name = Wording.Quote(condition.Name);
            if ((found >> index & 1) == 0)
            {
                throw new BadInputException(
                    $"--where names {name}, but the log has no such column or attribute. "
                    + $"{Wording.Suggest(condition.Name, Texts(keys))}It has {Wording.List(Texts(keys))}.");
            }

            string[] absent = [.. Texts(condition.Values).Where((_, value) => !condition.Seen[value])];
            if (absent.Length == condition.Values.Count)
            {
                // The values may be case ids under any name, so a stored error offers only one in other letter case.
                IEnumerable<string> examples = Texts(condition.Examples).Where(example =>
                    !context.Options.AnonymousErrors || absent[0].Equals(example, StringComparison.OrdinalIgnoreCase));
                throw new BadInputException(
                    $"--where keeps no case: {name} is never {Wording.List(absent)}. "
                    + $"{Wording.Suggest(absent[0], examples)}Values must match exactly.");
            }

            context.Warn(absent.Length, $"{name} never has {Wording.Count(absent.Length, "value")} given in --where.");
        }
    }

    private static string KeyOf(string name) => NameDecoder.Key(name) is [_, ..] key ? key : name;

    private static IEnumerable<string> Texts(ByteStrings strings) =>
        Enumerable.Range(0, strings.Count).Select(index => NameDecoder.Lenient(strings[index]));

    private ulong Named(string name) =>
        Array.FindIndex(conditions, condition => KeyOf(condition.Name) == KeyOf(name)) is >= 0 and int i ? 1UL << i : 0;

    private sealed class Condition
    {
        public Condition(string name, IEnumerable<string> values)
        {
            foreach (string value in values)
            {
                Values.Add(Encoding.UTF8.GetBytes(value));
            }

            (Name, Seen) = (name, new bool[Values.Count]);
        }

        public string Name { get; }

        public ByteStrings Values { get; } = new();

        public bool[] Seen { get; }

        public ByteStrings Examples { get; } = new();

        public bool Wants(ReadOnlySpan<byte> value)
        {
            int index = Values.IndexOf(value);
            if (index >= 0)
            {
                Seen[index] = true;
            }
            else if (Examples.Count < MaxExamples && value.Length <= MaxExamples)
            {
                Examples.Add(value);
            }

            return index >= 0;
        }
    }
}
