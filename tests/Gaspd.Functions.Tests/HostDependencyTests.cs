using System.Reflection;
using System.Runtime.Versioning;
using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace Gaspd.Functions.Tests;

/// <summary>
/// The app's extensions run inside the Functions host, and take some assemblies from it. If an extension asks for a
/// newer one than the host has, the app builds and deploys but never starts.
/// </summary>
public sealed class HostDependencyTests
{
    // The oldest host that docs/deploying.md allows runs on this .NET and ASP.NET Core.
    private static readonly Version HostFramework = new(10, 0);

    // What the host must supply besides its frameworks: its own SDK, and libraries whose types it shares with it.
    private static readonly Dictionary<string, Version> HostLibraries = new()
    {
        ["Microsoft.ApplicationInsights.dll"] = new(2, 23),
        ["Microsoft.AspNetCore.JsonPatch.dll"] = new(2, 3),
        ["Microsoft.AspNetCore.Mvc.WebApiCompatShim.dll"] = new(2, 3),
        ["Microsoft.Azure.WebJobs.dll"] = new(3, 0),
        ["Microsoft.Azure.WebJobs.Extensions.dll"] = new(3, 0),
        ["Microsoft.Azure.WebJobs.Extensions.Http.dll"] = new(3, 2),
        ["Microsoft.Azure.WebJobs.Host.dll"] = new(3, 0),
        ["Microsoft.DotNet.PlatformAbstractions.dll"] = new(2, 1),
        ["Microsoft.Extensions.DependencyModel.dll"] = new(2, 1),
        ["NCrontab.Signed.dll"] = new(3, 2),
        ["Newtonsoft.Json.dll"] = new(13, 0),
        ["Newtonsoft.Json.Bson.dll"] = new(1, 0),
        ["System.Net.Http.Formatting.dll"] = new(5, 2),
    };

    private static readonly JsonElement Dependencies = BuildOutput.Read(".azurefunctions/function.deps.json");

    private static string Target => Dependencies.GetProperty("runtimeTarget").GetProperty("name").GetString()!;

    [Fact]
    public void The_extensions_need_nothing_newer_than_a_host_on_dotnet_10_has()
    {
        Assert.True(new FrameworkName(Target).Version <= HostFramework, $"The extensions are built for {Target}.");
        Assert.Empty(Unmet(HostFramework));
    }

    [Fact]
    public void A_host_on_dotnet_8_lacks_the_assembly_that_the_docs_name() =>
        Assert.Contains("Microsoft.Extensions.Options.dll 10.0", Unmet(new Version(8, 0)));

    /// <summary>The assemblies that a host on this framework would fail to load.</summary>
    private static IEnumerable<string> Unmet(Version framework)
    {
        IEnumerable<JsonProperty> assemblies = Dependencies.GetProperty("targets").GetProperty(Target).EnumerateObject()
            .SelectMany(package =>
                package.Value.TryGetProperty("runtime", out JsonElement files)
                    ? files.EnumerateObject().ToArray()
                    : []);
        foreach (JsonProperty assembly in assemblies)
        {
            string file = Path.GetFileName(assembly.Name);
            Version needed = assembly.Value.TryGetProperty("assemblyVersion", out JsonElement version)
                ? Version.Parse(Version.Parse(version.GetString()!).ToString(2))
                : new Version(0, 0);
            Version? supplied = IsInFramework(file) ? framework : HostLibraries.GetValueOrDefault(file);
            if (supplied is null ? !IsShipped(file, needed) : needed > supplied)
            {
                yield return $"{file} {needed}";
            }
        }
    }

    private static bool IsInFramework(string file) => new[] { typeof(object), typeof(HttpContext) }
        .Any(type => File.Exists(Path.Combine(Path.GetDirectoryName(type.Assembly.Location)!, file)));

    private static bool IsShipped(string file, Version needed) =>
        Path.Combine(BuildOutput.Folder, ".azurefunctions", file) is string path && File.Exists(path)
        && AssemblyName.GetAssemblyName(path).Version >= needed;
}
