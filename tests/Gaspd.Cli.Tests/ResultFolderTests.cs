using System.Globalization;
using Gaspd.Cli.Output;
using Gaspd.Core;
using Gaspd.Core.Search;
using Gaspd.Reports.Files;

namespace Gaspd.Cli.Tests;

public sealed class ResultFolderTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    [Fact]
    public void A_run_replaces_the_last_ones_models_and_leaves_the_users_own_files()
    {
        Directory.CreateDirectory(folder.PathOf("models"));
        (string stale, string own) =
            (folder.Write("models/size-9999.svg", "old"), folder.Write("models/size-9999 annotated.svg", "mine"));

        ResultFolder.Prepare(folder.PathOf("")).Write(QuickRun.Sample, TestContext.Current.CancellationToken);

        Assert.False(File.Exists(stale));
        Assert.Equal("mine", File.ReadAllText(own));
        Assert.Equal(
            ["front.csv", "front.json", "report.html"],
            Directory.GetFiles(folder.PathOf("")).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void A_file_in_the_place_of_the_folder_is_refused_by_name() => Assert.Contains(
        "taken",
        Assert.Throws<BadInputException>(() => ResultFolder.Prepare(folder.Write("taken", ""))).Message,
        StringComparison.Ordinal);

    [Fact]
    public void No_result_is_placed_outside_the_folder() =>
        Assert.Throws<InvalidDataException>(() => ResultFolder.Prepare(folder.PathOf("out")).Place("../beside.json"));

    [Fact]
    public void The_closing_table_marks_the_knee_with_both_its_scores_and_says_what_to_open()
    {
        FrontModel knee = QuickRun.Sample.Front.Models[QuickRun.Sample.Front.Knee];
        ResultFolder.Prepare(folder.PathOf("out")).Write(QuickRun.Sample, TestContext.Current.CancellationToken);
        using var table = new StringWriter();

        FrontTable.Print(folder.PathOf("out"), table);

        string[] cells = table.ToString()
            .Split('\n')
            .Single(line => line.Contains("<- knee", StringComparison.Ordinal))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{knee.Size} {knee.Score.Relevance:F2} {knee.Holdout!.Value.Relevance:F2}"),
            $"{cells[0]} {cells[1]} {cells[4]}");
        Assert.Matches($@"\n +{QuickRun.Sample.Overview!.Recommended.Size} .*<- recommended", table.ToString());
        Assert.Matches(
            $@"look at first is .*size-{QuickRun.Sample.Overview.Grouped!.Recommended.Size:0000}\.svg",
            table.ToString());
        Assert.Contains(Path.Combine(folder.PathOf("out"), "report.html"), table.ToString(), StringComparison.Ordinal);
    }

    public void Dispose() => folder.Dispose();
}
