using Azure;
using Gaspd.Core;
using Gaspd.Pipeline.Diagnostics;
using Gaspd.Pipeline.Lifecycle;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Template;
using Microsoft.Extensions.Logging;

namespace Gaspd.Pipeline.Http;

/// <summary>
/// Every route that touches data. They all lie under <see cref="Prefix"/>, so a host needs one entry point for them and
/// can guard them in one place. A host keeps one instance, which holds the caches.
/// </summary>
internal sealed partial class Api
{
    public const string Prefix = "/api";

    private readonly ILogger<Api> logger;

    public Api(ILogger<Api> logger)
    {
        this.logger = logger;
        var tables = new RunTables();
        (var maps, var questions) = (new MapResponses(tables), new QuestionHandlers(tables));
        (FrontHandlers fronts, OverviewHandlers overviews) = (new(maps), new(maps));
        var grouped = new OverviewHandlers(maps, grouped: true);
        Routes =
        [
            new("GET", "/api/health", ServiceHandlers.HealthAsync),
            new("GET", "/api/formats", ServiceHandlers.FormatsAsync),
            new("GET", "/api/limits", call => call.Context.SendJsonAsync(new { MaxUploadBytes })),
            new("POST", "/api/uploads", LogHandlers.StageAsync),
            new("POST", "/api/inspect", LogHandlers.InspectAsync),
            new("POST", "/api/runs", LogHandlers.SubmitAsync),
            new("GET", "/api/runs", RunHandlers.ListAsync),
            new("GET", "/api/runs/{id}", RunHandlers.StatusAsync),
            new("DELETE", "/api/runs/{id}", RunHandlers.DeleteAsync),
            new("POST", "/api/runs/{id}/cancel", RunHandlers.CancelAsync),
            new("POST", "/api/runs/{id}/rerun", LogHandlers.RerunAsync),
            new("GET", "/api/runs/{id}/log", RunHandlers.LogAsync),
            new("GET", "/api/runs/{id}/files/{*path}", maps.FileAsync),
            new("GET", "/api/runs/{id}/measure", questions.MeasureAsync),
            new("GET", "/api/runs/{id}/attributes", questions.AttributesAsync),
            new("GET", "/api/runs/{id}/variants", questions.VariantsAsync),
            new("GET", "/api/runs/{id}/cases", questions.CasesAsync),
            new("GET", "/api/runs/{id}/handovers", questions.HandoversAsync),
            new("GET", "/api/runs/{id}/compare", questions.CompareAsync),
            new("GET", "/api/runs/{id}/fronts", FrontHandlers.ListAsync),
            new("GET", "/api/runs/{id}/fronts/{generation}", fronts.FrontAsync),
            new("GET", "/api/runs/{id}/fronts/{generation}/models/{size}", fronts.ModelAsync),
            new("GET", "/api/runs/{id}/fronts/{generation}/models/{size}/sheet", fronts.SheetAsync),
            new("GET", "/api/runs/{id}/overviews", OverviewHandlers.ListAsync),
            new("GET", "/api/runs/{id}/overviews/{round}", overviews.FrontAsync),
            new("GET", "/api/runs/{id}/overviews/{round}/models/{size}", overviews.ModelAsync),
            new("GET", "/api/runs/{id}/overviews/{round}/models/{size}/sheet", overviews.SheetAsync),
            new("GET", "/api/runs/{id}/grouped", grouped.ListGroupedAsync),
            new("GET", "/api/runs/{id}/grouped/{round}", grouped.FrontAsync),
            new("GET", "/api/runs/{id}/grouped/{round}/models/{size}", grouped.ModelAsync),
            new("GET", "/api/runs/{id}/grouped/{round}/models/{size}/sheet", grouped.SheetAsync),
        ];
    }

    public IReadOnlyList<ApiRoute> Routes { get; }

    /// <summary>The largest request body that the host lets through, if it has a limit.</summary>
    public long? MaxUploadBytes { get; init; }

    /// <summary>Answers a request. Whatever goes wrong is answered as ProblemDetails.</summary>
    public async Task HandleAsync(HttpContext context, RunService runs)
    {
        try
        {
            (ApiRoute route, RouteValueDictionary values) = Match(context);
            await route.Handle(new ApiCall(context, runs, values));
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // The caller has hung up, so there is no one to tell.
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            (int status, string detail) = Explain(error);
            if (status >= StatusCodes.Status500InternalServerError && error is not BadHttpRequestException)
            {
                RequestFailed(logger, context.Request.Method, Telemetry.Describe(error), error.StackTrace);
            }

            await context.SendProblemAsync(status, detail, error);
        }
    }

    private static (int Status, string Detail) Explain(Exception error) => error switch
    {
        BadInputException => (StatusCodes.Status400BadRequest, error.Message),
        BadHttpRequestException refusal => (refusal.StatusCode, error.Message),
        RequestFailedException or AggregateException { InnerException: RequestFailedException } =>
            (
                StatusCodes.Status503ServiceUnavailable,
                $"The request failed because {Telemetry.Describe(error)}. Try again in a moment."),
        _ => (StatusCodes.Status500InternalServerError, "The request met a fault in the server. Its log says where."),
    };

    private (ApiRoute, RouteValueDictionary) Match(HttpContext context)
    {
        List<string> allowed = [];
        foreach (ApiRoute route in Routes)
        {
            var values = new RouteValueDictionary();
            if (route.Matcher.TryMatch(context.Request.Path, values))
            {
                if (HttpMethods.Equals(route.Method, context.Request.Method))
                {
                    return (route, values);
                }

                allowed.Add(route.Method);
            }
        }

        if (allowed.Count == 0)
        {
            throw ApiCall.NotFound("The API has no such route. /openapi.json lists them.");
        }

        context.Response.Headers.Allow = string.Join(", ", allowed);
        throw new BadHttpRequestException(
            $"This route takes {string.Join(" and ", allowed)}.", StatusCodes.Status405MethodNotAllowed);
    }

    [LoggerMessage(20, LogLevel.Warning, "A {Method} request failed: {Fault} {Trace}")]
    private static partial void RequestFailed(ILogger logger, string method, string fault, string? trace);
}

/// <summary>One operation of the <see cref="Api"/>.</summary>
internal sealed record ApiRoute(string Method, string Template, Func<ApiCall, Task> Handle)
{
    public TemplateMatcher Matcher { get; } = new(TemplateParser.Parse(Template), []);
}
