using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Lifecycle;

/// <summary>Turns a combined folder into a run, once it is complete.</summary>
internal sealed class FolderIntake(RunStore store, RunQueue queue)
{
    public async Task AdmitSuccessAsync(LogBlob marker, CancellationToken cancellation)
    {
        if ((await SettingsTree.FromStorage(store, cancellation).OfAsync(marker.Folder)).CombinedFolder is string path)
        {
            Receipt? last = await store.Receipts.FindAsync(path, cancellation);
            await AdmitAsync(path, version => version != last?.ETag, "", cancellation);
        }

        await store.Receipts.WriteAsync(marker.Name, new Receipt(marker.ETag), cancellation);
    }

    /// <summary>Starts a folder's run once it has been listed the same for its settle time.</summary>
    public async Task AdmitIfSettledAsync(CombinedFolder listed, CancellationToken cancellation)
    {
        if (await store.Folders.ObserveAsync(listed.Path, listed.Version, cancellation) >= listed.Settings.Settle
            && (await store.Receipts.FindAsync(listed.Path, cancellation))?.ETag != listed.Version)
        {
            await AdmitAsync(listed.Path, version => version == listed.Version, "", cancellation);
        }
    }

    /// <summary>Starts a run of the folder as it is now, if that version is wanted.</summary>
    public async Task AdmitAsync(
        string path, Func<string, bool> isWanted, string occasion, CancellationToken cancellation)
    {
        CombinedFolder folder = await CombinedFolder.ListAsync(store, path, cancellation);
        if (isWanted(folder.Version) && folder.Files.Count > 0 && !folder.Files.Any(file => file.IsBeingCopied))
        {
            await queue.AddAsync(await folder.CreateAttemptAsync(store, occasion, cancellation), cancellation);
        }
    }
}
