using System.Collections.Immutable;
using System.Text.Json;
using Gaspd.Pipeline.Orchestration;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;
using Microsoft.Extensions.Configuration;
using static Gaspd.Functions.Tests.BuildOutput;

namespace Gaspd.Functions.Tests;

/// <summary>What the Functions host will read, as the build has generated it.</summary>
public sealed class MetadataTests
{
    [Fact]
    public void The_blob_trigger_watches_the_logs_by_events_in_azure_and_by_polling_locally()
    {
        JsonElement trigger = Binding("LogDropped", "blobTrigger");

        Assert.Equal("logs/{name}", trigger.GetProperty("path").GetString());
        Assert.Equal("AzureWebJobsStorage", trigger.GetProperty("connection").GetString());
        Assert.Equal(
            Configuration == "Release" ? "EventGrid" : "LogsAndContainerScan",
            trigger.GetProperty("source").GetString());

        // Otherwise the host would read each log into its memory.
        Assert.Equal("True", trigger.GetProperty("properties").GetProperty("supportsDeferredBinding").GetString());
    }

    [Fact]
    public void Every_step_is_a_function()
    {
        IEnumerable<string> steps = typeof(Steps).GetFields().Select(step => (string)step.GetRawConstantValue()!);

        string[] orchestrators = [Steps.OrchestratorV1, Steps.Orchestrator];
        Assert.Equal(orchestrators, With("orchestrationTrigger").Order());
        Assert.Equal(steps.Except(orchestrators).Order(), With("activityTrigger").Order());
        Assert.Equal(["Sweep"], With("timerTrigger"));
        Assert.Equal(
            ["HttpApi", "LogDropped", "LogRenamed", Steps.StartQueuedRuns, "Sweep"], With("durableClient").Order());
    }

    [Fact]
    public void Only_the_viewers_own_files_are_served_without_a_key()
    {
        Dictionary<string, string?> levels = With("httpTrigger").Select(function => Binding(function, "httpTrigger"))
            .ToDictionary(
                trigger => trigger.GetProperty("route").GetString()!,
                trigger => trigger.GetProperty("authLevel").GetString());

        Assert.Equal(
            ["openapi.json", "viewer/{file}", "{root:maxlength(0)?}"],
            levels.Keys.Where(route => levels[route] != "Function").Order(StringComparer.Ordinal));
        Assert.Equal(With("httpTrigger"), With("http"));
        Assert.Equal(
            "", Read("host.json").GetProperty("extensions").GetProperty("http").GetProperty("routePrefix").GetString());
    }

    [Fact]
    public void The_host_accepts_every_name_and_has_every_extension()
    {
        Assert.All(BuildOutput.Functions.Keys, name => Assert.Matches("^[A-Za-z][A-Za-z0-9_-]*$", name));
        Assert.All(
            BuildOutput.Functions.Keys.SelectMany(Bindings),
            binding => Assert.Matches(@"^([A-Za-z][A-Za-z0-9]*|\$return)$", binding.GetProperty("name").GetString()));
        Assert.Subset(
            Read("extensions.json")
                .GetProperty("extensions")
                .EnumerateArray()
                .Select(extension => extension.GetProperty("name").GetString())
                .ToHashSet(),
            new HashSet<string?> { "AzureStorageBlobs", "DurableTask" });
    }

    [Fact]
    public async Task The_worker_reports_the_same_functions()
    {
        Type generated = typeof(AppSettings).Assembly.GetTypes()
            .Single(type => type.IsAssignableTo(typeof(IFunctionMetadataProvider)));

        ImmutableArray<IFunctionMetadata> reported =
            await ((IFunctionMetadataProvider)Activator.CreateInstance(generated)!).GetFunctionMetadataAsync(Folder);

        Assert.Equal(BuildOutput.Functions.Keys.Order(), reported.Select(function => function.Name).Order());
    }

    [Fact]
    public void The_app_is_built_with_the_top_level_host_json() =>
        Assert.Equal(
            File.ReadAllText(Path.Combine(Repository.Root, "host.json")),
            File.ReadAllText(Path.Combine(Folder, "host.json")));

    [Fact]
    public void The_sample_settings_and_those_of_azure_each_name_a_storage_account()
    {
        IConfiguration sample = new ConfigurationBuilder()
            .AddJsonFile(Path.Combine(Repository.Root, "local.settings.sample.json"))
            .Build()
            .GetSection("Values");
        IConfiguration azure = new ConfigurationBuilder()
            .AddInMemoryCollection([new("AzureWebJobsStorage:accountName", "example")])
            .Build();

        Assert.Equal("dotnet-isolated", sample["FUNCTIONS_WORKER_RUNTIME"]);
        Assert.True(AppSettings.OpenStorage(sample).Blobs.Uri.IsLoopback);
        Assert.Equal("example.table.core.windows.net", AppSettings.OpenStorage(azure).Tables.Uri.Host);
        Assert.Throws<InvalidOperationException>(() => AppSettings.OpenStorage(new ConfigurationBuilder().Build()));
    }
}
