using Microsoft.AspNetCore.Http;

namespace Gaspd.Pipeline.Http;

/// <summary>
/// The local host has no sign-in, so it answers only its own pages and programs on this machine. The Origin header
/// shows a request from another site's page, and the Host header shows DNS rebinding.
/// </summary>
internal static class LoopbackGuard
{
    private static readonly string[] OwnNames = ["localhost", "127.0.0.1", "[::1]"];

    public static Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        HttpRequest request = context.Request;
        if (!OwnNames.Contains(request.Host.Host, StringComparer.OrdinalIgnoreCase))
        {
            return context.SendProblemAsync(
                StatusCodes.Status403Forbidden, "This server answers only to the Host localhost or 127.0.0.1.");
        }

        return request.Headers.Origin is []
            || $"http://{request.Host}".Equals(request.Headers.Origin, StringComparison.OrdinalIgnoreCase)
            ? next(context)
            : context.SendProblemAsync(
                StatusCodes.Status403Forbidden, "This server refuses requests from pages of another Origin.");
    }
}
