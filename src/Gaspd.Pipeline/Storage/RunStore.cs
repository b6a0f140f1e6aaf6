using Azure.Data.Tables;
using Azure.Storage.Blobs;

namespace Gaspd.Pipeline.Storage;

/// <summary>Everything that the pipeline keeps in a storage account. A host has one.</summary>
internal sealed class RunStore
{
    public RunStore(StorageAccount account, TimeProvider? time = null)
    {
        (Account, Time) = (account, time ?? TimeProvider.System);
        Runs = new(Table(StorageNames.RunsTable));
        Fronts = new(Table(StorageNames.FrontsTable));
        Overviews = new(Table(StorageNames.OverviewsTable));
        Receipts = new(Table(StorageNames.UploadsTable));
        Digests = new(Table(StorageNames.UploadsTable));
        Folders = new(Table(StorageNames.UploadsTable), Time);
        Logs = new(Container(StorageNames.LogsContainer), Digests);
        Settings = new(Logs);
        Results = new(Container(StorageNames.ResultsContainer));
        Latest = new(Container(StorageNames.ResultsContainer), Runs);
        Snapshots = new(Container(StorageNames.SnapshotsContainer));
        Alerts = new(Container(StorageNames.SnapshotsContainer), Runs);
        Scratch = new(Container(StorageNames.ScratchContainer));
        Staged = new(Container(StorageNames.ScratchContainer));
        Events = new(account.Queues.GetQueueClient(StorageNames.EventsQueue));
        Poisoned = new(account.Queues.GetQueueClient(StorageNames.PoisonQueue));

        BlobContainerClient Container(string name) => account.Blobs.GetBlobContainerClient(name);

        TableClient Table(string name) => account.Tables.GetTableClient(name);
    }

    public StorageAccount Account { get; }

    /// <summary>The clock by which all that is stored is dated and aged.</summary>
    public TimeProvider Time { get; }

    public RunRows Runs { get; }

    public FrontRows Fronts { get; }

    public OverviewRows Overviews { get; }

    public UploadReceipts Receipts { get; }

    public LogDigests Digests { get; }

    public FolderVersions Folders { get; }

    public LogBlobs Logs { get; }

    public SettingsBlobs Settings { get; }

    public ResultBlobs Results { get; }

    public LatestPointer Latest { get; }

    public SnapshotBlobs Snapshots { get; }

    public DeadlineAlerts Alerts { get; }

    public ScratchBlobs Scratch { get; }

    public StagedUploads Staged { get; }

    public RunEvents Events { get; }

    public PoisonedTriggers Poisoned { get; }
}
