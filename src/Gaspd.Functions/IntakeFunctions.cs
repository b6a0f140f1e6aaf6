using System.Diagnostics.CodeAnalysis;
using Azure.Storage.Blobs.Specialized;
using Gaspd.Pipeline.Storage;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;

namespace Gaspd.Functions;

/// <summary>The blob trigger, and the timer that starts what has settled or what the trigger missed.</summary>
internal sealed class IntakeFunctions(FunctionsPipeline pipeline)
{
#if BLOB_EVENTS
    private const BlobTriggerSource Source = BlobTriggerSource.EventGrid;
#else
    private const BlobTriggerSource Source = BlobTriggerSource.LogsAndContainerScan;
#endif

    [Function(nameof(LogDropped))]
    public async Task LogDropped(
        [BlobTrigger(
            StorageNames.LogsContainer + "/{name}",
            Source = Source,
            Connection = AppSettings.Storage)] BlobBaseClient log,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation) => await pipeline.Intake(client).AdmitAsync(log.Name, cancellation);

    [Function(nameof(Sweep))]
    [SuppressMessage(
        "Style",
        "IDE0060",
        Justification = "The parameter carries the trigger, and the host refuses '_' as a binding's name.")]
    public Task Sweep(
        [TimerTrigger("0 * * * * *")] TimerInfo timer,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation) =>
        pipeline.Sweep(client).RunAsync(cancellation);
}
