using System.Reflection;
using System.Text.Json;

namespace Gaspd.Functions.Tests;

/// <summary>The files that the app's build leaves for the Functions host.</summary>
internal static class BuildOutput
{
    public static string Configuration { get; } =
        typeof(AppSettings).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;

    public static string Folder { get; } = Path.Combine(
        Repository.Root, "src/Gaspd.Functions/bin", Configuration, new DirectoryInfo(AppContext.BaseDirectory).Name);

    /// <summary>The entries of <c>functions.metadata</c>, by name.</summary>
    public static Dictionary<string, JsonElement> Functions { get; } =
        Read("functions.metadata").EnumerateArray().ToDictionary(function => function.GetProperty("name").GetString()!);

    public static JsonElement Read(string file) => JsonElement.Parse(File.ReadAllText(Path.Combine(Folder, file)));

    public static IEnumerable<JsonElement> Bindings(string function) =>
        Functions[function].GetProperty("bindings").EnumerateArray();

    public static JsonElement Binding(string function, string type) =>
        Bindings(function).Single(binding => binding.GetProperty("type").GetString() == type);

    /// <summary>The names of the functions that have a binding of this type.</summary>
    public static IEnumerable<string> With(string type) =>
        Functions.Keys.Where(function =>
            Bindings(function).Any(binding => binding.GetProperty("type").GetString() == type));
}
