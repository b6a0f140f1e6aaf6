using System.IO.Compression;
using System.IO.Hashing;
using Gaspd.Core;

namespace Gaspd.Formats.Logs.Bytes;

/// <summary>A zip file: either a workbook, or the wrapping of one log.</summary>
internal sealed class ZipPackage : IDisposable
{
    private static readonly string[] LogExtensions =
        [".xes", ".mxml", ".csv", ".tsv", ".xlsx", ".xls", ".parquet", ".jsonl", ".ndjson", ".jsonocel", ".gz", ".zip"];

    private readonly ZipArchive archive;
    private readonly ZipArchiveEntry[] files;

    /// <param name="stream">The zip file, which stays open.</param>
    public ZipPackage(Stream stream)
    {
        try
        {
            archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            files = [.. archive.Entries.Where(IsOrdinaryFile)];
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged(error);
        }
    }

    public IReadOnlyList<ZipArchiveEntry> Files => files;

    public bool IsWorkbook =>
        Has("[Content_Types].xml")
            && files.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// An entry's bytes. Reading them to their end checks them, which <see cref="ZipArchive"/> does not.
    /// </summary>
    public static Stream Open(ZipArchiveEntry entry) =>
        entry.IsEncrypted
            ? throw new BadInputException("The zip file is protected by a password. Unpack it first.")
            : new CheckedEntry(entry);

    /// <summary>The only file, or the only one that is named like a log.</summary>
    public ZipArchiveEntry Log(ReadContext context)
    {
        if (Has("[Content_Types].xml") || (Has("mimetype") && Has("content.xml")))
        {
            throw FileSignature.NoLog(
                Has("mimetype") ? "an OpenDocument file (save it as xlsx or CSV)" : "an Office document");
        }

        ZipArchiveEntry[] logs = files.Length == 1 ? files
            : [.. files.Where(entry =>
                LogExtensions.Contains(Path.GetExtension(entry.Name), StringComparer.OrdinalIgnoreCase))];
        if (logs is not [ZipArchiveEntry log])
        {
            throw new BadInputException(files.Length == 0
                ? "The zip file is empty."
                : $"The zip file holds {Wording.List(files.Select(entry => entry.FullName))}, "
                    + $"and it is not clear which is the log. Pack one log alone.");
        }

        context.Warn(
            files.Length - 1,
            $"Read {Wording.Quote(log.FullName)} from the zip file, "
            + $"and left {Wording.Count(files.Length - 1, "other file")}.");
        return log;
    }

    public void Dispose() => archive.Dispose();

    // Not a folder, and none of the hidden files that macOS adds.
    private static bool IsOrdinaryFile(ZipArchiveEntry entry) =>
        entry.Name is [not '.', ..] && !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal);

    // Offsets that point outside the file come out as any of these.
    private static bool IsDamage(Exception error) =>
        error is InvalidDataException or IOException or ArgumentException or NotSupportedException;

    private static BadInputException Damaged(Exception? cause) => new(
        "The zip or xlsx file is cut off (truncated), damaged, or packed by a method other than Deflate. Copy, "
        + "save or pack it again.",
        cause);

    private bool Has(string name) =>
        files.Any(entry => entry.FullName.Equals(name, StringComparison.OrdinalIgnoreCase));

    private sealed class CheckedEntry(ZipArchiveEntry entry) : ForwardStream
    {
        private readonly Crc32 checksum = new();
        private Stream? bytes;

        public override int Read(Span<byte> buffer)
        {
            try
            {
                int read = (bytes ??= entry.Open()).Read(buffer);
                checksum.Append(buffer[..read]);
                return read > 0 || buffer.IsEmpty || checksum.GetCurrentHashAsUInt32() == entry.Crc32
                    ? read
                    : throw Damaged(null);
            }
            catch (Exception error) when (IsDamage(error))
            {
                throw Damaged(error);
            }
        }

        protected override void Dispose(bool disposing)
        {
            bytes?.Dispose();
            base.Dispose(disposing);
        }
    }
}
