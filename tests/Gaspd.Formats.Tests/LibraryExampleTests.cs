using System.Text.RegularExpressions;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Overview;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Models;

namespace Gaspd.Formats.Tests;

public partial class LibraryExampleTests
{
    [Fact]
    public void The_example_writes_a_map_that_scores_as_promised()
    {
        using var folder = new TemporaryFolder();

        (FrontModel best, Score score) =
            Example(Repository.SampleLog, folder.PathOf("map.svg"), folder.PathOf("map.json"));

        Assert.Equal(best.Score.Relevance, score.Relevance, 1e-9);
        Assert.Contains("<svg", File.ReadAllText(folder.PathOf("map.svg")), StringComparison.Ordinal);
    }

    [Fact]
    public void The_manual_shows_this_example()
    {
        string manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "library.md"));
        string source =
            File.ReadAllText(Path.Combine(Repository.Root, "tests", "Gaspd.Formats.Tests", "LibraryExampleTests.cs"));
        string[] lines = Listing().Match(manual).Groups[1].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.NotEmpty(lines);
        Assert.All(lines, line => Assert.Contains(line, source, StringComparison.Ordinal));
    }

    [Fact]
    public void The_manual_lists_every_public_type()
    {
        string manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "library.md"));

        Assert.All(
            typeof(EventLog).Assembly.GetExportedTypes().Concat(typeof(LogReader).Assembly.GetExportedTypes()),
            type => Assert.Contains($"`{type.Name}`", manual, StringComparison.Ordinal));
    }

    private static (FrontModel Best, Score Score) Example(string logPath, string picturePath, string modelPath)
    {
        EventLog log = LogReader.Read(logPath, new LogOptions { Activity = "Activity" }).Log;
        var settings = new SearchSettings { MaxSize = 40, Effort = 0.05 };

        OverviewFront overview = Discovery.RunOverview(log, settings);
        Sdag counted = new LogReplay(log).Count(overview.Recommended.ToSdag(), MapKind.Overview);
        ModelWriter.Write(counted, picturePath); // map.svg

        FrontModel best = Discovery.Run(log, settings).Models[^1];
        ModelWriter.Write(best.ToSdag(), modelPath); // map.json
        Score score = EntropicRelevance.Of(ModelReader.Read(modelPath), log);
        return (best, score);
    }

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Listing();
}
