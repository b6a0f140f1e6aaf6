using Gaspd.Core.Learning;
using Gaspd.Core.Overview;
using Gaspd.Pipeline.Orchestration;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gaspd.Pipeline.Tests;

public sealed class ActivityTests(UnattendedStorage storage) : UnattendedTest(storage)
{
    [Fact]
    public async Task A_log_deleted_or_replaced_before_it_is_read_ends_cleanly()
    {
        Run deleted = await RecordAsync(TestLog.Tiny("deleted.csv"));
        Run replaced = await RecordAsync(TestLog.Tiny("replaced.csv"));
        await Outside.Container("logs").DeleteBlobAsync("deleted.csv", cancellationToken: Token);
        await Outside.DropAsync(TestLog.Tiny("replaced.csv", 1));

        foreach (Run run in new[] { deleted, replaced })
        {
            Assert.Null(await Activities.ReadLogAsync(run.Key));
            Assert.Equal("logGone", await Outside.FieldAsync(ResultBlobs.FolderOf(run) + "error.json", "code"));
        }
    }

    [Fact]
    public async Task A_log_uploaded_again_unchanged_before_it_is_read_is_read()
    {
        Run run = await RecordAsync(TestLog.Tiny("again.csv"));
        await Outside.DropAsync(TestLog.Tiny("again.csv").With("seed", "5"));

        Assert.NotNull(await Activities.ReadLogAsync(run.Key));
    }

    [Fact]
    public async Task A_repeated_read_works_from_the_snapshot()
    {
        Run run = await RecordAsync(TestLog.Tiny("read-once.csv"));
        RoundPlan first = (await Activities.ReadLogAsync(run.Key))!;
        await Outside.Container("logs").DeleteBlobAsync("read-once.csv", cancellationToken: Token);

        Assert.Equivalent(first, await Activities.ReadLogAsync(run.Key), strict: true);
    }

    [Fact]
    public async Task A_restarted_run_outlives_its_blob_and_is_not_finished_by_its_old_orchestration()
    {
        Run run = await RecordAsync(TestLog.Tiny("restarted.csv"));
        RoundPlan first = (await Activities.ReadLogAsync(run.Key))!;
        await Outside.DropAsync(TestLog.Tiny("restarted.csv", 1));
        await Store.Runs.UpdateAsync(run.Key, now => now with { State = RunState.Queued, Restarts = 1 }, Token);

        Assert.Equivalent(first, await NewWorker().ReadLogAsync(run.Key), strict: true);
        await Activities.EndRunAsync(new(run.Key, Error: null));

        Assert.Null((await Store.Runs.FindAsync(run.Key, Token))!.Outcome);
    }

    [Fact]
    public async Task The_parts_of_a_publication_write_every_file_but_the_index()
    {
        TestLog log =
            TestLog.Sample("parts.csv").With("generations", "0").With("triplesperactivity", "64").With("maxsize", "60");
        Run run = await RecordAsync(log);
        RoundPlan round = await SearchAsync(run, (await Activities.OpenOverviewAsync(run.Key))!);

        // One too many, as a release that split the files otherwise may have planned.
        await Task.WhenAll(Enumerable.Range(0, round.PublicationParts + 1)
            .Select(part => NewWorker().PublishFilesAsync(new(run.Key, round.Number, part))));

        Assert.True(round.PublicationParts > 2);
        Assert.Equal(
            log.ExpectedFiles().Where(file => file.Key != "front.json"),
            await Outside.FilesAsync(ResultBlobs.FolderOf(run)));
    }

    [Fact]
    public async Task The_sliders_are_stored_as_soon_as_the_log_is_read_and_times_apart_from_the_variants()
    {
        Run run = await RecordAsync(TestLog.Sample("sliders.csv"));

        RoundPlan round = (await Activities.OpenOverviewAsync(run.Key))!;

        run = (await Store.Runs.FindAsync(run.Key, Token))!;
        Assert.Equal((1, 0, 8), (run.OverviewRounds, run.Rounds, round.OverviewTasks));
        OverviewFront front = await Store.Snapshots.ReadOverviewAsync(run.Id, 0, Token);
        Assert.Equal(front.Baseline.Select(model => model.Score), front.Models.Select(model => model.Score));
        Assert.Equal(
            ["log.bin", "overview-00000.bin", "summary.json", "times.bin"],
            await Outside.ListAsync("snapshots", $"{run.Id}/"));
    }

    [Fact]
    public async Task Starts_and_working_hours_survive_the_snapshot()
    {
        TestLog log = TestLog.FromText("starts.csv", """
            case,activity,start,end
            1,a,2025-01-03 16:00:00,2025-01-06 09:30:00.25
            1,b,,2025-01-06 12:00:00
            2,a,2025-01-06 10:00:00,2025-01-06 11:00:00
            2,b,2025-01-07 10:00:00,
            """).With("hours", "Mon-Fri 09:00-17:00").With("generations", "0").With("effort", "0.01");

        Run run = await FinishAsync(log);

        Assert.Equal(4, (await Service.ReadLogAsync(run, Token))!.Records!.Starts.Length);
        Assert.Equal(log.ExpectedFiles(), await Outside.FilesAsync(ResultBlobs.FolderOf(run)));
    }

    [Theory]
    [InlineData("scratch")]
    [InlineData("snapshots")]
    public async Task A_run_whose_stored_data_is_deleted_starts_over_and_finishes(string container)
    {
        TestLog log = TestLog.Sample($"lost-{container}.csv").With("generations", "0").With("triplesperactivity", "64");
        Run run = await RecordAsync(log);
        RoundPlan round = (await NewWorker().OpenOverviewAsync(run.Key))!;
        await Outside.Container(container).DeleteAsync(cancellationToken: Token);

        await SearchAsync(run, round);
        await Activities.EndRunAsync(new(run.Key, Error: null));

        Assert.Equal(2, (await Store.Runs.FindAsync(run.Key, Token))!.Reads);
        Assert.Equal(log.ExpectedFiles(), await Outside.FilesAsync(ResultBlobs.FolderOf(run)));
    }

    [Fact]
    public async Task A_run_whose_snapshots_go_at_its_very_end_fails_and_says_so()
    {
        Run run = await RecordAsync(TestLog.Tiny("lost-last.csv").With("triplesperactivity", "64"));
        await SearchAsync(run, (await Activities.OpenOverviewAsync(run.Key))!);
        await Outside.Container("snapshots").DeleteAsync(cancellationToken: Token);

        await NewWorker().EndRunAsync(new(run.Key, Error: null));

        Assert.Contains(
            "snapshots were deleted", await Outside.FieldAsync(ResultBlobs.FolderOf(run) + "error.json", "message"));
    }

    [Theory]
    [InlineData(Steps.ReadLog)]
    [InlineData(Steps.EvaluateTriples)]
    [InlineData(Steps.RefineModels)]
    public async Task A_run_fails_once_one_activity_has_gone_to_too_many_workers(string step)
    {
        Run run =
            await RecordAsync(TestLog.Tiny($"killer-{step}.csv").With("method", "refined").With("effort", "0.01"));
        RoundPlan round = (await Activities.ReadLogAsync(run.Key))!;
        Triple[] triples = [.. round.Batches.SelectMany(batch => batch)];
        await Activities.CloseRoundAsync(
            new(run.Key, 0, (await Activities.EvaluateTriplesAsync(new(run.Key, triples)))!));

        // A worker that dies sends no result, so all that storage sees is the same activity going to one new worker
        // after another.
        for (int worker = step == Steps.ReadLog ? 2 : 1; worker <= ActivityGuard.MaxWorkers; worker++)
        {
            Assert.NotNull(await DeliverAsync(NewWorker()));
        }

        Assert.NotNull(await NewWorker().RefineModelsAsync(new(run.Key, 1, 1)));
        Assert.Null(await DeliverAsync(NewWorker()));
        Assert.Contains(
            $"{step}, most likely for lack of memory",
            await Outside.FieldAsync(ResultBlobs.FolderOf(run) + "error.json", "message"));
        Assert.Empty(await Outside.ListAsync("scratch", run.Id));

        async Task<object?> DeliverAsync(RunActivities worker) => step switch
        {
            Steps.ReadLog => await worker.ReadLogAsync(run.Key),
            Steps.EvaluateTriples => await worker.EvaluateTriplesAsync(new(run.Key, triples)),
            _ => await worker.RefineModelsAsync(new(run.Key, 1, 0)),
        };
    }

    [Fact]
    public async Task A_worker_that_has_not_heard_of_a_deletion_leaves_nothing_behind()
    {
        Run run = await RecordAsync(TestLog.Tiny("late.csv"));
        RoundPlan round = (await Activities.ReadLogAsync(run.Key))!;
        Core.Search.Evaluation[] evaluations =
            (await Activities.EvaluateTriplesAsync(new(run.Key, [.. round.Batches.SelectMany(batch => batch)])))!;
        await Service.DeleteAsync(run, Token);

        Assert.Null(await Activities.CloseRoundAsync(new(run.Key, 0, evaluations)));

        Assert.Empty((await Outside.ListAsync("snapshots", run.Id)).Concat(await Outside.ListAsync("scratch", run.Id)));
        Assert.False(await Store.Fronts.ListAsync(run.Id, Token).AnyAsync(Token));
    }

    [Fact]
    public async Task A_large_log_makes_room_only_while_a_much_smaller_one_is_at_work()
    {
        Run small = await RecordAsync(TestLog.Tiny("small.csv"));
        Run large = small with { Upload = small.Upload with { Bytes = 1 << 30 } };

        Assert.InRange(await FanOutWindow.OfAsync(Store.Runs, large, Token), 1, FanOutWindow.SlotsPerWorker - 1);
        Assert.Equal(FanOutWindow.Wide, await FanOutWindow.OfAsync(Store.Runs, small, Token));

        await foreach (OpenAttempt open in Store.Runs.ListOpenAsync(Token))
        {
            await Store.Runs.CloseAsync(open.Orchestration.Run, Token);
        }

        Assert.Equal(FanOutWindow.Wide, await FanOutWindow.OfAsync(Store.Runs, large, Token));
    }

    [Fact]
    public async Task A_worker_whose_row_is_older_than_the_last_overview_round_publishes_that_round()
    {
        TestLog log = TestLog.Sample("cached-row.csv").With("generations", "0").With("triplesperactivity", "64");
        Run run = await RecordAsync(log);
        RoundPlan round = (await Activities.OpenOverviewAsync(run.Key))!;

        // Its clock stands still, so it keeps the row that it reads now.
        var stale = new RunActivities(
            new RunStore(Store.Account, new TestClock { IsStopped = true }), NullLogger<RunActivities>.Instance);
        await stale.ImproveOverviewAsync(new(run.Key, 0, 0));
        round = await SearchAsync(run, round);
        await Task.WhenAll(Enumerable.Range(0, round.PublicationParts)
            .Select(part => stale.PublishFilesAsync(new(run.Key, round.Number, part))));
        await stale.EndRunAsync(new(run.Key, Error: null));

        Assert.Equal(log.ExpectedFiles(), await Outside.FilesAsync(ResultBlobs.FolderOf(run)));
    }

    [Fact]
    public async Task An_orchestration_that_wakes_after_a_restart_publishes_no_unfinished_front()
    {
        TestLog log = TestLog.Sample("woken.csv").With("generations", "0").With("triplesperactivity", "64");
        Run run = await RecordAsync(log);
        RoundPlan last = await SearchAsync(run, (await Activities.OpenOverviewAsync(run.Key))!);
        await Store.Runs.UpdateAsync(run.Key, now => now.WithoutProgress() with { Restarts = 1 }, Token);
        await NewWorker().OpenOverviewAsync(run.Key);

        await NewWorker().PublishFilesAsync(new(run.Key, last.Number, 0));
        RoundPlan next = (await NewWorker().CloseRoundAsync(new(run.Key, last.Number - 1, [])))!;

        Assert.Empty(await Outside.ListAsync("results", ResultBlobs.FolderOf(run)));
        Assert.Equal((0, 0), (next.PublicationParts, next.Number));
        await SearchAsync(run, next);
        await NewWorker().EndRunAsync(new(run.Key, Error: null));
        Assert.Equal(log.ExpectedFiles(), await Outside.FilesAsync(ResultBlobs.FolderOf(run)));
    }
}
