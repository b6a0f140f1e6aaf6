namespace Gaspd.Pipeline.Runs;

/// <summary>
/// One version of a log: a blob in the container of logs, or a folder there whose files are combined.
/// </summary>
/// <param name="Name">The blob's or folder's name, with the folders above it.</param>
/// <param name="ETag">Tells this version from others of the same name. Without quotes.</param>
/// <param name="Content">
/// The MD5 of a blob in hexadecimal, or a digest of a folder's file names and their MD5s. The ETag if it was not read.
/// </param>
/// <param name="Bytes">Its length.</param>
/// <param name="ModifiedAt">When the blob was written, to the second, or when the folder was listed.</param>
internal sealed record Upload(string Name, string ETag, string Content, long Bytes, DateTimeOffset ModifiedAt)
{
    /// <summary>The folder's path, empty or ending in a slash, if this is a folder.</summary>
    public string? CombinedFolder { get; init; }

    public string FileName => Name[LogBlob.FolderOf(Name).Length..];

    /// <summary>The name of its receipt. No blob that is a log has a folder's.</summary>
    public string ReceiptName => CombinedFolder ?? Name;

    /// <summary>An upload of which only the name and version are known.</summary>
    public static Upload Unread(string name, string etag, DateTimeOffset seenAt) => new(name, etag, etag, 0, seenAt);

    /// <summary>The id follows from the name, the content and the settings; the attempt from the version.</summary>
    /// <param name="settings">Whatever else decides the result.</param>
    /// <param name="occasion">Gives the same version another attempt, as a new gaspd.json does. Mostly empty.</param>
    public RunKey KeyFor(string settings, string occasion) =>
        new(
            FormattableString.Invariant($"{Content}\n{Bytes}\n{settings}\n{Name}").Digest(20),
            (ETag + occasion).Digest(8));
}

/// <summary>A later upload of a run's log, with the same content and options.</summary>
internal sealed record Reupload(string ETag, DateTimeOffset ModifiedAt, DateTimeOffset SubmittedAt);
