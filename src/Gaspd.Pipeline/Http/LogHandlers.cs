using Gaspd.Core;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;

namespace Gaspd.Pipeline.Http;

/// <summary>
/// The routes that take a log: as the body, as the one file of a form, or by the id of a staged upload. Options are in
/// the query.
/// </summary>
internal static class LogHandlers
{
    public static async Task StageAsync(ApiCall call)
    {
        (string name, Stream content) = await ReceiveAsync(call);
        string id = await call.Runs.Staged.AddAsync(LogBlobs.NormalizeName(name), content, call.Cancellation);
        await call.SendObjectAsync(json => json.WriteString("id", id), StatusCodes.Status201Created);
    }

    public static async Task SubmitAsync(ApiCall call)
    {
        (string name, Stream content) = await OpenLogAsync(call);
        await AcceptAsync(call, await call.Runs.SubmitAsync(name, content, OptionsOf(call), call.Cancellation));
    }

    public static async Task RerunAsync(ApiCall call)
    {
        Run run = await call.FindRunAsync();
        RunOptions options = run.Options.Override(
            await QuestionQuery.ResolveFiltersAsync(call, run, OptionsOf(call), run.Options.Log.Further?.Text));
        Run rerun = await call.Runs.RerunAsync(run, options, call.Cancellation)
            ?? throw new BadHttpRequestException(
                $"The log '{run.Upload.Name}' has been deleted or changed since this run. Upload it again, or start "
                + "from its newest run.",
                StatusCodes.Status409Conflict);
        await AcceptAsync(call, rerun);
    }

    public static async Task InspectAsync(ApiCall call)
    {
        (string name, Stream content) = await OpenLogAsync(call);
        RunOptions options =
            (await call.Runs.FindFolderOptionsAsync(name, call.Cancellation)).Override(OptionsOf(call));

        // Readers are synchronous, and a request's body is not. So it is buffered, on disk unless it is small.
        await using var spool = new FileBufferingReadStream(content, memoryThreshold: 4 << 20);
        await spool.DrainAsync(call.Cancellation);
        spool.Position = 0;
        await call.Context.SendJsonAsync(
            await LongWork.RunAsync(
                () => LogSummary.Of(RunReader.Read(spool, name, options, call.Cancellation)), call.Cancellation));
    }

    private static Task AcceptAsync(ApiCall call, Run run)
    {
        call.Context.Response.Headers.Location = RunJson.UrlOf(run);
        return call.SendObjectAsync(json => RunJson.WriteMembers(json, run), StatusCodes.Status202Accepted);
    }

    private static KeyValuePair<string, string>[] OptionsOf(ApiCall call) => call.Options("name", "upload");

    private static async Task<(string Name, Stream Content)> OpenLogAsync(ApiCall call)
    {
        if (call.Query("upload") is not string id)
        {
            return await ReceiveAsync(call);
        }

        StagedUpload staged = await call.Runs.Staged.OpenAsync(id, call.Cancellation)
            ?? throw ApiCall.NotFound($"There is no upload '{id}'. An upload is kept for a day; send the file again.");
        call.Context.Response.RegisterForDispose(staged.Content);
        return (call.Query("name") ?? staged.Name, staged.Content);
    }

    private static async Task<(string Name, Stream Content)> ReceiveAsync(ApiCall call)
    {
        HttpRequest request = call.Context.Request;
        if (request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) != true)
        {
            return (
                call.Query("name") ?? throw new BadInputException("Name the log in the query, as in ?name=orders.csv."),
                request.Body);
        }

        try
        {
            IFormCollection form = await request.ReadFormAsync(
                new FormOptions { MultipartBodyLengthLimit = long.MaxValue }, call.Cancellation);

            // A field beside the file would be an option that is dropped in silence.
            return form is { Count: 0, Files: [IFormFile file] }
                ? (call.Query("name") ?? file.FileName, file.OpenReadStream())
                : throw new BadInputException("A form must hold one file and nothing else. Options go in the query.");
        }
        catch (Exception error) when (error is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new BadInputException($"The form cannot be read: {error.Message}", error);
        }
    }
}
