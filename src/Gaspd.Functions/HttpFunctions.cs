using Gaspd.Pipeline.Http;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Configuration;

namespace Gaspd.Functions;

/// <summary>
/// The API and the webhook behind a key, and the viewer's files without one. No route catches all paths, since that
/// would hide the host's own /admin and /runtime.
/// </summary>
internal sealed class HttpFunctions(Api api, FunctionsPipeline pipeline, IConfiguration settings)
{
    [Function(nameof(HttpApi))]
    public Task<IActionResult> HttpApi(
        [HttpTrigger(AuthorizationLevel.Function, Route = "api/{*path}")] HttpRequest request,
        [DurableClient] DurableTaskClient client)
    {
        // The worker's own server would refuse a log above 30 MB. The host's limit still applies.
        if (request.HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = null;
        }

        return GuardAsync(request, context => api.HandleAsync(context, pipeline.Runs(client)));
    }

    [Function(nameof(LogRenamed))]
    public Task<IActionResult> LogRenamed(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "events/renamed")] HttpRequest request,
        [DurableClient] DurableTaskClient client) =>
        GuardAsync(request, context => RenameWebhook.HandleAsync(context, pipeline.Intake(client)));

    // This route matches only "/". The host would replace an empty one with the function's name.
    [Function(nameof(ViewerPage))]
    public static Task<IActionResult> ViewerPage(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "{root:maxlength(0)?}")] HttpRequest request) =>
        AsResultAsync(ViewerPages.HandleAsync(request.HttpContext));

    [Function(nameof(ViewerFile))]
    public static Task<IActionResult> ViewerFile(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "viewer/{file}")] HttpRequest request) =>
        AsResultAsync(ViewerPages.HandleAsync(request.HttpContext));

    [Function(nameof(OpenApi))]
    public static Task<IActionResult> OpenApi(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "openapi.json")] HttpRequest request) =>
        AsResultAsync(ViewerPages.HandleAsync(request.HttpContext));

    // The handlers write the response themselves. A function needs a result only to get its HTTP output binding.
    private static async Task<IActionResult> AsResultAsync(Task response)
    {
        await response;
        return new EmptyResult();
    }

    // Core Tools checks no key, so other sites' pages must be refused as they are by the local host.
    private Task<IActionResult> GuardAsync(HttpRequest request, RequestDelegate handle) => AsResultAsync(
        AppSettings.IsUnderCoreTools(settings)
            ? LoopbackGuard.GuardAsync(request.HttpContext, handle)
            : handle(request.HttpContext));
}
