using Azure.Storage.Blobs.Models;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gaspd.Pipeline.Tests;

public sealed class CleanUpTests(UnattendedStorage storage) : UnattendedTest(storage)
{
    [Fact]
    public async Task Folders_are_deleted_deepest_first_as_a_hierarchical_namespace_requires()
    {
        // Azurite has no such namespace, so folders are blobs made here, and the proxy refuses as Azure does.
        string[] folders = ["run", "run/workers", "run/workers/a"];
        foreach (string name in folders.Append("run/state.bin").Append("run/workers/a/1.json"))
        {
            await Outside.Container("snapshots").GetBlobClient(name).UploadAsync(
                BinaryData.Empty,
                new BlobUploadOptions
                {
                    Metadata = folders.Contains(name)
                        ? new Dictionary<string, string> { ["hdi_isfolder"] = "true" }
                        : null,
                },
                Token);
        }

        await using StorageProxy proxy = await StorageProxy.StartAsync(Ports);
        proxy.Decide = async request => request.Method == "DELETE"
            && await Outside.ListAsync(
                "snapshots", Uri.UnescapeDataString(request.Target)["/snapshots/".Length..] + "/") is [_, ..]
                ? Fate.Conflict
                : Fate.Pass;
        Assert.Equal(
            ["state.bin", "workers/a/1.json"],
            await BlobFolders.ListAsync(Outside.Container("snapshots"), "run/", Token));

        await new RunStore(StorageAccount.Connect(proxy.ConnectionString)).Snapshots.DeleteAsync("run", Token);

        Assert.Empty(await Outside.ListAsync("snapshots", "run"));
    }

    [Fact]
    public async Task A_run_is_announced_though_its_clean_up_fails_and_the_sweep_cleans_up_later()
    {
        Run run = await RecordAsync(TestLog.Tiny("undeletable.csv"));
        await NewWorker().OpenOverviewAsync(run.Key);
        await using StorageProxy proxy = await StorageProxy.StartAsync(Ports);
        proxy.Decide = request =>
            Task.FromResult(request is { Service: "blob", Method: "DELETE" } ? Fate.Conflict : Fate.Pass);

        await new RunEnding(new RunStore(StorageAccount.Connect(proxy.ConnectionString)), NullLogger.Instance)
            .EndAsync(run, RunError.Cancelled, Token);

        Assert.Single(await Outside.EventsAsync("undeletable.csv"));
        Assert.NotEmpty(await Outside.ListAsync("scratch", run.Id));
        await SweepAsync();
        Assert.Empty(await Outside.ListAsync("scratch", run.Id));
    }
}
