using System.Text.Json;
using Gaspd.Pipeline.Http;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Storage;
using Microsoft.AspNetCore.Http;

namespace Gaspd.Functions;

/// <summary>
/// Receives Event Grid's BlobRenamed events, by which files arrive on an account with a hierarchical namespace. The
/// blob trigger's own webhook throws on them, because they have no <c>url</c> or <c>blobType</c>.
/// </summary>
internal static class RenameWebhook
{
    public const string RenamedEvent = "Microsoft.Storage.BlobRenamed";
    public const string LogsSubject = $"/blobServices/default/containers/{StorageNames.LogsContainer}/blobs/";

    private const string ValidationEvent = "Microsoft.EventGrid.SubscriptionValidationEvent";

    /// <summary>A storage fault is left to the host, whose 500 makes Event Grid deliver the event again.</summary>
    public static async Task HandleAsync(HttpContext context, RunIntake intake)
    {
        if (await ReadAsync(context.Request) is not { } events)
        {
            await context.SendProblemAsync(
                StatusCodes.Status400BadRequest, "The body must be a JSON array of events in Event Grid's schema.");
            return;
        }

        // Event Grid makes a subscription only if the endpoint repeats its code.
        if (events is [{ EventType: ValidationEvent, Data.ValidationCode: string code }])
        {
            await context.SendJsonAsync(new { ValidationResponse = code });
            return;
        }

        foreach (string name in events.Select(NewLogName).OfType<string>())
        {
            // Event Grid hangs up after 30 s, and hashing a large log can take longer.
            await intake.AdmitAsync(name, CancellationToken.None);
        }
    }

    private static async Task<GridEvent?[]?> ReadAsync(HttpRequest request)
    {
        try
        {
            return await JsonSerializer.DeserializeAsync<GridEvent?[]>(
                request.Body, JsonSerializerOptions.Web, request.HttpContext.RequestAborted);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    // A URL would resolve "..", and so lead out of the container.
    private static string? NewLogName(GridEvent? received) =>
        received is { EventType: RenamedEvent, Subject: string subject }
        && subject.StartsWith(LogsSubject, StringComparison.Ordinal)
        && !subject[LogsSubject.Length..].Split('/', '\\').Any(segment => segment is "" or "." or "..")
            ? subject[LogsSubject.Length..]
            : null;

    private sealed record GridEvent(string? EventType, string? Subject, EventData? Data);

    private sealed record EventData(string? ValidationCode);
}
