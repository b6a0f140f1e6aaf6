using System.Diagnostics;
using System.Reflection;
using System.Text.Json.Nodes;

namespace Gaspd.Functions.Tests.Infrastructure;

/// <summary>A Bicep file of <c>infra</c>, compiled to the template that Azure would get.</summary>
/// <param name="Diagnostics">What the compiler and its linter had to say.</param>
/// <param name="Template">The template, with its modules inside it.</param>
internal sealed record BicepBuild(string Diagnostics, JsonObject Template)
{
    private static readonly string? Compiler = typeof(BicepBuild).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>()
        .Where(entry => entry.Key == "Bicep")
        .Select(entry => entry.Value?.Replace('\\', '/'))
        .FirstOrDefault(File.Exists) ?? InstalledProgram.Find("bicep");

    private static readonly Lazy<BicepBuild> MainFile = new(() => Of("main.bicep"));
    private static readonly Lazy<BicepBuild> EventsFile = new(() => Of("events.bicep"));

    public static BicepBuild Main => MainFile.Value;

    public static BicepBuild Events => EventsFile.Value;

    /// <summary>The resources of a type, at any depth.</summary>
    public IEnumerable<JsonObject> Resources(string type) =>
        Objects(Template).Where(entry => entry.ContainsKey("apiVersion") && (string?)entry["type"] == type);

    /// <summary>The value of the one variable that has this name, in whichever module.</summary>
    public JsonNode Variable(string name) =>
        Objects(Template).Select(entry => (entry["variables"] as JsonObject)?[name]).OfType<JsonNode>().Single();

    private static IEnumerable<JsonObject> Objects(JsonNode? node) => node switch
    {
        JsonObject entry => [entry, .. entry.SelectMany(property => Objects(property.Value))],
        JsonArray items => items.SelectMany(Objects),
        _ => [],
    };

    private static BicepBuild Of(string file)
    {
        Assert.SkipWhen(Compiler is null, "The Bicep compiler is restored only on Linux x64, and is not on PATH.");
        string[] arguments = ["build", Path.Combine(Repository.Root, "infra", file), "--stdout", "--no-restore"];
        using Process bicep = Process.Start(
            new ProcessStartInfo(Compiler, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Task<string> diagnostics = bicep.StandardError.ReadToEndAsync();
        string template = bicep.StandardOutput.ReadToEnd();
        bicep.WaitForExit();
        Assert.True(bicep.ExitCode == 0, diagnostics.Result);
        return new BicepBuild(diagnostics.Result, JsonNode.Parse(template)!.AsObject());
    }
}
