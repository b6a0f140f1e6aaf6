using Gaspd.Formats.Options;

namespace Gaspd.Pipeline.Runs;

/// <summary>One version of a blob in the container of logs.</summary>
/// <param name="Name">The blob's name, with its folders.</param>
/// <param name="ETag">Tells this version from others of the same name. Without quotes.</param>
/// <param name="Content">The MD5 of its bytes in hexadecimal, or its ETag if it could not be read.</param>
/// <param name="Bytes">Its length.</param>
/// <param name="ModifiedAt">When it was written, to the second.</param>
internal sealed record Upload(string Name, string ETag, string Content, long Bytes, DateTimeOffset ModifiedAt)
{
    public string FileName => Name[(Name.LastIndexOf('/') + 1)..];

    /// <summary>An upload of which only the name and version are known.</summary>
    public static Upload Unread(string name, string etag) => new(name, etag, etag, 0, DateTimeOffset.UtcNow);

    /// <summary>
    /// The id follows from name, content and <see cref="RunOptions.Identity"/>; the attempt from the version.
    /// </summary>
    public RunKey KeyFor(string settings) =>
        new(FormattableString.Invariant($"{Content}\n{Bytes}\n{settings}\n{Name}").Digest(20), ETag.Digest(8));
}
