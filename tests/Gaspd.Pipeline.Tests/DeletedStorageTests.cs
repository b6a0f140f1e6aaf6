using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace Gaspd.Pipeline.Tests;

/// <summary>On a host of its own, since deleting parts of storage would spoil other tests.</summary>
public sealed class DeletedStorageTests(LocalPipeline pipeline) : IClassFixture<LocalPipeline>
{
    private readonly OutsideSystem outside = new(pipeline.ConnectionString);
    private readonly StorageAccount account = pipeline.Services.GetRequiredService<RunStore>().Account;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Every_container_table_and_queue_is_made_again_when_a_run_needs_it()
    {
        await DeleteAllAsync();
        await account.Queues.DeleteQueueAsync("gaspdlocal-workitems", Token);
        await account.Queues.DeleteQueueAsync("gaspdlocal-control-00", Token);
        await account.Tables.DeleteTableAsync("gaspdlocalHistory", Token);
        await account.Tables.DeleteTableAsync("gaspdlocalInstances", Token);
        await account.Tables.DeleteTableAsync("gaspdlocalPartitions", Token);
        TestLog log = TestLog.Tiny("after.csv");

        Run run = await pipeline.Runs.SubmitAsync(log.Name, new MemoryStream(log.Content), log.Metadata, Token);

        Assert.Equal(ResultBlobs.FolderOf(run), await outside.FolderAsync(log.Name));
        Assert.Equal(log.ExpectedFiles(), await outside.FilesAsync(ResultBlobs.FolderOf(run)));
    }

    [Fact]
    public async Task Health_makes_what_is_missing_before_it_says_healthy()
    {
        await DeleteAllAsync();

        Assert.Empty(await pipeline.Runs.CheckHealthAsync(Token));

        Assert.Subset(
            (await account.Blobs.GetBlobContainersAsync(cancellationToken: Token).Select(one => one.Name)
                .Concat(account.Tables.QueryAsync(cancellationToken: Token).Select(one => one.Name))
                .Concat(account.Queues.GetQueuesAsync(cancellationToken: Token).Select(one => one.Name))
                .ToListAsync(Token)).ToHashSet(),
            StorageNames.Containers.Concat(StorageNames.Tables).Concat(StorageNames.Queues).ToHashSet());
    }

    private async Task DeleteAllAsync()
    {
        await account.PrepareAsync(Token);
        await Task.WhenAll([
            .. StorageNames.Containers.Select(name => account.Blobs.DeleteBlobContainerAsync(name, null, Token)),
            .. StorageNames.Tables.Select(name => account.Tables.DeleteTableAsync(name, Token)),
            .. StorageNames.Queues.Select(name => account.Queues.DeleteQueueAsync(name, Token))]);
    }
}
