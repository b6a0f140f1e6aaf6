using Gaspd.Core;
using Gaspd.Core.Models;

namespace Gaspd.Formats.Models;

/// <summary>Writes a model as a model file, a picture, or another tool's format.</summary>
public static class ModelWriter
{
    /// <summary>The names of the formats, such as <c>json</c>, <c>dot</c> and <c>svg</c>.</summary>
    public static IReadOnlyList<string> Formats { get; } = [.. ModelFormats.All.Select(format => format.Name)];

    /// <summary>Writes a file, and makes its folder if need be.</summary>
    /// <param name="model">The model.</param>
    /// <param name="path">The file. One that exists is replaced.</param>
    /// <param name="format">One of <see cref="Formats"/>. By default, the one that the path's extension names.</param>
    /// <exception cref="BadInputException">
    /// The format is unknown or cannot hold the model, or the path cannot be written.
    /// </exception>
    public static void Write(Sdag model, string path, string? format = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(path);
        WriteFile(path, (format is null ? ModelFormats.OfPath(path) : ModelFormats.Named(format)).Write(model));
    }

    /// <summary>Writes to a stream, which stays open.</summary>
    /// <param name="model">The model.</param>
    /// <param name="stream">Where the bytes go.</param>
    /// <param name="format">One of <see cref="Formats"/>.</param>
    /// <exception cref="BadInputException">The format is unknown or cannot hold the model.</exception>
    public static void Write(Sdag model, Stream stream, string format)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(format);
        stream.Write(ModelFormats.Named(format).Write(model));
    }

    /// <summary>Writes or replaces a file, and makes its folder if need be.</summary>
    internal static void WriteFile(string path, byte[] content)
    {
        try
        {
            new FileInfo(path).Directory?.Create();
            File.WriteAllBytes(path, content);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"Cannot write '{path}': {error.Message}", error);
        }
    }
}
