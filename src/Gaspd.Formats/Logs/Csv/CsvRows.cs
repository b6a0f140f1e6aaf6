using System.Buffers;
using Gaspd.Core;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Tables;

namespace Gaspd.Formats.Logs.Csv;

/// <summary>
/// Splits delimited text. It works on bytes, since the encoding may only show late in the stream, and it takes the
/// three kinds of quoting that exports have, field by field: doubled quotes, MySQL's backslashes, and quotes that are
/// only text.
/// </summary>
internal sealed class CsvRows(ByteWindow window, byte separator, byte quote) : IRowSource
{
    private const int NeedMore = -1;
    private const int NotQuoted = -2;

    private readonly SearchValues<byte> fieldEnds = SearchValues.Create(separator, (byte)'\r', (byte)'\n');
    private readonly ByteBuffer unquoted = new();
    private long number;

    // Whether nothing follows the text that is being split.
    private bool complete;

    public bool Read(Row row)
    {
        number++;
        while (!(window.Ended && window.Unread.IsEmpty))
        {
            row.Start(number);
            complete = window.Ended;
            int length = ReadRow(window.Unread, row);
            if (length != NeedMore)
            {
                window.ConsumeRecord(length);
                SplitIfQuotedWhole(row);
                return true;
            }

            window.Fill();
        }

        return false;
    }

    // Excel, in a locale with another separator, takes each line for one cell, and saves it again in quotes.
    private void SplitIfQuotedWhole(Row row)
    {
        if (row.Count == 1 && row.Text.Contains(separator) && !row.Text.ContainsAny("\r\n"u8))
        {
            byte[] line = row.Text.ToArray();
            complete = true;
            row.Start(number);
            ReadRow(line, row);
        }
    }

    private int ReadRow(ReadOnlySpan<byte> text, Row row)
    {
        for (int at = 0; ; at++)
        {
            int length = ReadField(text[at..], row);
            at += length;
            if (length == NeedMore || (at + 1 >= text.Length && !complete))
            {
                return NeedMore;
            }

            if (at == text.Length || text[at] != separator)
            {
                return Math.Min(text.Length, at + (text[at..].StartsWith("\r\n"u8) ? 2 : 1));
            }
        }
    }

    private int ReadField(ReadOnlySpan<byte> text, Row row)
    {
        int start = SkipSpaces(text, 0);

        // ="007" is how an export keeps Excel from dropping the zeros.
        start += text[start..].StartsWith("=\""u8) ? 1 : 0;
        bool quoted = start < text.Length && text[start] == quote;
        if (quoted)
        {
            int end = Unquote(text, start + 1, backslashes: false);
            end = end == NotQuoted ? Unquote(text, start + 1, backslashes: true) : end;
            if (end != NotQuoted)
            {
                row.Add(unquoted.Span);
                return end;
            }
        }

        int length = text.IndexOfAny(fieldEnds);
        ReadOnlySpan<byte> field = length < 0 ? text : text[..length];
        if (length < 0 && !complete)
        {
            return NeedMore;
        }

        if (quoted && field.Count(quote) % 2 == 1)
        {
            throw new BadInputException(
                $"In row {number}, the quote that opens field {row.Count + 1} is not closed at the end of a field. "
                + "The file is cut off, or a quote inside the field is not doubled.");
        }

        row.Add(field);
        return field.Length;
    }

    /// <summary>Where the field ends, if its closing quote is at its end.</summary>
    private int Unquote(ReadOnlySpan<byte> text, int at, bool backslashes)
    {
        unquoted.Clear();
        while (true)
        {
            int plain = backslashes ? text[at..].IndexOfAny(quote, (byte)'\\') : text[at..].IndexOf(quote);
            if (plain < 0)
            {
                return complete ? NotQuoted : NeedMore;
            }

            unquoted.Append(text.Slice(at, plain));
            at += plain + 1;
            if (at < text.Length && (text[at] == quote || text[at - 1] != quote))
            {
                unquoted.Append(text.Slice(at++, 1));
                continue;
            }

            int end = SkipSpaces(text, at);
            return end == text.Length && !complete ? NeedMore
                : text[at - 1] == quote && (end == text.Length || fieldEnds.Contains(text[end])) ? end
                : NotQuoted;
        }
    }

    private int SkipSpaces(ReadOnlySpan<byte> text, int at)
    {
        while (at < text.Length && text[at] is (byte)' ' or (byte)'\t' && text[at] != separator)
        {
            at++;
        }

        return at;
    }
}
