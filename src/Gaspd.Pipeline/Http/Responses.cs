using System.Text.Json;
using System.Text.Json.Serialization;
using Gaspd.Formats.Logs;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Gaspd.Pipeline.Http;

/// <summary>Writes responses, with the headers that stop a browser from executing or caching users' data.</summary>
internal static class Responses
{
    public const string Json = "application/json";

    private static readonly JsonSerializerOptions Options =
        new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public static Task SendAsync(
        this HttpContext context, byte[] content, string contentType, int status = StatusCodes.Status200OK)
    {
        context.WriteHeaders(contentType, content.Length, status);
        return context.Response.Body.WriteAsync(content, context.RequestAborted).AsTask();
    }

    public static Task SendJsonAsync<T>(this HttpContext context, T value) =>
        context.SendAsync(JsonSerializer.SerializeToUtf8Bytes(value, Options), Json);

    /// <summary>
    /// A refusal of a log also lists the columns, sheets or object types that there are to choose from.
    /// </summary>
    public static Task SendProblemAsync(this HttpContext context, int status, string detail, Exception? refusal = null)
    {
        var problem = new ProblemDetails
        {
            Type = "about:blank",
            Title = ReasonPhrases.GetReasonPhrase(status),
            Status = status,
            Detail = detail,
        };
        foreach (string kind in (string[])[LogChoices.Columns, LogChoices.Sheets, LogChoices.ObjectTypes])
        {
            if (refusal is not null && LogChoices.Of(refusal, kind) is { Count: > 0 } choices)
            {
                problem.Extensions[kind] = choices;
            }
        }

        return context.SendAsync(
            JsonSerializer.SerializeToUtf8Bytes(problem, Options), "application/problem+json", status);
    }

    public static void WriteHeaders(
        this HttpContext context, string contentType, long length, int status = StatusCodes.Status200OK)
    {
        HttpResponse response = context.Response;
        (response.StatusCode, response.ContentType, response.ContentLength) = (status, contentType, length);
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
        response.Headers.ContentSecurityPolicy =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
            + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    }

    public static void NameDownload(this HttpContext context, string fileName)
    {
        var disposition = new ContentDispositionHeaderValue("attachment");
        disposition.SetHttpFileName(fileName);
        context.Response.Headers.ContentDisposition = disposition.ToString();
    }
}
