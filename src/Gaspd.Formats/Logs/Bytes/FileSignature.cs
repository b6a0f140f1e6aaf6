using Gaspd.Core;

namespace Gaspd.Formats.Logs.Bytes;

internal enum FileKind
{
    Text,
    Gzip,
    Zip,
    Parquet,
    OldWorkbook,
    Xml,
    Json,
}

/// <summary>Tells what a file is by its first bytes.</summary>
internal static class FileSignature
{
    public const string HtmlTable =
        "an HTML table, as some systems export under the name .xls (open it in Excel, and save it as xlsx or CSV)";

    private const string Readable =
        "Logs are read from XES, MXML, CSV, TSV, xlsx, Parquet, JSON Lines and OCEL JSON, plain or in gzip or zip.";

    /// <exception cref="BadInputException">The file is of a known kind that holds no log that can be read.</exception>
    public static FileKind Of(ReadOnlySpan<byte> head) => head switch
    {
        [] => throw new BadInputException("The file is empty."),
        [0x1F, 0x8B, ..] => FileKind.Gzip,
        [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..] => FileKind.Zip,
        [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 0x20 or > 0x7E, ..] => FileKind.Parquet,
        [0xD0, 0xCF, 0x11, 0xE0, ..] => FileKind.OldWorkbook,
        _ => Foreign(head) is string what ? throw NoLog(what) : FileKind.Text,
    };

    /// <exception cref="BadInputException">The text is blank, or is no text at all.</exception>
    public static FileKind OfText(ReadOnlySpan<byte> head)
    {
        ReadOnlySpan<byte> text = head.TrimStart(" \t\r\n"u8);
        return text switch
        {
            [(byte)'<', ..] => FileKind.Xml,
            _ when text.StartsWith("MIME-Version:"u8) => throw NoLog(HtmlTable),
            [(byte)'{', ..] when text[1..].TrimStart(" \t\r\n"u8) is [] or [(byte)'"' or (byte)'}', ..] =>
                FileKind.Json,
            [(byte)'[', ..] when text[1..].TrimStart(" \t\r\n"u8) is [] or [(byte)'{' or (byte)'[' or (byte)']', ..] =>
                FileKind.Json,
            [(byte)'`' or (byte)'#' or (byte)'/', ..] when text[(text.IndexOf((byte)'\n') + 1)..]
                is [(byte)'{', ..] or [(byte)'[', (byte)'{' or <= (byte)' ', ..] =>
                throw NoLog("JSON below a comment or in a Markdown code block (remove those lines)"),
            _ when text.StartsWith("version https://git-lfs"u8) =>
                throw NoLog("a Git LFS pointer (run 'git lfs pull' to get the file itself)"),
            _ when IsBinary(text[..Math.Min(text.Length, 1024)]) => throw NoLog("binary data of an unknown kind"),
            _ => FileKind.Text,
        };
    }

    public static BadInputException NoLog(string what) =>
        new($"The file is {what}, not a log that can be read. {Readable}");

    private static string? Foreign(ReadOnlySpan<byte> head) => head switch
    {
        _ when head.StartsWith("%PDF-"u8) => "a PDF document",
        _ when head.StartsWith("SQLite format 3"u8) => "an SQLite database (export OCEL as JSON, or a table as CSV)",
        _ when head.StartsWith("ARROW1"u8) => "an Arrow file (save it as Parquet)",
        [(byte)'O', (byte)'b', (byte)'j', 1, ..] => "an Avro file (convert it to Parquet or JSON Lines)",
        [(byte)'O', (byte)'R', (byte)'C', < 0x20 and not 9 or > 0x7E, ..] => "an ORC file (convert it to Parquet)",
        [0xFF, 6, 0, 0, (byte)'s', (byte)'N', ..] => "a Snappy archive",
        [4, 0x22, 0x4D, 0x18, ..] => "an LZ4 archive",
        _ when head.StartsWith("{\\rtf"u8) => "an RTF document",
        _ when head.StartsWith("Rar!\x1A"u8) => "a RAR archive",
        _ when head.Length > 262 && head[257..].StartsWith("ustar"u8) => "a tar archive",
        [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] => "a bzip2 archive",
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "a 7z archive",
        [0xFD, (byte)'7', (byte)'z', ..] => "an xz archive",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "a Zstandard archive",
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..] => "a picture",
        _ => null,
    };

    // Fixed-width exports pad with NUL, but not in their first line; other control characters are rare in any text.
    private static bool IsBinary(ReadOnlySpan<byte> start)
    {
        int controls = 0;
        foreach (byte value in start)
        {
            controls += value is (> 0 and < 9) or (> 13 and < 26) ? 1 : 0;
        }

        return controls * 50 > start.Length || start is [0, ..];
    }
}
