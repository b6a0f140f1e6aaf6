using System.Text.Json;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Gaspd.Formats.Logs;
using Gaspd.Pipeline.Runs;

namespace Gaspd.Pipeline.Storage;

/// <summary>How many cases of one deadline a run is the first to find missed, and at risk.</summary>
internal sealed record DeadlineAlert(string Name, int NewlyMissed, int NewlyAtRisk);

/// <summary>
/// Remembers for each log which cases have been announced. One conditional write both moves that on and records the
/// run's alerts, so a run that is ended twice sends the same ones, and two runs never announce the same case.
/// </summary>
internal sealed class DeadlineAlerts(BlobContainerClient container, RunRows runs)
{
    private const int FormatVersion = 1;

    /// <summary>The alerts of a finished run. It has none if a later upload's run has finished first.</summary>
    /// <param name="run">The run, which must still be open.</param>
    /// <param name="found">Its cases in trouble, as its snapshot holds them.</param>
    /// <param name="cancellation">Stops the requests.</param>
    public async Task<DeadlineAlert[]> ClaimAsync(
        Run run, IReadOnlyList<DeadlineCases> found, CancellationToken cancellation)
    {
        DeadlineAlert[]? alerts = null;
        await StorageRequests.RepeatUntilAsync(
            async () => (alerts = await TryClaimAsync(run, found, cancellation)) is not null);
        return alerts!;
    }

    // A missed case that seems only at risk again, as after a corrected export, is no news either.
    private static DeadlineAlert Compare(DeadlineCases? before, DeadlineCases now) => new(
        now.Name,
        now.Missed.Except(before?.Missed ?? []).Count(),
        now.AtRisk.Except(before?.AtRisk ?? []).Except(before?.Missed ?? []).Count());

    private async Task<DeadlineAlert[]?> TryClaimAsync(
        Run run, IReadOnlyList<DeadlineCases> found, CancellationToken cancellation)
    {
        BlobClient blob = container.GetBlobClient($"alerts/{run.Upload.Name.Digest(32)}.json");
        BlobDownloadResult? stored = (await blob.DownloadContentAsync(cancellation).OrNullIfMissing())?.Value;
        State state = stored?.Content.ToObjectFromJson<State>(JsonSerializerOptions.Web)
            ?? new(FormatVersion, default, default, [], []);
        if (state.FormatVersion != FormatVersion)
        {
            throw new InvalidDataException(
                $"The record of alerts has format version {state.FormatVersion}, which needs a newer release.");
        }

        Claim? own = state.Claims.FirstOrDefault(claim => claim.Run == run.Key);
        if (own is not null || (state.UploadedAt, state.SubmittedAt).CompareTo(run.LastUpload) >= 0)
        {
            return own?.Alerts ?? [];
        }

        own = new(run.Key, [.. found
            .Select(now => Compare(state.Deadlines.FirstOrDefault(before => before.Name == now.Name), now))
            .Where(alert => alert.NewlyMissed + alert.NewlyAtRisk > 0)]);

        // A run that is still open may not have sent its alerts yet.
        Claim[] unsent = await state.Claims.ToAsyncEnumerable()
            .Where(async (claim, token) => await runs.IsOpenAsync(claim.Run, token))
            .ToArrayAsync(cancellation);
        state = new(
            FormatVersion,
            run.LastUpload.UploadedAt,
            run.LastUpload.SubmittedAt,
            [.. found.UnionBy(state.Deadlines, deadline => deadline.Name)],
            [.. unsent, own]);
        return await blob
            .UploadAsync(
                BinaryData.FromObjectAsJson(state, JsonSerializerOptions.Web),
                new BlobUploadOptions { Conditions = StorageRequests.Unchanged(stored?.Details.ETag) },
                cancellation)
            .TryWriteAsync() ? own.Alerts : null;
    }

    private sealed record State(
        int FormatVersion,
        DateTimeOffset UploadedAt,
        DateTimeOffset SubmittedAt,
        DeadlineCases[] Deadlines,
        Claim[] Claims);

    private sealed record Claim(RunKey Run, DeadlineAlert[] Alerts);
}
