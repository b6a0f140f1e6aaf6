using Gaspd.Pipeline.Http;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Configuration;

namespace Gaspd.Functions;

/// <summary>
/// The API behind a key, and the viewer's files without one. No route catches all paths, since that would hide the
/// host's own /admin and /runtime.
/// </summary>
internal sealed class HttpFunctions(Api api, FunctionsPipeline pipeline, IConfiguration settings)
{
    [Function(nameof(HttpApi))]
    public Task<IActionResult> HttpApi(
        [HttpTrigger(AuthorizationLevel.Function, Route = "api/{*path}")] HttpRequest request,
        [DurableClient] DurableTaskClient client)
    {
        // The worker's own server would stop a log at 30 MB. The platform's limit still holds.
        if (request.HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = null;
        }

        // Under `func start` no key is checked.
        RequestDelegate handle = context => api.HandleAsync(context, pipeline.Runs(client));
        return AnsweredAsync(
            AppSettings.IsUnderCoreTools(settings)
                ? LoopbackGuard.GuardAsync(request.HttpContext, handle)
                : handle(request.HttpContext));
    }

    // An empty route would stand for the function's name.
    [Function(nameof(ViewerPage))]
    public static Task<IActionResult> ViewerPage(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "{root:maxlength(0)?}")] HttpRequest request) =>
        AnsweredAsync(ViewerPages.HandleAsync(request.HttpContext));

    [Function(nameof(ViewerFile))]
    public static Task<IActionResult> ViewerFile(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "viewer/{file}")] HttpRequest request) =>
        AnsweredAsync(ViewerPages.HandleAsync(request.HttpContext));

    [Function(nameof(OpenApi))]
    public static Task<IActionResult> OpenApi(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "openapi.json")] HttpRequest request) =>
        AnsweredAsync(ViewerPages.HandleAsync(request.HttpContext));

    // The handlers write the response themselves. The result is only there to give the function its HTTP output
    // binding.
    private static async Task<IActionResult> AnsweredAsync(Task answering)
    {
        await answering;
        return new EmptyResult();
    }
}
