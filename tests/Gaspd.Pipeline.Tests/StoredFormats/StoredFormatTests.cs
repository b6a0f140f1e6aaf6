using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using DurableTask.Core;
using DurableTask.Core.Command;
using DurableTask.Core.History;
using Gaspd.Core.Candidates;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Overview;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.LocalHost.Engine;
using Gaspd.Pipeline.Checkpoints;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.DependencyInjection;
using Newtonsoft.Json.Linq;

namespace Gaspd.Pipeline.Tests.StoredFormats;

/// <summary>
/// Today's code against what each release stored. Nothing here searches, so a better search breaks none of it.
/// </summary>
public sealed class StoredFormatTests
{
    private const string CurrentVersion = "v3";

    public static TheoryData<string> Versions =>
        [.. Directory.GetDirectories(StoredFixture.Root).Select(folder => Path.GetFileName(folder))];

    private static TestLog Orders => TestLog.Tiny("orders.csv", 9)
        .With("method", "refined")
        .With("generations", "1")
        .With("effort", "0.01")
        .With("maxsize", "14")
        .With("population", "6")
        .With("triplesperactivity", "2");

    // It has work in any order, starts, and cases that miss a deadline. Both searches share a round.
    private static TestLog OrdersWithGroups => (Orders with
    {
        Content = Encoding.UTF8.GetBytes("case,activity,start,end\n" + string.Concat(
            from id in Enumerable.Range(0, 12)
            from step in (id % 3 == 0 ? "abcd" : id % 3 == 1 ? "acbd" : "acbcd").Index()
            select $"{id},{step.Item},2025-01-0{step.Index + 1} 09:00:00,2025-01-0{step.Index + 1} 10:00:00\n")),
    })
        .With("effort", "0.14")
        .With("triplesperactivity", "4")
        .With("deadlines", """[{ "name": "Done", "stop": ["d"], "within": "4d" }]""");

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Stored_runs_still_open(string version)
    {
        await using var pipeline = new LocalPipeline();
        await pipeline.InitializeAsync();
        var outside = new OutsideSystem(pipeline.ConnectionString);
        await new StoredFixture(version).LoadAsync(outside);

        IReadOnlyList<Run> runs = (await pipeline.Runs.ListAsync(10, null, Token)).Runs;

        Assert.Equal(
            [("broken.xes", RunState.Failed), ("orders.csv", RunState.Finished)],
            runs.Select(one => (one.Upload.Name, one.State)));
        Assert.Equal(
            runs[0].Error!.Message, await outside.FieldAsync(ResultBlobs.FolderOf(runs[0]) + "error.json", "message"));
        Run run = runs[1];
        EventLog log = (await pipeline.Runs.ReadLogAsync(run, Token))!;
        IReadOnlyList<RoundFront> rows = await pipeline.Runs.ListFrontsAsync(run, Token);
        Assert.Equal(
            (12, 12, 14),
            (log.CaseCount, (await pipeline.Runs.ReadSummaryAsync(run, Token))!.Cases, run.Options.Search.MaxSize));
        Assert.Equal(run.Rounds, rows.Count);
        foreach (RoundFront row in rows)
        {
            Front front = (await pipeline.Runs.ReadFrontAsync(run, row.Round, Token))!;
            Assert.Equal(row.Points.Select(point => point.Size), front.Models.Select(model => model.Size));
            Assert.All(
                front.Models.Zip(row.Points),
                pair => Assert.Equal(
                    pair.Second.Relevance, EntropicRelevance.Of(pair.First.ToSdag(), log).Relevance, 1e-9));
        }

        JsonElement[] models = [.. JsonElement.Parse(await outside.ReadAsync(ResultBlobs.FolderOf(run) + "front.json"))
            .GetProperty("models")
            .EnumerateArray()];
        Assert.Equal(
            rows[^1].Points.Select(point => point.Relevance),
            models.Select(model => model.GetProperty("relevance").GetDouble()));
        Assert.All(models, model => Assert.Equal(
            model.GetProperty("size").GetInt32(),
            Formats.Models.ModelReader.Read(Path.Combine(
                new StoredFixture(version).Folder,
                "results",
                ResultBlobs.FolderOf(run),
                model.GetProperty("file").GetString()!)).Size));

        Assert.Equal(version != "v1", log.HasTimes);
        await AssertOverviewsOpenAsync(pipeline, run, log, version);

        // It reads the stored latest.json, and finds it up to date.
        string latest = await outside.ReadAsync("orders.csv/latest.json");
        await pipeline.Services.GetRequiredService<RunStore>().Latest.AdvanceAsync(
            run with { Key = new("0", "0") }, Token);
        Assert.Equal(latest, await outside.ReadAsync("orders.csv/latest.json"));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void The_same_upload_still_gets_the_stored_runs_id(string version)
    {
        string results = Path.Combine(new StoredFixture(version).Folder, "results", "orders.csv");
        TestLog log = LogOf(version);
#pragma warning disable CA5351 // Run ids are made from MD5.
        var upload =
            new Upload(log.Name, "", Convert.ToHexStringLower(MD5.HashData(log.Content)), log.Content.Length, default);
#pragma warning restore CA5351

        Assert.Equal(
            Path.GetFileName(Directory.GetDirectories(results).Single()), Run.Create(upload, log.Options, default).Id);
    }

    [Fact]
    public void The_overview_scratch_data_and_the_case_ids_of_the_second_format_still_open()
    {
        var fixture = new StoredFixture("v2");
        EventLog log = Checkpoint.DecodeLog(Read("log.bin"));

        OverviewState state = Checkpoint.DecodeOverviewState(Read("overview-state.bin"));
        OverviewArchive alone = Checkpoint.DecodeOverviewArchive(Read("overview-archive.bin"));
        CaseRecords records = Checkpoint.DecodeCaseIds(Read("case-ids.bin"), Checkpoint.DecodeTimes(Read("times.bin")));

        Assert.Equal((0, 1, 8), (state.Round, state.TotalRounds, state.Tasks));
        Assert.All([state.Archive, alone], archive =>
        {
            Assert.NotEmpty(archive.Members);
            Assert.All(archive.Members, map => Assert.Equal(
                map.Score.Relevance,
                new LogReplay(log).Score(map.ToSdag(log.Activities, log.CaseCount)).Relevance,
                1e-9));
        });
        Assert.Equal(Enumerable.Range(0, 12).Select(id => $"{id}"), records.Ids);
        Assert.Equal(Enumerable.Range(0, 12).Select(id => id % 3 == 0 ? 1 : 0), records.Variants);

        byte[] Read(string name) =>
            File.ReadAllBytes(Directory.GetFiles(fixture.Folder, name, SearchOption.AllDirectories).Single());
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void The_scratch_data_of_a_run_in_flight_still_opens(string version)
    {
        var fixture = new StoredFixture(version);
        EventLog log = Checkpoint.DecodeLog(
            File.ReadAllBytes(Directory.GetFiles(fixture.Folder, "log.bin", SearchOption.AllDirectories).Single()));

        SearchState[] states =
            [.. Enumerable.Range(0, 3).Select(round => Checkpoint.DecodeState(Read($"state-{round}.bin")))];
        Archive<Candidate> alone = Checkpoint.DecodeArchive(Read("archive.bin"));

        Assert.Equal(
            [(SearchPhase.Evolving, 0, 3, 0), (SearchPhase.Evolving, 1, 3, 0), (SearchPhase.Refining, 2, 3, 8)],
            states.Select(state => (state.Phase, state.Round, state.TotalRounds, state.RefinementTasks)));
        Assert.Equal((6, 6), (states[0].Triples.Count, states[0].Tried.Count));
        Assert.All([states[1].Archive, states[2].Archive, alone], archive =>
        {
            Assert.NotEmpty(archive.Members);
            Assert.All(archive.Members, model => Assert.Equal(
                model.Score.Relevance,
                EntropicRelevance.Of(model.Automaton.ToSdag(model.Nodes, log.Activities, log.CaseCount), log).Relevance,
                1e-9));
        });

        byte[] Read(string name) => File.ReadAllBytes(Path.Combine(fixture.ScratchFolder, name));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_stored_history_still_replays(string version)
    {
        List<HistoryEvent> history = HistoryOf(version);
        string orchestrator = history.OfType<ExecutionStartedEvent>().Single().Name;
        List<string> calls = [];
        OrchestratorAction[] actions = [];

        // Each episode anew from the start, as a worker that takes the run over at that moment would.
        for (int start = 0, end; start < history.Count; start = end)
        {
            end = history.FindIndex(start, stored => stored is OrchestratorCompletedEvent) + 1;
            var state = new OrchestrationRuntimeState(history[..start]);
            history[start..end].FindAll(stored => stored is not (TaskScheduledEvent or ExecutionCompletedEvent))
                .ForEach(state.AddEvent);
            actions = [.. new TaskOrchestrationExecutor(
                state, LocalWorker.CreateOrchestration(orchestrator), BehaviorOnContinueAsNew.Ignore)
                .Execute().Actions];
            calls.AddRange(actions.OfType<ScheduleTaskOrchestratorAction>().Select(call => $"{call.Id} {call.Name}"));
        }

        Assert.Equal(history.OfType<TaskScheduledEvent>().Select(call => $"{call.EventId} {call.Name}"), calls);
        Assert.Equal(
            version == "v1" ? 6 : 9, history.OfType<TaskScheduledEvent>().DistinctBy(call => call.Name).Count());
        Assert.Equal(
            OrchestrationStatus.Completed,
            Assert.IsType<OrchestrationCompleteOrchestratorAction>(Assert.Single(actions)).OrchestrationStatus);
    }

    // The run goes on from the first plan that its release made, with that release's snapshot, state and row.
    [Theory]
    [InlineData("v1", "state-0.bin", "state-00000.bin")]
    [InlineData("v2", "overview-state.bin", "overview-state-00000.bin")]
    public async Task A_run_in_flight_still_finishes(string version, string stored, string blob)
    {
        await using var pipeline = new LocalPipeline();
        await pipeline.InitializeAsync();
        var (outside, fixture) = (new OutsideSystem(pipeline.ConnectionString), new StoredFixture(version));
        RunStore store = pipeline.Services.GetRequiredService<RunStore>();
        await fixture.LoadAsync(outside);
        Run run = await store.Runs.ListOfLogAsync("orders.csv", Token).SingleAsync(Token);
        await store.Results.DeleteAllAsync(run, Token);
        await store.Runs.DeleteAsync(run, leaveOpen: false, Token);
        run = run with { State = RunState.Evolving, Outcome = null, Rounds = 0 };
        run = run with { OverviewRounds = Math.Min(run.OverviewRounds, 1), SubmittedAt = DateTimeOffset.UtcNow };
        await store.Runs.TryBeginAsync(run, null, Token);
        await store.Scratch.WriteAsync(
            run.Key, blob, await File.ReadAllBytesAsync(Path.Combine(fixture.ScratchFolder, stored), Token), Token);
        List<HistoryEvent> history = HistoryOf(version);

        await pipeline.Services.GetRequiredService<LocalEngine>().Client.CreateOrchestrationInstanceAsync(
            history.OfType<ExecutionStartedEvent>().Single().Name,
            "",
            run.Orchestration.ToString(),
            new { Run = run.Key, Round = JsonElement.Parse(history.OfType<TaskCompletedEvent>().First().Result) });

        JsonElement front =
            JsonElement.Parse(await outside.ReadAsync(await outside.FolderAsync("orders.csv") + "front.json"));
        Assert.NotEmpty(front.GetProperty("models").EnumerateArray());
        Assert.Equal(version != "v1", front.TryGetProperty("overview", out _));
        Assert.Equal(1, (await store.Runs.FindAsync(run.Key, Token))!.Reads);
    }

    [Fact]
    public async Task The_groups_starts_and_announced_cases_of_the_third_format_still_open()
    {
        await using var pipeline = new LocalPipeline();
        await pipeline.InitializeAsync();
        RunStore store = pipeline.Services.GetRequiredService<RunStore>();
        await new StoredFixture("v3").LoadAsync(new OutsideSystem(pipeline.ConnectionString));
        Run run = await store.Runs.ListOfLogAsync("orders.csv", Token).SingleAsync(Token);

        CaseRecords records = (await pipeline.Runs.ReadLogAsync(run, Token))!.Records!;
        OverviewFront front = (await pipeline.Runs.ReadOverviewAsync(run, run.OverviewRounds - 1, Token))!;
        IReadOnlyList<DeadlineCases> late = (await store.Snapshots.ReadDeadlinesAsync(run, Token))!.Cases;

        Assert.Equal(
            [TimeSpan.TicksPerHour], records.Times.Zip(records.Starts, (end, start) => end - start).Distinct());
        Assert.Contains(front.Grouped!.Models, model => model.ToSdag().HasGroups);
        Assert.Equal([new DeadlineAlert("Done", 4, 0)], await store.Alerts.ClaimAsync(run, late, Token));
        Run next = run with { Key = new("0", "0"), SubmittedAt = DateTimeOffset.MaxValue };
        Assert.Empty(await store.Alerts.ClaimAsync(next, late, Token));
    }

    /// <summary>Writes the fixture of the current formats. docs/stored-formats.md says when.</summary>
    [Fact(Explicit = true)]
    public async Task Regenerate()
    {
        await using var pipeline = new LocalPipeline();
        await pipeline.InitializeAsync();
        var outside = new OutsideSystem(pipeline.ConnectionString);
        var fixture = new StoredFixture(CurrentVersion);
        foreach (TestLog log in new[] { LogOf(CurrentVersion), TestLog.Broken("broken.xes") })
        {
            await outside.DropAsync(log);
            await outside.FolderAsync(log.Name);
        }

        LocalEngine engine = pipeline.Services.GetRequiredService<LocalEngine>();
        IReadOnlyList<Run> runs = (await pipeline.Runs.ListAsync(10, null, Token)).Runs;
        foreach (Run run in runs)
        {
            await Eventually.TrueAsync(
                "the orchestration's end",
                async () => await engine.FindAsync(run.Orchestration, Token) == OrchestrationPhase.Ended);
        }

        await fixture.SaveAsync(outside);
        fixture.SaveScratch((await pipeline.Runs.ReadLogAsync(runs[1], Token))!, Orders.Options.Search);
        StoredFixture.WriteJson(
            fixture.HistoryFile,
            JsonNode.Parse(await engine.Service.GetOrchestrationHistoryAsync(runs[1].Key.ToString(), null))!);
        A_stored_history_still_replays(CurrentVersion);
    }

    private static TestLog LogOf(string version) => version switch
    {
        "v1" => Orders,
        "v2" => Orders.With("cases", "true"),
        _ => OrdersWithGroups,
    };

    private static List<HistoryEvent> HistoryOf(string version) =>
        [.. JArray.Parse(File.ReadAllText(new StoredFixture(version).HistoryFile))
            .Select(stored => (HistoryEvent)stored.ToObject(
                typeof(HistoryEvent).Assembly.GetType(
                    $"DurableTask.Core.History.{stored["EventType"]!.ToObject<EventType>()}Event")!)!)];

    // Through the API, as the viewer opens a run.
    private static async Task AssertOverviewsOpenAsync(LocalPipeline pipeline, Run run, EventLog log, string version)
    {
        using var http = new HttpClient { BaseAddress = new Uri(pipeline.Url, $"/api/runs/{run.Id}/") };
        Sdag strict = ModelJsonOf(await http.GetStreamAsync("fronts/latest/models/knee", Token));
        IReadOnlyList<RoundOverview> rows = await pipeline.Runs.ListOverviewsAsync(run, Token);

        Assert.Equal(12, strict.Counts!.Cases);
        Assert.Equal(
            version == "v1" ? [] : [86_400.0], strict.Arcs.Select(arc => arc.Time?.Median).OfType<double>().Distinct());
        Assert.Equal(version switch { "v1" => 0, "v2" => 2, _ => 3 }, rows.Count);
        foreach (RoundOverview row in rows)
        {
            Assert.NotEmpty(row.Points);
            foreach (OverviewPoint point in row.Points)
            {
                Sdag map = ModelJsonOf(await http.GetStreamAsync($"overviews/{row.Round}/models/{point.Size}", Token));
                Assert.Equal(point.StepwiseRelevance, new LogReplay(log).Score(map).Relevance, 1e-9);
            }
        }

        static Sdag ModelJsonOf(Stream json) => Formats.Models.ModelReader.Read(json);
    }
}
