using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Csv;
using Gaspd.Formats.Logs.Json;
using Gaspd.Formats.Logs.ParquetFiles;
using Gaspd.Formats.Logs.Readers;
using Gaspd.Formats.Logs.Tables;
using Gaspd.Formats.Logs.Workbooks;
using Gaspd.Formats.Logs.Xml;

// This type is public, so it keeps the namespace that it was released in.
namespace Gaspd.Formats.Logs;

/// <summary>Reads event logs. A file's content decides its format, never its name.</summary>
public static class LogReader
{
    private const int MaxWrappers = 3;

    /// <summary>Reads the log in a file.</summary>
    /// <exception cref="BadInputException">
    /// The file cannot be opened, or is not a log that can be read rightly.
    /// </exception>
    public static LogFile Read(string path, LogOptions? options = null, CancellationToken cancellation = default)
    {
        using FileStream stream = Open(path);
        return Read(stream, Path.GetFileName(path), options, cancellation);
    }

    /// <summary>
    /// Reads a log from a stream, once and forward only, and leaves the stream open. What the stream itself throws
    /// comes out unchanged, so a storage fault is never taken for a bad log.
    /// </summary>
    /// <exception cref="BadInputException">The content is not a log that can be read rightly.</exception>
    public static LogFile Read(
        Stream stream, string name, LogOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        var context = new ReadContext(options ?? new LogOptions(), cancellation);
        context.Options.Validate();
        using var content = new Content(stream, context);
        EventLog log = Read(content, context, wrappers: 0);
        context.Decoder.Report(context);
        UnusedOptions.Report(context);
        return log.CaseCount > 0
            ? new LogFile(name, log, context.Reading)
            : throw new BadInputException("The log has no cases.");
    }

    /// <exception cref="BadInputException">The file cannot be opened.</exception>
    internal static FileStream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                Directory.Exists(path) ? $"'{path}' is a folder, not a log file."
                : File.Exists(path) ? $"Cannot open '{path}': {error.Message}"
                : $"There is no file '{path}'.",
                error);
        }
    }

    private static EventLog Read(Content content, ReadContext context, int wrappers)
    {
        FileKind kind = FileSignature.Of(content.Head);
        if (kind is FileKind.Gzip or FileKind.Zip && wrappers == MaxWrappers)
        {
            throw new BadInputException($"The file is packed more than {MaxWrappers} times over. Unpack it first.");
        }

        return kind switch
        {
            FileKind.Gzip => Unpack(new GzipContent(content), "gzip", content, context, wrappers),
            FileKind.Zip => ReadZip(content, context, wrappers),
            FileKind.Parquet => ParquetRows.Read(content, context),
            FileKind.OldWorkbook => ReadOldWorkbook(content, context),
            _ => ReadText(content, context),
        };
    }

    private static EventLog ReadZip(Content content, ReadContext context, int wrappers)
    {
        using FileStream copy = content.Spool();
        using var package = new ZipPackage(copy);
        if (!package.IsWorkbook)
        {
            return Unpack(ZipPackage.Open(package.Log(context)), "zip", content, context, wrappers);
        }

        WorkbookReader.Validate(package, content, context);
        return WorkbookReader.Read(copy, "xlsx", context);
    }

    private static EventLog ReadOldWorkbook(Content content, ReadContext context)
    {
        using FileStream copy = content.Spool();
        return WorkbookReader.Read(copy, "xls", context);
    }

    private static EventLog Unpack(
        Stream unpacked, string compression, Content packed, ReadContext context, int wrappers)
    {
        using (unpacked)
        {
            context.Reading = context.Reading with { Compression = context.Reading.Compression ?? compression };
            using var content = new Content(unpacked, context, packed);
            return Read(content, context, wrappers + 1);
        }
    }

    private static EventLog ReadText(Content content, ReadContext context)
    {
        using Content text = TextEncodings.AsUtf8(content, context);
        var window = new ByteWindow(text, context.Limits);
        return FileSignature.OfText(text.Head) switch
        {
            FileKind.Xml => XmlLog.Read(window, context),
            FileKind.Json => JsonLog.Read(window, text.Head, context),
            _ => TableReader.Read(CsvDialect.Open(window, text.Head, context), context),
        };
    }
}
