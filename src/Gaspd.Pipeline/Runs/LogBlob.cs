using Azure.Storage.Blobs.Models;

namespace Gaspd.Pipeline.Runs;

/// <summary>What storage says of a blob in the container of logs, without reading it.</summary>
/// <param name="Name">The blob's name, with its folders.</param>
/// <param name="ETag">Its version, without quotes.</param>
/// <param name="Bytes">Its length.</param>
/// <param name="ModifiedAt">When it was last written, to the second.</param>
/// <param name="IsAppendBlob">Whether it is of the kind that writers add to bit by bit.</param>
/// <param name="Metadata">Its metadata.</param>
internal sealed record LogBlob(
    string Name,
    string ETag,
    long Bytes,
    DateTimeOffset ModifiedAt,
    bool IsAppendBlob,
    IDictionary<string, string> Metadata)
{
    /// <summary>The folder that holds it: empty, or ending in a slash.</summary>
    public string Folder => FolderOf(Name);

    public string FileName => Name[Folder.Length..];

    /// <summary>How the Copy Blob that wrote it stands, if one did.</summary>
    public CopyStatus? Copy { get; init; }

    public bool IsBeingCopied => Copy == CopyStatus.Pending;

    public RunError? CopyError => Copy is CopyStatus.Failed or CopyStatus.Aborted
        ? RunError.Fault($"The copy that was to write '{Name}' failed or was aborted.")
        : null;

    public static string FolderOf(string name) => name[..(name.LastIndexOf('/') + 1)];
}
