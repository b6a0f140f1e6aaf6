using Gaspd.Core;
using Gaspd.Formats.Logs.Readers;

// This type is public, so it keeps the namespace that it was released in.
namespace Gaspd.Formats.Logs;

/// <summary>Reads event logs. A file's content decides its format, never its name.</summary>
public static class LogReader
{
    /// <summary>Reads the log in a file, or all files at or below a folder as one log.</summary>
    /// <exception cref="BadInputException">
    /// A file cannot be opened, or is not a log that can be read rightly.
    /// </exception>
    public static LogFile Read(string path, LogOptions? options = null, CancellationToken cancellation = default) =>
        ReadTable(path, options ??= new(), cancellation).ToLogFile(options, cancellation);

    /// <summary>
    /// Reads a log from a stream, once and forward only, and leaves the stream open. What the stream itself throws
    /// comes out unchanged, so a storage fault is never taken for a bad log.
    /// </summary>
    /// <exception cref="BadInputException">The content is not a log that can be read rightly.</exception>
    public static LogFile Read(
        Stream stream, string name, LogOptions? options = null, CancellationToken cancellation = default) =>
        ReadTable(stream, name, options ??= new(), cancellation).ToLogFile(options, cancellation);

    /// <summary>Reads several files as one log.</summary>
    /// <exception cref="BadInputException">A file cannot be read. The message names it.</exception>
    internal static LogFile Read(
        IReadOnlyList<LogPart> parts, string name, LogOptions? options, CancellationToken cancellation) =>
        ReadTable(parts, name, options ??= new(), cancellation).ToLogFile(options, cancellation);

    /// <summary>Reads all cases, with what the options' filters will need. It does not apply them.</summary>
    /// <inheritdoc cref="Read(string, LogOptions, CancellationToken)" path="/exception"/>
    internal static CaseFile ReadTable(string path, LogOptions options, CancellationToken cancellation)
    {
        if (Directory.Exists(path))
        {
            return ReadTable(LogFolder.Parts(path), NameOf(path), options, cancellation);
        }

        using FileStream stream = Open(path);
        return ReadTable(stream, NameOf(path), options, cancellation);
    }

    /// <inheritdoc cref="ReadTable(string, LogOptions, CancellationToken)"/>
    internal static CaseFile ReadTable(Stream stream, string name, LogOptions options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        var reader = new ContentReader(new ReadContext(options, cancellation));
        reader.Read(stream);
        return reader.Finish(name);
    }

    /// <inheritdoc cref="ReadTable(string, LogOptions, CancellationToken)"/>
    internal static CaseFile ReadTable(
        IReadOnlyList<LogPart> parts, string name, LogOptions options, CancellationToken cancellation)
    {
        var reader = new ContentReader(new ReadContext(options, cancellation));
        reader.Read(parts);
        return reader.Finish(name);
    }

    /// <summary>The name of a file or folder.</summary>
    internal static string NameOf(string path) =>
        Path.GetFileName(Directory.Exists(path) ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)) : path);

    /// <summary>A log as one stream to upload: a file as it is, and a folder as a temporary zip file.</summary>
    /// <exception cref="BadInputException">A file cannot be opened.</exception>
    internal static FileStream OpenLog(string path) => Directory.Exists(path) ? LogFolder.Zip(path) : Open(path);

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
                Directory.Exists(path) ? $"'{path}' is a folder, not a file."
                : File.Exists(path) ? $"Cannot open '{path}': {error.Message}"
                : $"There is no file '{path}'.",
                error);
        }
    }
}
