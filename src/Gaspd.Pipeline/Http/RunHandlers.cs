using Azure.Storage.Blobs.Models;
using Gaspd.Pipeline.Runs;
using Microsoft.AspNetCore.Http;

namespace Gaspd.Pipeline.Http;

/// <summary>The routes that list, follow, stop and remove runs, and give their result files.</summary>
internal static class RunHandlers
{
    private const int DefaultPageSize = 50;

    public static async Task ListAsync(ApiCall call)
    {
        int size = call.Query("pageSize") is string text ? ApiCall.Number("pageSize", text) : DefaultPageSize;
        RunPage page = await call.Runs.ListAsync(size, call.Query("after"), call.Cancellation);
        await call.SendObjectAsync(json =>
        {
            json.WriteStartArray("runs");
            foreach (Run run in page.Runs)
            {
                json.WriteStartObject();
                RunJson.WriteMembers(json, run);
                json.WriteEndObject();
            }

            json.WriteEndArray();
            if (page.Next is string after)
            {
                json.WriteString(
                    "next",
                    FormattableString.Invariant(
                        $"{Api.Prefix}/runs?pageSize={size}&after={Uri.EscapeDataString(after)}"));
            }
        });
    }

    public static async Task StatusAsync(ApiCall call)
    {
        Run run = await call.FindRunAsync();
        await call.SendObjectAsync(json => RunJson.WriteMembers(json, run));
    }

    public static async Task CancelAsync(ApiCall call)
    {
        Run run = await call.Runs.CancelAsync(await call.FindRunAsync(), call.Cancellation) ?? throw call.NoSuchRun();
        await call.SendObjectAsync(json => RunJson.WriteMembers(json, run));
    }

    public static async Task DeleteAsync(ApiCall call)
    {
        await call.Runs.DeleteAsync(await call.FindRunAsync(), call.Cancellation);
        call.Context.Response.StatusCode = StatusCodes.Status204NoContent;
    }

    public static async Task LogAsync(ApiCall call) => await call.Context.SendJsonAsync(
        await call.Runs.ReadSummaryAsync(await call.FindRunAsync(), call.Cancellation)
            ?? throw ApiCall.NotFound("This run's log has not been read."));

    public static async Task SendFileAsync(ApiCall call, string path)
    {
        using BlobDownloadStreamingResult file = await call.Runs.OpenResultAsync(
            await call.FindRunAsync(), path, call.Cancellation)
            ?? throw ApiCall.NotFound($"This run has no file '{path}'. Its results are there once it has finished.");
        call.Context.NameDownload(Path.GetFileName(path));
        call.Context.WriteHeaders(file.Details.ContentType, file.Details.ContentLength);
        await file.Content.CopyToAsync(call.Context.Response.Body, call.Cancellation);
    }
}
