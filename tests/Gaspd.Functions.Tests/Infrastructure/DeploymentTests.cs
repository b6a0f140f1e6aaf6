using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Gaspd.Pipeline.Orchestration;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Configuration;

namespace Gaspd.Functions.Tests.Infrastructure;

/// <summary>
/// Compares the Bicep, azure.yaml and the hooks with the code and with each other. Nothing here reaches Azure.
/// </summary>
public sealed partial class DeploymentTests
{
    private static JsonObject App => BicepBuild.Main.Resources("Microsoft.Web/sites").Single();

    private static Dictionary<string, string> Settings =>
        App["properties"]!["siteConfig"]!["appSettings"]!.AsArray()
            .ToDictionary(setting => (string)setting!["name"]!, setting => (string)setting!["value"]!);

    [Fact]
    public void The_bicep_builds_and_its_linter_has_nothing_to_say() =>
        Assert.Equal("", BicepBuild.Main.Diagnostics + BicepBuild.Events.Diagnostics);

    [Fact]
    public void Storage_has_what_the_pipeline_names()
    {
        Assert.Equal(StorageNames.Containers, BicepBuild.Main.Variable("containerNames").AsArray().GetValues<string>());
        Assert.Equal(StorageNames.Tables, BicepBuild.Main.Variable("tableNames").AsArray().GetValues<string>());
        Assert.Equal(StorageNames.Queues, BicepBuild.Main.Variable("queueNames").AsArray().GetValues<string>());

        JsonNode rule = BicepBuild.Main.Resources("Microsoft.Storage/storageAccounts/managementPolicies")
            .Single()["properties"]!["policy"]!["rules"]!.AsArray().Single()!;
        Assert.Equal(
            [$"{StorageNames.LogsContainer}/"],
            rule["definition"]!["filters"]!["prefixMatch"]!.AsArray().GetValues<string>());
    }

    [Fact]
    public void Nothing_opens_without_an_identity()
    {
        JsonNode account = BicepBuild.Main.Resources("Microsoft.Storage/storageAccounts")
            .Single(resource => resource["existing"] is null)["properties"]!;

        Assert.False((bool)account["allowSharedKeyAccess"]!);
        Assert.False((bool)account["allowBlobPublicAccess"]!);
        Assert.True((bool)App["properties"]!["httpsOnly"]!);
        Assert.DoesNotContain("listKeys", BicepBuild.Main.Template.ToJsonString(), StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void The_code_finds_its_storage_identity_and_limit_in_the_settings()
    {
        IConfiguration settings = new ConfigurationBuilder().AddInMemoryCollection().Build();
        foreach ((string name, string value) in Settings)
        {
            settings[name.Replace("__", ":")] = value switch
            {
                "[parameters('storageAccountName')]" => "deployed",
                "[string(parameters('maxConcurrentRuns'))]" => "7",
                _ => value,
            };
        }

        Assert.Equal(7, AppSettings.MaxConcurrentRuns(settings));
        Assert.Equal("deployed.blob.core.windows.net", AppSettings.OpenStorage(settings).Blobs.Uri.Host);
        Assert.NotNull(AppSettings.TelemetryCredential(settings));
        Assert.Equal("managedidentity", settings[$"{AppSettings.Storage}:credential"]);
        Assert.Equal("[parameters('identityClientId')]", settings[$"{AppSettings.Storage}:clientId"]);
    }

    [Fact]
    public void Every_connection_of_the_host_and_the_sample_settings_is_set()
    {
        JsonNode host = Json("host.json");
        JsonObject sample = Json("local.settings.sample.json")["Values"]!.AsObject();
        JsonNode runtime = App["properties"]!["functionAppConfig"]!["runtime"]!;
        string?[] connections =
        [
            (string?)host["extensions"]!["durableTask"]!["storageProvider"]!["connectionName"],
            BuildOutput.Binding("LogDropped", "blobTrigger").GetProperty("connection").GetString(),
            .. sample.Select(setting => setting.Key).Except(["FUNCTIONS_WORKER_RUNTIME"]),
        ];

        Assert.All(connections, connection => Assert.Contains($"{connection}__accountName", Settings));
        Assert.Equal((string?)sample["FUNCTIONS_WORKER_RUNTIME"], (string?)runtime["name"]);
        Assert.DoesNotContain("FUNCTIONS_WORKER_RUNTIME", Settings);
        Assert.Equal($".NETCoreApp,Version=v{runtime["version"]}", AppContext.TargetFrameworkName);
        Assert.Equal("OpenTelemetry", (string?)host["telemetryMode"]);
        Assert.Contains("APPLICATIONINSIGHTS_CONNECTION_STRING", Settings);
    }

    [Fact]
    public void Events_of_the_triggers_container_go_to_the_trigger()
    {
        JsonNode subscription = Subscription("Microsoft.Storage.BlobCreated");
        string function = BuildOutput.With("blobTrigger").Single();

        Assert.Contains(
            $"/runtime/webhooks/blobs?functionName=Host.Functions.{function}&code=",
            Endpoint(subscription),
            StringComparison.Ordinal);
        Assert.Equal("[variables('logsSubject')]", (string?)subscription["filter"]!["subjectBeginsWith"]);
        Assert.Equal(
            $"/blobServices/default/containers/{BuildOutput.Binding(function, "blobTrigger").GetProperty("path")}",
            BicepBuild.Events.Variable("logsSubject") + "{name}");
    }

    [Fact]
    public void Renames_in_that_container_go_to_the_webhook_with_its_own_key()
    {
        JsonNode subscription = Subscription(RenameWebhook.RenamedEvent);
        const string Function = nameof(HttpFunctions.LogRenamed);
        JsonElement route = BuildOutput.Binding(Function, "httpTrigger").GetProperty("route");

        Assert.Matches($@"}}/{route}\?code=.*/functions/{Function}'", Endpoint(subscription));
        Assert.Equal("EventGridSchema", (string?)subscription["eventDeliverySchema"]);
        Assert.Equal("[variables('logsSubject')]", (string?)subscription["filter"]!["subjectBeginsWith"]);
        Assert.Equal(RenameWebhook.LogsSubject, BicepBuild.Events.Variable("logsSubject") + "blobs/");
    }

    [Fact]
    public void An_instance_takes_as_many_activities_per_core_as_the_local_host()
    {
        const string Setting = "maxConcurrentActivityFunctions";
        int perCore = FanOutWindow.SlotsPerWorker / Environment.ProcessorCount;

        Assert.Equal(perCore, (int)Json("host.json")["extensions"]!["durableTask"]![Setting]!);
        Assert.Equal(perCore, (int)BicepBuild.Main.Variable("activitiesPerCore"));
        Assert.Equal(
            "[string(variables('activitiesPerInstance'))]",
            Settings[$"AzureFunctionsJobHost__extensions__durableTask__{Setting}"]);
    }

    [Fact]
    public void Azd_the_template_and_the_docs_have_the_same_defaults()
    {
        string[] docs = Text("docs/deploying.md").Split('\n');
        var defaults = new Dictionary<string, string>();
        foreach ((string parameter, JsonNode? entry) in Json("infra/main.parameters.json")["parameters"]!.AsObject())
        {
            if (((string)entry!["value"]!).Trim('$', '{', '}').Split('=') is [string setting, string value])
            {
                defaults[setting] = value;
                Assert.Equal(value, BicepBuild.Main.Template["parameters"]![parameter]!["defaultValue"]!.ToString());
                Assert.Contains(docs, line => line.StartsWith($"| `{setting}` | {value} |", StringComparison.Ordinal));
            }
        }

        Assert.Equal(("0", "0"), (defaults["GASPD_ALWAYS_READY_DURABLE"], defaults["GASPD_ALWAYS_READY_HTTP"]));
        Assert.Equal(
            defaults["GASPD_MAX_CONCURRENT_RUNS"],
            $"{AppSettings.MaxConcurrentRuns(new ConfigurationBuilder().Build())}");
    }

    [Fact]
    public void Azd_deploys_the_functions_project_to_the_app()
    {
        string service = (string)BicepBuild.Main.Variable("serviceName")!;

        Assert.Contains(
            $"  {service}:\n    project: src/{typeof(AppSettings).Assembly.GetName().Name}\n",
            Text("azure.yaml"),
            StringComparison.Ordinal);
        Assert.Matches(@"'azd-service-name', variables\('serviceName'\)", (string?)App["tags"]);
        Assert.Equal(
            Names(BicepBuild.Main, "parameters"),
            Json("infra/main.parameters.json")["parameters"]!.AsObject().Select(parameter => parameter.Key).Order());
    }

    [Theory]
    [InlineData("infra/hooks/subscribe.sh")]
    [InlineData("infra/hooks/subscribe.ps1")]
    public void The_hooks_pass_the_outputs_of_one_template_to_the_other(string hook)
    {
        string script = Text(hook);

        Assert.Contains($"run: {hook}\n", Text("azure.yaml"), StringComparison.Ordinal);
        Assert.Equal(
            Names(BicepBuild.Main, "outputs"),
            Variable().Matches(script).Select(match => match.Value).Except(["AZURE_SUBSCRIPTION_ID"]).Order());
        Assert.All(
            Names(BicepBuild.Events, "parameters"),
            parameter => Assert.Contains($"{parameter}=", script, StringComparison.Ordinal));
    }

    private static IEnumerable<string> Names(BicepBuild build, string section) =>
        build.Template[section]!.AsObject().Select(entry => entry.Key).Order();

    private static string Text(string path) =>
        File.ReadAllText(Path.Combine(Repository.Root, path)).ReplaceLineEndings("\n");

    private static JsonNode Json(string path) => JsonNode.Parse(Text(path))!;

    /// <summary>The Event Grid subscription that takes this type of event, and no other.</summary>
    private static JsonNode Subscription(string eventType) => BicepBuild.Events
        .Resources("Microsoft.EventGrid/eventSubscriptions")
        .Select(resource => resource["properties"]!)
        .Single(subscription =>
            (string?)subscription["filter"]!["includedEventTypes"]!.AsArray().Single() == eventType);

    private static string Endpoint(JsonNode subscription) =>
        (string)subscription["destination"]!["properties"]!["endpointUrl"]!;

    [GeneratedRegex("(AZURE|GASPD)_[A-Z_]+")]
    private static partial Regex Variable();
}
