using Gaspd.Core;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Runs;

namespace Gaspd.Pipeline.Storage;

/// <summary>
/// The gaspd.json files in the container of logs. Each version is parsed once, though every sweep asks.
/// </summary>
internal sealed class SettingsBlobs(LogBlobs logs)
{
    private readonly BoundedCache<(string Name, string ETag), SettingsFile> parsed = new(1024, _ => 1);

    /// <exception cref="BadInputException">The file cannot be used. The message names it.</exception>
    public Task<SettingsFile> ReadAsync(LogBlob blob) => parsed.GetAsync((blob.Name, blob.ETag), async () =>
        blob.Bytes <= SettingsFile.MaxBytes
            ? SettingsFile.Parse((await logs.ReadAsync(blob, CancellationToken.None)).ToStream(), blob.Name)
            : throw new BadInputException($"The settings file '{blob.Name}' cannot be used. It is larger than 1 MiB."));
}
