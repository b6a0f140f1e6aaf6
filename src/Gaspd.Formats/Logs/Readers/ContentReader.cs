using System.IO.Compression;
using Gaspd.Core;
using Gaspd.Core.Cases;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Csv;
using Gaspd.Formats.Logs.Events;
using Gaspd.Formats.Logs.Json;
using Gaspd.Formats.Logs.ParquetFiles;
using Gaspd.Formats.Logs.Tables;
using Gaspd.Formats.Logs.Times;
using Gaspd.Formats.Logs.Workbooks;
using Gaspd.Formats.Logs.Xml;

namespace Gaspd.Formats.Logs.Readers;

/// <summary>Unpacks the files of one log, and hands each to the reader of its format.</summary>
internal sealed class ContentReader
{
    private const int MaxWrappers = 3;

    private readonly ReadContext context;
    private readonly EventTable events;
    private readonly TableReader tables;

    public ContentReader(ReadContext context)
    {
        context.Options.Validate();
        context.Calendar = context.Options.Calendar();
        this.context = context;
        events = new EventTable(context);
        tables = new TableReader(events, context);
    }

    public void Read(Stream stream) => Read(stream, outer: null, wrappers: 0);

    public void Read(IEnumerable<LogPart> parts) => Read(parts, outer: null, wrappers: 0);

    public CaseFile Finish(string name)
    {
        tables.Finish();
        CaseTable table = new CaseTableBuilder(events, context).Build();
        context.Decoder.Report(context);
        UnusedOptions.Report(context);
        return new CaseFile(name, Selection.All(table), context.Reading);
    }

    // Hundreds of daily files give the same warning, with other numbers. One of each kind stands for all.
    private static IEnumerable<LogWarning> Summarise(List<(string File, LogWarning Warning)> warnings) => warnings
        .GroupBy(entry =>
            string.Concat(entry.Warning.Message.Replace("first at", "").Where(char.IsLetter)).Replace("s", ""))
        .Select(kind => new LogWarning(
            $"In {Wording.Quote(kind.First().File)}"
            + (kind.Count() > 1 ? $", and likewise in {Wording.Count(kind.Count() - 1, "other file")}" : "")
            + $": {kind.First().Warning.Message}",
            kind.Sum(entry => entry.Warning.Count)));

    private void Read(IEnumerable<LogPart> parts, Content? outer, int wrappers)
    {
        (string? parent, LogReading before) = (context.File, context.Reading);
        LogReading? first = null;
        List<(string File, LogWarning Warning)> warnings = [];
        foreach (LogPart part in parts
            .OrderBy(part => FileNames.SortKey(part.Name), StringComparer.Ordinal)
            .ThenBy(part => part.Name, StringComparer.Ordinal))
        {
            (context.File, context.Reading) = (part.Name, before with { Warnings = [] });
            try
            {
                using Stream stream = part.Open();
                Read(stream, outer, wrappers);
            }
            catch (BadInputException refusal)
            {
                throw new BadInputException(
                    $"In the file '{Wording.OneLine(part.Name, 1024)}': {refusal.Message}", refusal)
                    .OfferingLike(refusal);
            }

            first ??= context.Reading.Activity is null ? null : context.Reading;
            warnings.AddRange(context.Reading.Warnings.Select(warning => (part.Name, warning)));
        }

        context.File = parent;
        context.Reading = (first ?? before) with { Warnings = [.. before.Warnings, .. Summarise(warnings)] };
    }

    private void Read(Stream stream, Content? outer, int wrappers)
    {
        using var content = new Content(stream, context, outer);
        if (content.Head.IsEmpty && context.File is not null)
        {
            // Spark writes one for a partition without rows.
            context.Warn(1, "The file is empty.");
            return;
        }

        FileKind kind = FileSignature.Of(content.Head);
        if (kind is FileKind.Gzip or FileKind.Zip && wrappers == MaxWrappers)
        {
            throw new BadInputException($"The file is packed more than {MaxWrappers} times over. Unpack it first.");
        }

        if (events.FileStarts is not [.., int last] || last < events.Count)
        {
            events.FileStarts.Add(events.Count);
        }

        switch (kind)
        {
            case FileKind.Gzip:
                NoteCompression("gzip");
                using (var unpacked = new GzipContent(content))
                {
                    Read(unpacked, content, wrappers + 1);
                }

                break;
            case FileKind.Zip or FileKind.OldWorkbook:
                ReadPackage(content, kind, wrappers);
                break;
            case FileKind.Parquet:
                ParquetRows.Read(content, tables, context);
                break;
            default:
                ReadText(content);
                break;
        }
    }

    private void ReadPackage(Content content, FileKind kind, int wrappers)
    {
        using FileStream copy = content.Spool();
        using ZipPackage? package = kind == FileKind.Zip ? new ZipPackage(copy) : null;
        if (package is null or { IsWorkbook: true })
        {
            if (package is not null)
            {
                WorkbookReader.Validate(package, content, context);
            }

            WorkbookReader.Read(copy, package is null ? "xls" : "xlsx", tables, context);
            return;
        }

        if (!package.IsFolder)
        {
            NoteCompression("zip");
        }

        ZipArchiveEntry[] logs = package.Logs(context);
        if (logs.Length == 1 && !package.IsFolder)
        {
            using Stream only = ZipPackage.Open(logs[0]);
            Read(only, content, wrappers + 1);
            return;
        }

        content.RequireUnpacked(logs.Sum(entry => Math.Clamp(entry.Length, 0, long.MaxValue / int.MaxValue)));
        Read(logs.Select(entry => new LogPart(entry.FullName, () => ZipPackage.Open(entry))), content, wrappers + 1);
    }

    private void ReadText(Content content)
    {
        using Content text = TextEncodings.AsUtf8(content, context);
        var window = new ByteWindow(text, context.Limits);
        switch (FileSignature.OfText(text.Head))
        {
            case FileKind.Xml:
                XmlLog.Read(window, events, context);
                break;
            case FileKind.Json:
                JsonLog.Read(window, text.Head, events, tables, context);
                break;
            default:
                tables.Read(CsvDialect.Open(window, text.Head, context));
                break;
        }
    }

    private void NoteCompression(string name) =>
        context.Reading = context.Reading with { Compression = context.Reading.Compression ?? name };
}
