using Gaspd.Core;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Tables;

namespace Gaspd.Formats.Logs.Csv;

/// <summary>Finds what separates the fields of delimited text.</summary>
internal static class CsvDialect
{
    private static ReadOnlySpan<byte> Separators => ",;\t|"u8;

    /// <summary>
    /// By <c>--separator</c>, else by a <c>sep=</c> line, else by which one yields a header, else the most regular
    /// rows.
    /// </summary>
    public static CsvRows Open(ByteWindow window, ReadOnlySpan<byte> head, ReadContext context)
    {
        ReadOnlySpan<byte> first = head.TrimStart((byte)'"');
        bool declared =
            first.Length > 4 && System.Text.Ascii.EqualsIgnoreCase(first[..4], "sep="u8) && CanSeparate((char)first[4]);
        byte separator = context.Options.Separator is string named ? SeparatorNamed(named)
            : declared ? first[4]
            : Detect(head.ToArray(), context.Options);
        context.Reading = context.Reading with
        {
            Format = separator == '\t' ? "TSV" : "CSV",
            Separator = ((char)separator).ToString(),
        };
        var rows = new CsvRows(window, separator, QuoteOf(head));
        if (declared)
        {
            rows.Read(new Row());
        }

        return rows;
    }

    /// <exception cref="BadInputException">The text names no separator.</exception>
    public static byte SeparatorNamed(string text) => text.ToLowerInvariant() switch
    {
        "tab" or "\\t" => (byte)'\t',
        "comma" => (byte)',',
        "semicolon" => (byte)';',
        "pipe" => (byte)'|',
        "space" => (byte)' ',
        [char single] when CanSeparate(single) => (byte)single,
        _ => throw new BadInputException(
            $"--separator must be one ASCII sign such as ';', or 'tab' or 'space', not {Wording.Quote(text)}."),
    };

    // An apostrophe is a quote only in a file whose header is in apostrophes.
    private static byte QuoteOf(ReadOnlySpan<byte> head) =>
        head[..Math.Max(0, head.IndexOfAny("\r\n"u8))] is [(byte)'\'', .., (byte)'\''] ? (byte)'\'' : (byte)'"';

    private static bool CanSeparate(char sign) =>
        char.IsAscii(sign) && !char.IsLetterOrDigit(sign) && sign is not ('"' or '\r' or '\n');

    private static byte Detect(byte[] head, LogOptions options)
    {
        (byte Separator, int Regular) best = (Separators[0], 0);
        foreach (byte separator in Separators)
        {
            List<Row> rows = head.Contains(separator) ? FirstRows(head, separator) : [];
            if (rows.Exists(row => ColumnFinder.IsHeader(row, options)))
            {
                return separator;
            }

            int regular = rows.Where(row => row.Count > 1)
                .CountBy(row => row.Count)
                .Select(width => width.Value)
                .DefaultIfEmpty()
                .Max();
            best = regular > best.Regular ? (separator, regular) : best;
        }

        return best.Separator;
    }

    private static List<Row> FirstRows(byte[] head, byte separator)
    {
        var source = new CsvRows(new ByteWindow(new MemoryStream(head), new LogLimits()), separator, QuoteOf(head));
        List<Row> rows = [];
        try
        {
            for (var row = new Row(); rows.Count < TableStart.MaxTitleRows && source.Read(row); row = new Row())
            {
                rows.Add(row);
            }
        }
        catch (BadInputException)
        {
            // The wrong separator, or the end of the head, leaves a quote open. The rows before it still count.
        }

        return rows;
    }
}
