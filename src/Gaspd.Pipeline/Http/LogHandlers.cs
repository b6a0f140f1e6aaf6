using Gaspd.Core;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Runs;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;

namespace Gaspd.Pipeline.Http;

/// <summary>The routes that take a log: as the body, or as the one file of a form. Options are in the query.</summary>
internal static class LogHandlers
{
    // The last two are how Azure Functions takes a key.
    private static readonly string[] NotOptions = ["name", "code", "clientId"];

    public static async Task SubmitAsync(ApiCall call)
    {
        RunOptions options = OptionsOf(call);
        (string name, Stream content) = await LogOfAsync(call);
        Run run = await call.Runs.SubmitAsync(name, content, options, call.Cancellation);
        call.Context.Response.Headers.Location = RunJson.UrlOf(run);
        await call.SendObjectAsync(json => RunJson.WriteMembers(json, run), StatusCodes.Status202Accepted);
    }

    public static async Task InspectAsync(ApiCall call)
    {
        LogOptions options = OptionsOf(call).Log;
        (string name, Stream content) = await LogOfAsync(call);

        // Readers are synchronous, which a request's body does not allow. All but a small log waits in a temporary
        // file.
        await using var spool = new FileBufferingReadStream(content, memoryThreshold: 4 << 20);
        await spool.DrainAsync(call.Cancellation);
        spool.Position = 0;
        await call.Context.SendJsonAsync(
            await LongWork.RunAsync(
                () => LogSummary.Of(LogReader.Read(spool, name, options, call.Cancellation)), call.Cancellation));
    }

    private static RunOptions OptionsOf(ApiCall call) => RunOptions.Parse(call.Context.Request.Query
        .Where(parameter => !NotOptions.Contains(parameter.Key, StringComparer.OrdinalIgnoreCase))
        .SelectMany(parameter => parameter.Value.Select(value => KeyValuePair.Create(parameter.Key, value ?? ""))));

    private static async Task<(string Name, Stream Content)> LogOfAsync(ApiCall call)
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
