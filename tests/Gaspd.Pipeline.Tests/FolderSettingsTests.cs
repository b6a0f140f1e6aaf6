using Gaspd.Core;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Tests;

public sealed class FolderSettingsTests(UnattendedStorage storage) : UnattendedTest(storage)
{
    private const string Table = "foo,bar\n1,a\n1,b\n2,a\n";
    private const string Columns = """{ "case": "foo", "activity": "bar" }""";

    [Fact]
    public async Task The_nearest_file_wins_for_each_option_and_metadata_over_all()
    {
        await AdmitAsync("gaspd.json", """{ "seed": 2, "max-size": 20, "population": 3, "parents": 2 }""");
        await AdmitAsync("a/b/gaspd.json", """{ "seed": 3, "max-size": 30 }""");
        await AdmitAsync("a/other/gaspd.json", """{ "population": 9 }""");

        // One that a sender gives wins even where it is the default, and the trigger finds the same run.
        Run submitted =
            await RecordAsync(TestLog.FromText("a/b/c/log.csv", Table).With("maxsize", "100").With("parents", ""));
        await Intake.AdmitAsync("a/b/c/log.csv", Token);

        Run run = Assert.Single(await RunsOfAsync("a/b/c/log.csv"));
        Assert.Equal(submitted.Key, run.Key);
        Assert.Equal(new Dictionary<string, string> { ["seed"] = "3", ["population"] = "3" }, run.Options.Changed);
        Assert.Empty(await RunsOfAsync("gaspd.json"));
    }

    [Fact]
    public async Task Saving_the_file_starts_again_only_the_logs_below_it_that_failed_with_bad_input()
    {
        foreach (string name in new[] { "erp/failed.csv", "erp/cancelled.csv", "erp/slow.csv", "erp2/elsewhere.csv" })
        {
            await AdmitAsync(name, Table);
        }

        await Service.CancelAsync(Assert.Single(await RunsOfAsync("erp/cancelled.csv")), Token);
        await ReadLastAsync("erp/failed.csv");
        await ReadLastAsync("erp2/elsewhere.csv");

        await AdmitAsync("erp/gaspd.json", Columns);

        // This one fails with the old settings only after the file was saved.
        await ReadLastAsync("erp/slow.csv");
        await SweepAsync();
        await SweepAsync();
        foreach (string name in new[] { "erp/failed.csv", "erp/slow.csv" })
        {
            await ReadLastAsync(name);
            Assert.Equal([RunState.Failed, RunState.Evolving], (await RunsOfAsync(name)).Select(run => run.State));
        }

        Assert.Single(await RunsOfAsync("erp/cancelled.csv"));
        Assert.Single(await RunsOfAsync("erp2/elsewhere.csv"));
    }

    [Fact]
    public async Task Options_that_storage_cannot_hold_are_refused_as_bad_input()
    {
        string list = string.Join(',', Enumerable.Range(0, 8000));
        await Assert.ThrowsAsync<BadInputException>(() =>
            RecordAsync(TestLog.FromText("a.csv", Table).With("hide", list)));

        await AdmitAsync("long/gaspd.json", $$"""{ "hide": "{{list}}" }""");
        await AdmitAsync("long/a.csv", Table);

        Assert.Contains("too long", Assert.Single(await RunsOfAsync("long/a.csv")).Error!.Message);
    }

    [Fact]
    public async Task A_raised_limit_gives_the_same_run_a_new_attempt()
    {
        await AdmitAsync("limited/gaspd.json", """{ "max-events": 1 }""");
        await AdmitAsync("limited/a.csv", "case,activity\n1,a\n1,b\n");
        await ReadLastAsync("limited/a.csv");
        Assert.Equal(RunState.Failed, Assert.Single(await RunsOfAsync("limited/a.csv")).State);

        await AdmitAsync("limited/gaspd.json", "{}");

        Assert.Equal(RunState.Queued, Assert.Single(await RunsOfAsync("limited/a.csv")).State);
    }

    [Fact]
    public async Task A_file_that_cannot_be_used_is_named_in_error_json_until_it_is_corrected()
    {
        await AdmitAsync("typo/gaspd.json", """{ "case": "foo" """);
        await AdmitAsync("typo/deep/a.csv", Table);

        Run failed = Assert.Single(await RunsOfAsync("typo/deep/a.csv"));
        Assert.Contains(
            "'typo/gaspd.json'", await Outside.FieldAsync(ResultBlobs.FolderOf(failed) + "error.json", "message"));

        await AdmitAsync("typo/gaspd.json", Columns);
        Assert.Equal("foo", (await RunsOfAsync("typo/deep/a.csv"))[^1].Options.Log.Case);
    }
}
