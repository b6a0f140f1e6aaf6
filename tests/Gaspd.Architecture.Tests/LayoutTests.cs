using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Fluent.Slices;
using ArchUnitNET.Loader;
using Assembly = System.Reflection.Assembly;

namespace Gaspd.Architecture.Tests;

public partial class LayoutTests
{
    // A project may use those before it in one of these lists.
    private static readonly string[][] Layers =
    [
        ["Gaspd.Core", "Gaspd.Formats", "Gaspd.Reports", "Gaspd.Pipeline", "Gaspd.Functions"],
        ["Gaspd.Core", "Gaspd.Formats", "Gaspd.Reports", "Gaspd.Pipeline", "Gaspd.LocalHost", "Gaspd.Cli"],
    ];

    private static readonly string Source = Path.Combine(Repository.Root, "src");

    [Fact]
    public void Projects_depend_in_one_direction_and_folders_form_no_cycle()
    {
        string[] projects = [.. Directory.GetDirectories(Source).Select(folder => Path.GetFileName(folder))];
        Assert.Equal(projects.Order(), Layers.SelectMany(layers => layers).Distinct().Order());
        var architecture = new ArchLoader()
            .LoadAssemblies([.. projects.Select(project => Assembly.Load(project == "Gaspd.Cli" ? "gaspd" : project))])
            .Build();

        // A public type keeps its namespace when it moves, so the source files say which folder a type is in.
        var folders = projects.SelectMany(SourceFiles).SelectMany(Declarations).Distinct().ToDictionary();
        string? FolderOf(IType type) => folders.GetValueOrDefault(type.FullName.Split('+', '/', '`', '<')[0]);
        var uses = architecture.Types
            .SelectMany(type => type.Dependencies.Select(use => (From: FolderOf(type), To: FolderOf(use.Target))))
            .Where(use => use.From is not null && use.To is not null)
            .Select(use => (From: use.From!.Split('/')[0], To: use.To!.Split('/')[0]))
            .Where(use => use.From != use.To)
            .Distinct()
            .ToList();
        Assert.Contains(("Gaspd.Formats", "Gaspd.Core"), uses);
        Assert.All(
            uses,
            use =>
                Assert.Contains(Layers, layers => layers.SkipWhile(project => project != use.To).Contains(use.From)));

        var rule = new SliceRuleCreator();
        rule.SetSliceAssignment(new SliceAssignment(
            type => FolderOf(type) is string folder ? SliceIdentifier.Of(folder) : SliceIdentifier.Ignore(),
            "folders"));
        Assert.Empty(new GivenSlices(rule).Should().BeFreeOfCycles().Evaluate(architecture)
            .Where(result => !result.Passed).Select(result => result.Description).ToList().AsReadOnly());
    }

    [Theory]
    [InlineData("Gaspd.Core", @"^(?!System\.(Runtime|Collections|Linq|Memory|Numerics|Threading)|MathNet|NodaTime)")]
    [InlineData("Gaspd.Formats", "Azure|AspNetCore|DurableTask")]
    [InlineData("Gaspd.Reports", "Azure|AspNetCore|DurableTask")]
    [InlineData("Gaspd.Pipeline", @"WebJobs|Functions|Kestrel|^DurableTask\.")]
    public void A_project_uses_no_package_of_a_later_one(string assembly, string forbidden) => Assert.All(
        Assembly.Load(assembly).GetReferencedAssemblies(),
        reference => Assert.DoesNotMatch(forbidden, reference.Name!));

    [Fact]
    public void The_method_has_no_files_clock_or_unseeded_randomness() => Assert.All(
        SourceFiles("Gaspd.Core"),
        file => Assert.DoesNotMatch(
            @"\b(File|Directory|Console|DateTime|DateTimeOffset|Stopwatch|Guid|Random)[.(]", File.ReadAllText(file)));

    private static IEnumerable<string> SourceFiles(string project) => Directory
        .GetFiles(Path.Combine(Source, project), "*.cs", SearchOption.AllDirectories)
        .Where(file => FolderOfFile(file).Split('/') is not [_, "bin" or "obj", ..]);

    private static string FolderOfFile(string file) =>
        Path.GetRelativePath(Source, Path.GetDirectoryName(file)!).Replace('\\', '/');

    private static IEnumerable<(string Type, string Folder)> Declarations(string file)
    {
        string code = File.ReadAllText(file);
        string space = Namespace().Match(code).Groups[1].Value;
        return TypeName().Matches(code).Select(type => ($"{space}.{type.Groups[1].Value}", FolderOfFile(file)));
    }

    [GeneratedRegex("^namespace (.+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(@"^(?:public|internal) (?:[a-z]+ )+([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex TypeName();
}
