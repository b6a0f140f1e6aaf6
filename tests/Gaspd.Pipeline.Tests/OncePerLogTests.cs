using Azure.Storage.Blobs.Specialized;
using Gaspd.Core;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Tests;

public sealed class OncePerLogTests(LocalPipeline pipeline) : PipelineTest(pipeline)
{
    public static TheoryData<string> OddNames =>
    [
        "with space & more/ü 审批 😀.csv",
        "100%25 #1?x=1+1;'\".csv",
        "/leading//double.csv",
        "{name}/no extension.",
        new string('n', 1020) + ".csv",
        string.Concat(Enumerable.Repeat("d/", 253)) + "deep.csv",
    ];

    [Fact]
    public async Task Duplicate_events_and_identical_uploads_start_nothing_new()
    {
        TestLog log = TestLog.Tiny("twice.csv");
        await Outside.DropAsync(log);
        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Intake.AdmitAsync(log.Name, Token)));
        await Outside.FolderAsync(log.Name);
        Run first = await Store.Runs.ListOfLogAsync(log.Name, Token).SingleAsync(Token);
        string latest = await Outside.ReadAsync("twice.csv/latest.json");

        // An upload in blocks has no Content-MD5. A default that is spelled out, and the batching, change no result.
        BlockBlobClient blob = Outside.Container("logs").GetBlockBlobClient(log.Name);
        await blob.StageBlockAsync("AAAA", new MemoryStream(log.Content), cancellationToken: Token);
        await blob.CommitBlockListAsync(
            ["AAAA"],
            metadata: log.With("seed", "1").With("triplesperactivity", "9").Metadata.ToDictionary(),
            cancellationToken: Token);
        await Intake.AdmitAsync(log.Name, Token);

        Assert.Equal(first.Key, (await SubmitAsync(log)).Key);
        Assert.Equal(
            first, await Store.Runs.ListOfLogAsync(log.Name, Token).SingleAsync(Token) with { Reupload = null });
        Assert.Equal(latest, await Outside.ReadAsync("twice.csv/latest.json"));
        Assert.Single(await Outside.EventsAsync(log.Name));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(90_000)]
    public async Task The_same_log_submitted_several_times_at_once_is_one_run(int cases)
    {
        // The larger one takes two blocks.
        TestLog log = TestLog.Tiny($"at-once-{cases}.csv", cases);

        Run[] runs = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => SubmitAsync(log)));

        Run run = await EndOfAsync(Assert.Single(runs.DistinctBy(one => one.Key)));
        Assert.Equal(log.ExpectedFiles(), await Outside.FilesAsync(ResultBlobs.FolderOf(run)));
    }

    [Fact]
    public async Task Another_name_content_or_setting_is_another_run()
    {
        TestLog log = TestLog.Tiny("identity.csv");
        List<string> ids = [];
        foreach (TestLog variant in new[]
        {
            log, log with { Name = "Identity.csv" }, TestLog.Tiny(log.Name, 1), log.With("seed", "2"),
        })
        {
            ids.Add((await EndOfAsync(await SubmitAsync(variant))).Id);
        }

        Assert.Distinct(ids);
    }

    [Fact]
    public async Task An_overwrite_leaves_the_old_run_whole_and_latest_never_goes_back()
    {
        TestLog log = TestLog.Tiny("overwritten.csv");
        Run older = await EndOfAsync(await SubmitAsync(log));
        Run newer = await EndOfAsync(await SubmitAsync(TestLog.Tiny(log.Name, 1)));

        // As when the older run is the slower one, or its last activity is delivered again.
        await Store.Latest.AdvanceAsync(older, Token);

        Assert.Equal(newer.Id, await Outside.FieldAsync("overwritten.csv/latest.json", "runId"));
        Assert.Equal(log.ExpectedFiles(), await Outside.FilesAsync(ResultBlobs.FolderOf(older)));
    }

    [Fact]
    public async Task After_content_A_then_B_then_A_again_latest_names_A()
    {
        await DropAsync(TestLog.Tiny("aba.csv"));
        string first = await Outside.FolderAsync("aba.csv");
        await DropAsync(TestLog.Tiny("aba.csv", 1));
        await Outside.FolderAsync("aba.csv", earlier: 1);
        Run second = (await Runs.FindAsync((await Outside.FieldAsync("aba.csv/latest.json", "runId"))!, Token))!;

        await DropAsync(TestLog.Tiny("aba.csv"));

        // As when B is the slower run.
        await Store.Latest.AdvanceAsync(second, Token);
        Assert.Equal(first + "front.json", "aba.csv/" + await Outside.FieldAsync("aba.csv/latest.json", "front"));
        Assert.Equal(2, await Store.Runs.ListOfLogAsync("aba.csv", Token).CountAsync(Token));
    }

    [Fact]
    public async Task A_rerun_leaves_latest_alone_until_the_log_is_uploaded_with_its_options()
    {
        TestLog log = TestLog.Tiny("filtered.csv");
        TestLog filtered = log.With("with", "Pay");
        Run whole = await EndOfAsync(await SubmitAsync(log));

        Run rerun = await EndOfAsync((await Runs.RerunAsync(whole, filtered.Options, Token))!);

        Assert.Equal(filtered.ExpectedFiles(), await Outside.FilesAsync(ResultBlobs.FolderOf(rerun)));
        Assert.Equal(whole.Id, await Outside.FieldAsync("filtered.csv/latest.json", "runId"));
        await SubmitAsync(filtered);
        Assert.Equal(rerun.Id, await Outside.FieldAsync("filtered.csv/latest.json", "runId"));
    }

    [Fact]
    public async Task A_failed_run_starts_again_when_its_log_is_uploaded_again()
    {
        TestLog log = TestLog.Tiny("limited.csv");
        Run failed = await EndOfAsync(await SubmitAsync(log.With("maxevents", "1")));
        Assert.Equal(RunState.Failed, failed.State);

        Run again = await EndOfAsync(await SubmitAsync(log));

        Assert.Equal((failed.Id, RunState.Finished), (again.Id, again.State));
        Assert.Equal(log.ExpectedFiles(), await Outside.FilesAsync(ResultBlobs.FolderOf(again)));
    }

    [Theory]
    [MemberData(nameof(OddNames))]
    public async Task Any_legal_name_works(string name)
    {
        TestLog log = TestLog.Tiny(name);

        await DropAsync(log);
        string folder = await Outside.FolderAsync(name);

        SortedDictionary<string, string> files = await Outside.FilesAsync(folder);
        Assert.Equal(log.ExpectedFiles(), files);
        Assert.StartsWith(name.Length < 500 ? name + "/" : name[..200], folder);
        Assert.All(files.Keys, path => Assert.True((folder + path).Length <= 1024 && (folder + path).Count('/') < 254));
    }

    [Theory]
    [InlineData("")]
    [InlineData("../results/x.csv")]
    [InlineData("a\\..\\x.csv")]
    [InlineData("folder/")]
    [InlineData("line\nbreak.csv")]
    public Task A_submitted_name_that_no_blob_can_have_is_refused(string name) =>
        Assert.ThrowsAsync<BadInputException>(() => SubmitAsync(TestLog.Tiny(name)));

    [Fact]
    public async Task A_submitted_backslash_is_a_slash_as_in_storage()
    {
        Run run = await SubmitAsync(TestLog.Tiny("back\\slash.csv"));

        Assert.Equal("back/" + Assert.Single(await Outside.ListAsync("logs", "back/")), run.Upload.Name);
    }

    [Fact]
    public async Task A_blob_that_stands_for_a_folder_is_no_log()
    {
        await DropAsync(TestLog.FromText("lake", "").With("hdi_isfolder", "true"));

        Assert.False(await Store.Runs.ListOfLogAsync("lake", Token).AnyAsync(Token));
    }
}
