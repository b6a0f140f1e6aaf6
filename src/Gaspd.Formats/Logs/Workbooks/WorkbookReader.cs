using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Gaspd.Core;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Tables;

namespace Gaspd.Formats.Logs.Workbooks;

/// <summary>Finds the sheet of an Excel workbook that holds the log, and reads it as a table.</summary>
internal static class WorkbookReader
{
    // The library keeps all of a workbook's distinct texts in memory, so they get only a share of the limit on bytes.
    private const int SharedTextShare = 64;

    /// <summary>
    /// Goes through an xlsx file's parts under the limits and checksums, which the library would not apply.
    /// </summary>
    public static void Validate(ZipPackage package, Content packed, ReadContext context)
    {
        long total = 0;
        foreach (ZipArchiveEntry part in package.Files)
        {
            packed.RequireUnpacked(total += Math.Clamp(part.Length, 0, long.MaxValue / int.MaxValue));
            if (part.Name.StartsWith("sharedStrings", StringComparison.OrdinalIgnoreCase)
                && part.Length > context.Limits.MaxBytes / SharedTextShare)
            {
                throw LogLimits.Exceeded(
                    "The workbook's texts take", context.Limits.MaxBytes / SharedTextShare, "bytes", "max-bytes");
            }

            using Stream bytes = ZipPackage.Open(part);
            using var content = new Content(bytes, context, packed);
            content.CopyTo(Stream.Null);
        }
    }

    public static void Read(Stream file, string format, TableReader tables, ReadContext context)
    {
        // The library asks for Windows-1252 by number, whatever the file.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using FileStream? translated = format == "xlsx" ? WorkbookDialects.Translate(file, context.Cancellation) : null;
        file = translated ?? file;
        file.Position = 0;
        using IExcelDataReader workbook =
            LibraryFaults.Guard(
                format, () => ExcelReaderFactory.CreateReader(file, new ExcelReaderConfiguration { LeaveOpen = true }));
        List<Sheet> sheets = LibraryFaults.Guard(format, () => Survey(workbook, format, context));
        Sheet sheet = Choose(sheets, context);
        context.Reading = context.Reading with { Format = format, Sheet = sheet.Name };
        SheetRows rows = LibraryFaults.Guard(format, () =>
        {
            workbook.Reset();
            for (int skipped = 1; skipped < sheet.Number; skipped++)
            {
                workbook.NextResult();
            }

            return new SheetRows(workbook, format, context.Cancellation);
        });
        try
        {
            tables.Read(rows);
        }
        catch (BadInputException refusal) when (sheets.Count > 1)
        {
            throw new BadInputException(
                $"In the sheet {Wording.Quote(sheet.Name)} (--sheet picks another): {refusal.Message}", refusal)
                .OfferingLike(refusal)
                .Offering(LogChoices.Sheets, sheets.Select(each => each.Name));
        }
    }

    private static List<Sheet> Survey(IExcelDataReader workbook, string format, ReadContext context)
    {
        List<Sheet> sheets = [];
        for (bool more = workbook.ResultsCount > 0; more; more = workbook.NextResult())
        {
            var start = new TableStart(new SheetRows(workbook, format, context.Cancellation), context.Options);
            Likeness likeness = start.IsEmpty ? Likeness.Empty
                : !start.HasKnownHeader ? Likeness.Table
                : ColumnFinder.IsGuessed(start.Header.Cells(), context.Options) ? Likeness.PerhapsLog
                : start.Sample.Count == 0 || workbook.VisibleState != "visible" ? Likeness.PerhapsLog
                : Likeness.Log;
            sheets.Add(new Sheet(sheets.Count + 1, workbook.Name ?? "", likeness));
        }

        return sheets.Count > 0 ? sheets : throw new BadInputException("The workbook has no sheets.");
    }

    private static Sheet Choose(List<Sheet> sheets, ReadContext context)
    {
        if (context.Options.Sheet is string wanted)
        {
            return sheets.Find(sheet => sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
                ?? sheets.Find(sheet => sheet.Number.ToString(CultureInfo.InvariantCulture) == wanted.Trim())
                ?? throw Refusal($"The workbook has no sheet {Wording.Quote(wanted)}. Its sheets are", sheets);
        }

        Likeness best = sheets.Max(sheet => sheet.Likeness);
        List<Sheet> likely = sheets.FindAll(sheet => sheet.Likeness == best);
        if (likely.Count > 1 && best > Likeness.Table)
        {
            throw Refusal("Several sheets could hold the log:", likely);
        }

        int others = sheets.Count(sheet => sheet.Likeness > Likeness.Empty) - 1;
        context.Warn(
            others,
            $"Read the sheet {Wording.Quote(likely[0].Name)}, and left {Wording.Count(others, "other sheet")}. "
            + $"--sheet picks another.");
        return likely[0];
    }

    private static BadInputException Refusal(string cause, List<Sheet> sheets) =>
        new BadInputException($"{cause} {Wording.List(sheets.Select(sheet => sheet.Name))}. Name one with --sheet.")
            .Offering(LogChoices.Sheets, sheets.Select(sheet => sheet.Name));

    private enum Likeness
    {
        Empty,
        Table,
        PerhapsLog,
        Log,
    }

    private sealed record Sheet(int Number, string Name, Likeness Likeness);
}
