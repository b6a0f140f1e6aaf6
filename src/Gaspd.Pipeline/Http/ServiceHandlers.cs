using Gaspd.Formats.Models;
using Microsoft.AspNetCore.Http;

namespace Gaspd.Pipeline.Http;

/// <summary>What the API says about itself.</summary>
internal static class ServiceHandlers
{
    public static async Task HealthAsync(ApiCall call)
    {
        string[] unhealthy = await call.Runs.CheckHealthAsync(call.Cancellation);
        await (unhealthy.Length == 0
            ? call.Context.SendJsonAsync(new { Status = "healthy" })
            : call.Context.SendProblemAsync(
                StatusCodes.Status503ServiceUnavailable, $"No answer from: {string.Join(", ", unhealthy)}."));
    }

    public static Task FormatsAsync(ApiCall call) =>
        call.Context.SendJsonAsync(
            new { Formats = ModelFormats.All.Select(format => new { format.Name, format.Title, format.Extension }) });
}
