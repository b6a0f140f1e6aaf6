using Microsoft.AspNetCore.Http;

namespace Gaspd.Pipeline.Http;

/// <summary>
/// The local host has no sign-in, so it answers only its own pages and programs on this machine. Another site's page
/// gives itself away by its Origin, or, if it has pointed its own name at loopback, by the Host.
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
