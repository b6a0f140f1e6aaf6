using System.Text;
using Gaspd.Core;

namespace Gaspd.Formats.Logs.Events;

/// <summary>Numbers the cases. Ids are text: 007 is not 7, and NA is an id like any other.</summary>
internal sealed class CaseIds(ReadContext context)
{
    private readonly ByteStrings ids = new();
    private readonly List<string> separate = [];
    private int last = -1;
    private int doubtful;

    public int Count { get; private set; }

    /// <summary>What separates the parts of an id that is made of several columns.</summary>
    public static ReadOnlySpan<byte> Joiner => "\x1F"u8;

    public string this[int index] => ids.Count == 0
        ? separate.ElementAtOrDefault(index) ?? ""
        : NameDecoder.Lenient(ids[index]).Replace((char)Joiner[0], '+');

    /// <summary>The number of the case with this id, which may be new.</summary>
    public int Of(ReadOnlySpan<byte> id)
    {
        if (last >= 0 && id.SequenceEqual(ids[last]))
        {
            return last;
        }

        last = ids.Add(Ascii.IsValid(id)
            ? id
            : Encoding.UTF8.GetBytes(NameDecoder.Composed(NameDecoder.Tidy(NameDecoder.Lenient(id)))));
        if (last == Count)
        {
            Check(id);
            Next();
        }

        return last;
    }

    /// <summary>A new case whatever its id, for a log whose only file groups the events itself.</summary>
    /// <param name="id">The id, if ids are kept.</param>
    public int AddSeparate(string? id)
    {
        if (id is not null)
        {
            separate.Add(id);
        }

        return Next();
    }

    /// <summary>The cases whose id is another's with leading zeros, or with the .0 of a data frame.</summary>
    public IEnumerable<KeyValuePair<int, int>> Respelled() => Enumerable.Range(0, ids.Count)
        .Select(number => KeyValuePair.Create(number, Plain(ids[number])))
        .Where(pair => pair.Value >= 0);

    public void Report() => context.Warn(
        doubtful,
        $"Found {Wording.Count(doubtful, "case id")} that may stand for a missing or rounded id, as a database's null "
        + "or a number in scientific notation does. All rows with one such id are one case.");

    private int Plain(ReadOnlySpan<byte> id)
    {
        ReadOnlySpan<byte> plain = (id.EndsWith(".0"u8) ? id[..^2] : id).TrimStart((byte)'0');
        return plain.Length < id.Length && !plain.ContainsAnyExceptInRange((byte)'0', (byte)'9')
            ? ids.IndexOf(plain)
            : -1;
    }

    private int Next() => Count < context.Limits.MaxEvents
        ? Count++
        : throw LogLimits.Exceeded("The log has", context.Limits.MaxEvents, "cases", "max-events");

    private void Check(ReadOnlySpan<byte> id)
    {
        int limit = context.Limits.MaxNameLength;
        if (id.Length > limit && this[last].Length > limit)
        {
            throw LogLimits.Exceeded(
                $"{context.NameCase("The case id", this[last]) ?? "A case id"} has",
                limit,
                "characters",
                "max-name-length");
        }

        // A database's missing value, or a long number that a spreadsheet has rounded to 4.5E+11.
        doubtful += id.SequenceEqual("NULL"u8) || id.SequenceEqual("\\N"u8)
            || id is [>= (byte)'1' and <= (byte)'9', .., (byte)'E', (byte)'+', _, _] ? 1 : 0;
    }
}
