using System.Security;
using System.Text;

namespace Gaspd.Formats.Tests.Logs;

/// <summary>Makes the least xlsx file that holds some sheets.</summary>
internal static class Workbook
{
    /// <summary>A cell that is merged into the one above it.</summary>
    public static readonly object Merged = new();

    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Of(params (string Name, object?[][] Rows)[] sheets) => Samples.Zip(Parts(sheets));

    /// <summary>The same file with some of its XML replaced.</summary>
    public static byte[] Edited(object?[][] rows, Func<string, string> edit) => Samples.Zip([.. Parts(("Log", rows))
        .Select(part => (part.Name, Encoding.UTF8.GetBytes(edit(Encoding.UTF8.GetString(part.Content)))))]);

    public static (string Name, byte[] Content)[] Parts(params (string Name, object?[][] Rows)[] sheets)
    {
        string names = string.Concat(
            sheets.Select((sheet, i) => $"""<sheet name="{sheet.Name}" sheetId="{i + 1}" r:id="s{i}"/>"""));
        string links = string.Concat(sheets.Select((_, i) =>
            $"""<Relationship Id="s{i}" Type="{Relations}/worksheet" Target="worksheets/sheet{i}.xml"/>"""));
        (string Name, string Xml)[] parts =
        [
            (
                "[Content_Types].xml",
                """<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>"""),
            (
                "xl/workbook.xml",
                $"""<workbook xmlns="{Main}" xmlns:r="{Relations}"><sheets>{names}</sheets></workbook>"""),
            (
                "xl/_rels/workbook.xml.rels",
                $"""
                <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{links}
                <Relationship Id="x" Type="{Relations}/styles" Target="styles.xml"/></Relationships>
                """),
            (
                "xl/styles.xml",
                $"""
                <styleSheet xmlns="{Main}"><cellXfs><xf numFmtId="0"/><xf numFmtId="22" applyNumberFormat="1"/>
                <xf numFmtId="21" applyNumberFormat="1"/></cellXfs></styleSheet>
                """),
            .. sheets.Select((sheet, i) => ($"xl/worksheets/sheet{i}.xml", Sheet(sheet.Rows))),
        ];
        return Array.ConvertAll(parts, part => (part.Name, Encoding.UTF8.GetBytes(part.Xml)));
    }

    private static string Sheet(object?[][] rows)
    {
        IEnumerable<string> data = rows.Select((row, r) =>
            $"""<row r="{r + 1}">"""
            + $"{string.Concat(row.Select((value, c) => Cell($"{(char)('A' + c)}{r + 1}", value)))}</row>");
        IEnumerable<string> merges = rows.SelectMany((row, r) =>
            row.Select((value, c) =>
                value == Merged ? $"""<mergeCell ref="{(char)('A' + c)}{r}:{(char)('A' + c)}{r + 1}"/>""" : ""));
        return $"""<worksheet xmlns="{Main}"><sheetData>{string.Concat(data)}</sheetData>"""
            + $"<mergeCells>{string.Concat(merges)}</mergeCells></worksheet>";
    }

    private static string Cell(string place, object? value) => FormattableString.Invariant(value switch
    {
        string text =>
            (FormattableString)$"""<c r="{place}" t="inlineStr"><is><t>{SecurityElement.Escape(text)}</t></is></c>""",
        DateTime time => $"""<c r="{place}" s="1"><v>{time.ToOADate()}</v></c>""",
        TimeSpan clock => $"""<c r="{place}" s="2"><v>{clock.TotalDays}</v></c>""",
        IFormattable number => $"""<c r="{place}"><v>{number}</v></c>""",
        _ => $"",
    });
}
