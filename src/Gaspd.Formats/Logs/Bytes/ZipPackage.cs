using System.IO.Compression;
using System.IO.Hashing;
using Gaspd.Core;

namespace Gaspd.Formats.Logs.Bytes;

/// <summary>A zip file: either a workbook, or the wrapping of a log.</summary>
internal sealed class ZipPackage : IDisposable
{
    /// <summary>The comment of a zip file that stands for a folder, so that every file in it counts.</summary>
    public const string FolderComment = "gaspd folder 1";

    private static readonly string[] Notes = ["readme", "license", "licence"];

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

    public bool IsFolder => archive.Comment == FolderComment;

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

    /// <summary>
    /// The files that make up the log. An archive often holds notes beside its log, so where only one file is named
    /// like a log, the others are left.
    /// </summary>
    public ZipArchiveEntry[] Logs(ReadContext context)
    {
        if (Has("[Content_Types].xml") || (Has("mimetype") && Has("content.xml")))
        {
            throw FileSignature.NoLog(
                Has("mimetype") ? "an OpenDocument file (save it as xlsx or CSV)" : "an Office document");
        }

        ZipArchiveEntry[] all = [.. files.Where(entry => !FileNames.IsNotALog(entry.FullName))];
        ZipArchiveEntry[] named = Array.FindAll(
            all, entry => LogExtensions.Contains(Path.GetExtension(entry.Name), StringComparer.OrdinalIgnoreCase));
        ZipArchiveEntry[] logs = files.Length == 1 ? files
            : IsFolder ? all
            : named.Length == 1 ? named
            : Array.FindAll(all, entry => !Notes.Any(
                name => entry.Name.StartsWith(name, StringComparison.OrdinalIgnoreCase)));
        if (logs.Length == 0)
        {
            throw new BadInputException(files.Length == 0 ? "The zip file is empty." : "The zip file holds no log.");
        }

        string[] left = [.. all.Except(logs).Select(entry => entry.FullName)];
        string read = logs.Length == 1 ? Wording.Quote(logs[0].FullName) : Wording.Count(logs.Length, "file");
        context.Warn(
            left.Length,
            $"Read {read} from the zip file, and left {Wording.Count(left.Length, "other file")}: "
            + $"{Wording.List(left)}.");
        return logs;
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
