namespace Gaspd.Pipeline.Storage;

/// <summary>Everything that the pipeline keeps in a storage account. A host has one.</summary>
internal sealed class RunStore(StorageAccount account)
{
    public StorageAccount Account { get; } = account;

    public LogBlobs Logs { get; } = new(account.Blobs.GetBlobContainerClient(StorageNames.LogsContainer));

    public ResultBlobs Results { get; } = new(account.Blobs.GetBlobContainerClient(StorageNames.ResultsContainer));

    public LatestPointer Latest { get; } = new(account.Blobs.GetBlobContainerClient(StorageNames.ResultsContainer));

    public SnapshotBlobs Snapshots { get; } =
        new(account.Blobs.GetBlobContainerClient(StorageNames.SnapshotsContainer));

    public ScratchBlobs Scratch { get; } = new(account.Blobs.GetBlobContainerClient(StorageNames.ScratchContainer));

    public RunRows Runs { get; } = new(account.Tables.GetTableClient(StorageNames.RunsTable));

    public FrontRows Fronts { get; } = new(account.Tables.GetTableClient(StorageNames.FrontsTable));

    public UploadReceipts Receipts { get; } = new(account.Tables.GetTableClient(StorageNames.UploadsTable));

    public RunEvents Events { get; } = new(account.Queues.GetQueueClient(StorageNames.EventsQueue));

    public PoisonedTriggers Poisoned { get; } = new(account.Queues.GetQueueClient(StorageNames.PoisonQueue));
}
