using System.Reflection;

namespace Gaspd.Reports.Pages;

/// <summary>The embedded markup, styles and scripts of the report and the viewer, by file name.</summary>
internal static class PageAssets
{
    private static readonly Assembly Assembly = typeof(PageAssets).Assembly;

    public static IEnumerable<string> Names => Assembly.GetManifestResourceNames();

    public static string Read(string name)
    {
        using var reader = new StreamReader(
            Assembly.GetManifestResourceStream(name)
                ?? throw new FileNotFoundException("No such asset is embedded.", name));
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    /// <summary>
    /// A page with each <c>{{name}}</c> filled in. What is filled in is not searched again, so it may hold anything.
    /// </summary>
    public static string Fill(string name, Func<string, string> content) =>
        string.Concat(Read(name)
            .Split(["{{", "}}"], StringSplitOptions.None)
            .Select((part, index) => index % 2 == 0 ? part : content(part)));

    /// <summary>
    /// Joins a module and all that it imports into one, for a page that can load no file. Each import must be one line,
    /// and no two modules may declare the same name.
    /// </summary>
    public static string Bundle(string entry)
    {
        HashSet<string> joined = [];
        return Join(entry);

        string Join(string module) => !joined.Add(module) ? "" : string.Join('\n', Read(module).Split('\n').Select(
            line => line.StartsWith("import ", StringComparison.Ordinal) ? Join(Path.GetFileName(line.Split('"')[1]))
                : line.StartsWith("export ", StringComparison.Ordinal) ? line["export ".Length..]
                : line));
    }
}
