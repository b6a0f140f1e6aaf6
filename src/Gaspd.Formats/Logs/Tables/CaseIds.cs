using System.Text;
using Gaspd.Formats.Logs.Bytes;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>Numbers the cases. Ids are text: 007 is not 7, and NA is an id like any other.</summary>
internal sealed class CaseIds(ReadContext context)
{
    private readonly ByteStrings ids = new();
    private int last = -1;
    private int doubtful;
    private int firstDoubtful;

    public int Count => ids.Count;

    public string this[int index] => NameDecoder.Lenient(ids[index]);

    public int Of(ReadOnlySpan<byte> id)
    {
        if (last >= 0 && id.SequenceEqual(ids[last]))
        {
            return last;
        }

        int known = ids.Count;
        last = ids.Add(
            Ascii.IsValid(id) ? id : Encoding.UTF8.GetBytes(NameDecoder.Composed(Row.Tidy(NameDecoder.Lenient(id)))));
        if (last == known)
        {
            Check(id);
        }

        return last;
    }

    public void Report()
    {
        if (doubtful > 0)
        {
            context.Warn(
                doubtful,
                $"Found {Wording.Count(doubtful, "case id")}, such as {Wording.Quote(this[firstDoubtful])}, "
                + $"that may stand for a missing "
                    + "or rounded id. All rows with one such id are one case.");
        }
    }

    private void Check(ReadOnlySpan<byte> id)
    {
        LogLimits limits = context.Limits;
        if (id.Length > limits.MaxNameLength && this[last].Length > limits.MaxNameLength)
        {
            throw LogLimits.Exceeded(
                $"The case id {Wording.Quote(this[last])} has", limits.MaxNameLength, "characters", "max-name-length");
        }

        if (ids.Count > limits.MaxEvents)
        {
            throw LogLimits.Exceeded("The log has", limits.MaxEvents, "cases", "max-events");
        }

        // A database's missing value, or a long number that a spreadsheet has rounded to 4.5E+11.
        if (id.SequenceEqual("NULL"u8) || id.SequenceEqual("\\N"u8)
            || id is [>= (byte)'1' and <= (byte)'9', .., (byte)'E', (byte)'+', _, _])
        {
            firstDoubtful = doubtful++ == 0 ? last : firstDoubtful;
        }
    }
}
