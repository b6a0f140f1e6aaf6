using System.IO.Compression;
using Gaspd.Core;
using Gaspd.Formats.Logs.Bytes;

namespace Gaspd.Formats.Logs.Readers;

/// <summary>A folder on disk whose files are one log.</summary>
internal static class LogFolder
{
    /// <summary>The files at or below the folder, but for markers and unfinished copies.</summary>
    /// <exception cref="BadInputException">The folder cannot be listed, or holds no such file.</exception>
    public static LogPart[] Parts(string folder)
    {
        try
        {
            LogPart[] parts = [.. Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)
                .Select(path =>
                    new LogPart(Path.GetRelativePath(folder, path).Replace('\\', '/'), () => LogReader.Open(path)))
                .Where(part => !FileNames.IsNotALog(part.Name))
                .OrderBy(part => part.Name, StringComparer.Ordinal)];
            return parts.Length > 0 ? parts : throw new BadInputException($"The folder '{folder}' holds no log.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot list the folder '{folder}': {error.Message}", error);
        }
    }

    /// <summary>
    /// Packs the folder into a temporary file. The same files give the same bytes, and so the same run.
    /// </summary>
    public static FileStream Zip(string folder) => TemporaryFile.Create(file =>
    {
        using var zip =
            new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true) { Comment = ZipPackage.FolderComment };
        foreach (LogPart part in Parts(folder))
        {
            ZipArchiveEntry entry = zip.CreateEntry(part.Name, CompressionLevel.Fastest);
            entry.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
            using Stream source = part.Open(), target = entry.Open();
            source.CopyTo(target);
        }
    });
}
