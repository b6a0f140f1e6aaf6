using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using Azure.Data.Tables;
using Azure.Messaging;
using Gaspd.Core.Search;
using Gaspd.Pipeline.Checkpoints;
using Gaspd.Pipeline.Diagnostics;
using Gaspd.Pipeline.Orchestration;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Tests;

public sealed class MainJobTests(LocalPipeline pipeline) : PipelineTest(pipeline)
{
    [Fact]
    public async Task A_dropped_log_comes_back_as_rows_blobs_and_an_event()
    {
        TestLog log = TestLog.Sample("erp/2025/claims.csv").With("holdout", "0.2").With("cases", "true");

        await Outside.DropAsync(log);
        string folder = await Outside.FolderAsync(log.Name);

        string id = (await Outside.FieldAsync("erp/2025/claims.csv/latest.json", "runId"))!;
        Assert.Equal($"erp/2025/claims.csv/{id}/", folder);
        Assert.Equal(log.ExpectedFiles(), await Outside.FilesAsync(folder));

        TableEntity run =
            await Outside.Table("runs").GetEntityAsync<TableEntity>("runs", $"run:{id}", cancellationToken: Token);
        List<TableEntity> fronts = await Outside.Table("fronts")
            .QueryAsync<TableEntity>(row => row.PartitionKey == id, cancellationToken: Token)
            .ToListAsync(Token);
        Assert.Equal("Finished", run["State"]);
        Assert.Equal(Enumerable.Range(0, (int)run["Rounds"]), fronts.Select(row => (int)row["Round"]));
        Assert.Equal([false, false, false, true], fronts.Take(4).Select(row => (bool)row["Refinement"]));
        Assert.Equal(
            Relevances(JsonElement.Parse(await Outside.ReadAsync(folder + "front.json")).GetProperty("models")),
            Relevances(JsonElement.Parse(fronts[^1].GetString("Points"))));
        List<TableEntity> overviews = await Outside.Table("overviews")
            .QueryAsync<TableEntity>(row => row.PartitionKey == id, cancellationToken: Token)
            .ToListAsync(Token);
        Assert.Equal(Enumerable.Range(0, (int)run["OverviewRounds"]), overviews.Select(row => (int)row["Round"]));
        Assert.True((double)overviews[^1]["Score"] < (double)overviews[0]["Score"]);
        Assert.Empty(await Outside.ListAsync("scratch", id));

        CloudEvent announced =
            CloudEvent.Parse(
                new BinaryData(Assert.Single(await Outside.EventsAsync(log.Name, type: "")).GetRawText()))!;
        Assert.Equal(("gaspd.run.finished", log.Name), (announced.Type, announced.Subject));

        static IEnumerable<double> Relevances(JsonElement models) =>
            models.EnumerateArray().Select(model => model.GetProperty("relevance").GetDouble());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(64)]
    public async Task Each_round_has_an_activity_per_batch_of_triples_and_keeps_its_own_front(int batch)
    {
        // More activities than one history holds.
        TestLog log = TestLog.Sample($"batch-{batch}.csv")
            .With("method", "paper")
            .With("population", "30")
            .With("triplesperactivity", $"{batch}");
        ConcurrentBag<Activity> spans = [];
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == Telemetry.Name,
            Sample = (ref _) => ActivitySamplingResult.AllData,
            ActivityStopped = spans.Add,
        };
        ActivitySource.AddActivityListener(listener);

        Run run = await EndOfAsync(await SubmitAsync(log));

        var search = new FrontSearch((await Runs.ReadLogAsync(run, Token))!, log.Options.Search);
        IReadOnlyList<RoundFront> rows = await Runs.ListFrontsAsync(run, Token);
        int activities = 0;
        for (SearchState state = search.Start(); state.Phase != SearchPhase.Done;)
        {
            activities += state.Triples.Count > batch ? state.Triples.Chunk(batch).Count() : 0;
            state = Discovery.RunRound(search, state, Token);
            Front expected = search.FrontOf(state);
            Assert.Equal(
                Checkpoint.Encode(expected),
                Checkpoint.Encode((await Runs.ReadFrontAsync(run, state.Round - 1, Token))!));
            Assert.Equal(
                expected.Models.Select(model =>
                    new FrontPoint(model.Size, model.Score.Relevance, model.Score.Coverage)),
                rows[state.Round - 1].Points);
        }

        Assert.Null(await Runs.ReadFrontAsync(run, run.Rounds, Token));
        Assert.Equal(
            activities,
            spans.Count(span =>
                span.OperationName == Steps.EvaluateTriples && Equals(span.GetTagItem("gaspd.run.id"), run.Id)));
    }

    [Fact]
    public async Task A_run_of_the_first_orchestrator_finishes_without_an_overview()
    {
        TestLog log = TestLog.Sample("in-flight.csv");

        // The blob's own options are others, so the trigger starts today's orchestrator for another run.
        Upload upload = await Store.Logs.UploadAsync(
            log.Name, new MemoryStream(log.Content), TestLog.Tiny("").Metadata.ToDictionary(), Token);
        var run = Run.Create(upload, log.Options, upload.ModifiedAt);
        await Store.Runs.TryBeginAsync(run with { State = RunState.Reading }, null, Token);
        await Engine.Client.CreateOrchestrationInstanceAsync(
            Steps.OrchestratorV1, "", run.Orchestration.ToString(), new RunPosition(run.Key));

        Assert.Equal(0, (await EndOfAsync(run)).OverviewRounds);
        Assert.Equal(log.ExpectedFiles(withOverview: false), await Outside.FilesAsync(ResultBlobs.FolderOf(run)));
    }

    [Fact]
    public async Task Foreign_metadata_gives_a_warning_that_names_it()
    {
        await DropAsync(TestLog.Tiny("copied.csv").With("uid", "1000").With("processed", "no"));

        JsonElement front =
            JsonElement.Parse(await Outside.ReadAsync(await Outside.FolderAsync("copied.csv") + "front.json"));
        Assert.Contains(
            front.GetProperty("log").GetProperty("reading").GetProperty("warnings").EnumerateArray(),
            warning => warning.GetProperty("message").GetString()!.Contains("'processed', 'uid'"));
    }

    [Fact]
    public async Task An_unusable_log_gets_error_json_and_is_not_tried_again()
    {
        await DropAsync(TestLog.Broken("broken.xes"));
        string folder = await Outside.FolderAsync("broken.xes");

        Run run = (await Runs.FindAsync((await Outside.FieldAsync(folder + "error.json", "runId"))!, Token))!;
        Assert.Equal([$"{run.Id}/error.json"], await Outside.ListAsync("results", "broken.xes/"));
        Assert.Equal((RunState.Failed, 1, "badInput"), (run.State, run.Reads, run.Error!.Code));
        Assert.Equal(run.Error.Message, await Outside.FieldAsync(folder + "error.json", "message"));
        Assert.Equal("gaspd.run.failed", (await Outside.EventsAsync("broken.xes"))[0].GetProperty("type").GetString());
    }

    [Theory]
    [InlineData("maxsise", "40", "maxsize")]
    [InlineData("maxsize", "-1", "--max-size")]
    public async Task Bad_metadata_is_named_in_error_json(string key, string value, string named)
    {
        await DropAsync(TestLog.Tiny($"{key}.csv").With(key, value));

        Assert.Contains(
            named, await Outside.FieldAsync(await Outside.FolderAsync($"{key}.csv") + "error.json", "message"));
    }

    [Fact]
    public async Task A_log_that_does_not_suit_its_settings_is_bad_input()
    {
        Run run = await EndOfAsync(await SubmitAsync(TestLog.Tiny("one-case.csv", -2).With("holdout", "0.5")));

        Assert.Equal(RunError.BadInputCode, run.Error!.Code);
        Assert.Contains("--holdout", run.Error.Message);
    }

    [Fact]
    public async Task A_run_whose_orchestration_dies_ends_with_error_json()
    {
        Run run = await WhenAsync(await SubmitAsync(Endless("stopped.csv")), now => now.State == RunState.Evolving);

        // As an operator might, with Durable Task's own tools.
        await Engine.Service.ForceTerminateTaskOrchestrationAsync(run.Orchestration.ToString(), "");

        Assert.Equal(
            "fault", await Outside.FieldAsync(await Outside.FolderAsync("stopped.csv") + "error.json", "code"));
    }
}
