using Gaspd.Pipeline.Http;
using Gaspd.Pipeline.Orchestration;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Gaspd.Functions;

internal static class PipelineServices
{
    /// <summary>
    /// Nothing here contacts storage, since Flex Consumption gives an app only 30 s to start. A container, table or
    /// queue that is missing is created on first use.
    /// </summary>
    public static IServiceCollection AddPipeline(this IServiceCollection services, IConfiguration settings) => services
        // A run has thousands of activities, and the libraries would log each. Azure.Core warns of every 404 and 409,
        // which the pipeline expects. What passes here must also pass the filters in host.json.
        .AddLogging(logging => logging
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Azure.Core", LogLevel.Error)
            .AddFilter("Gaspd", LogLevel.Information))
        .AddSingleton(new RunStore(AppSettings.OpenStorage(settings)))
        .AddSingleton<RunActivities>()
        .AddSingleton<FunctionsPipeline>()
        .AddSingleton(provider => new Api(provider.GetRequiredService<ILogger<Api>>())
        {
            MaxUploadBytes = AppSettings.MaxRequestBytes(settings),
        });
}
