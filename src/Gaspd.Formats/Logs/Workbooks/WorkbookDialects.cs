using System.IO.Compression;
using System.Text;
using Gaspd.Formats.Logs.Bytes;

namespace Gaspd.Formats.Logs.Workbooks;

/// <summary>
/// Translates the xlsx files that ExcelDataReader misreads. It finds no sheets under the namespaces of Strict Open XML,
/// and it overlooks the 1904 date system where that is declared as LibreOffice does it.
/// </summary>
internal static class WorkbookDialects
{
    // Namespaces and the date system are declared at the top of a part. Relationships are small enough to fit whole.
    private const int HeadBytes = 1 << 20;

    private static readonly (string Dialect, string Usual)[] Spellings =
    [
        ("http://purl.oclc.org/ooxml/spreadsheetml/", "http://schemas.openxmlformats.org/spreadsheetml/2006/"),
        ("http://purl.oclc.org/ooxml/officeDocument/", "http://schemas.openxmlformats.org/officeDocument/2006/"),
        (" date1904=\"true\"", " date1904=\"1\""),
        (" date1904='true'", " date1904=\"1\""),
    ];

    /// <summary>A copy of a validated workbook in the usual spelling, or null if it needs none.</summary>
    public static FileStream? Translate(Stream file, CancellationToken cancellation)
    {
        using var package = new ZipPackage(file);
        return !package.Files.Any(IsWorkbookInDialect) ? null : TemporaryFile.Create(copy =>
        {
            using var archive = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true);
            foreach (ZipArchiveEntry part in package.Files.Where(part => part.FullName.Length > 0))
            {
                cancellation.ThrowIfCancellationRequested();
                using Stream source = ZipPackage.Open(part);
                using Stream target = archive.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
                target.Write(Encoding.Latin1.GetBytes(Spellings.Aggregate(
                    Head(source, part), (text, spelling) => text.Replace(spelling.Dialect, spelling.Usual))));
                source.CopyTo(target);
            }
        });
    }

    private static bool IsWorkbookInDialect(ZipArchiveEntry part)
    {
        if (!part.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        using Stream source = ZipPackage.Open(part);
        string head = Head(source, part);
        return Spellings.Any(spelling => head.Contains(spelling.Dialect, StringComparison.Ordinal));
    }

    // Latin-1 gives every byte back as it was.
    private static string Head(Stream source, ZipArchiveEntry part)
    {
        byte[] head = new byte[Math.Clamp(part.Length, 0, HeadBytes)];
        return Encoding.Latin1.GetString(head, 0, source.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
    }
}
