using System.Buffers;
using System.Globalization;
using System.Text;

namespace Gaspd.Formats;

/// <summary>
/// Writes a table for spreadsheets: RFC 4180 in UTF-8, with the byte-order mark without which Excel garbles accents.
/// </summary>
internal sealed class CsvWriter(Stream output) : IDisposable
{
    // Some locales split at semicolons, where the rest of a cell could become a formula.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n;\t");

    private readonly StreamWriter writer = new(output, new UTF8Encoding(true), leaveOpen: true);

    /// <summary>A cell is text, a number, a truth value, or null for an empty one.</summary>
    public void WriteRow(params ReadOnlySpan<object?> cells)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            writer.Write(cells[i] switch
            {
                string text => Escape(text),
                bool value => value ? "true" : "false",
                var number => Convert.ToString(number, CultureInfo.InvariantCulture),
            });
            writer.Write(i < cells.Length - 1 ? "," : "\r\n");
        }
    }

    public void Dispose() => writer.Dispose();

    // A spreadsheet runs a cell that starts like a formula, quoted or not. A leading apostrophe keeps it text.
    private static string Escape(string text)
    {
        text = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..]
            ? "'" + text
            : text;
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
