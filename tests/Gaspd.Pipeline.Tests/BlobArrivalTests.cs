using System.Text;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;
using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Recovery;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gaspd.Pipeline.Tests;

/// <summary>Blobs as real systems write them.</summary>
public sealed class BlobArrivalTests(UnattendedStorage storage) : UnattendedTest(storage)
{
    private const string Header = "case,activity\n";

    [Fact]
    public async Task Markers_and_unfinished_copies_are_passed_over_by_the_trigger_and_the_sweep()
    {
        string[] names =
        [
            "_SUCCESS", "_started_1", "_committed_1", "_temporary/0/part-0.csv", ".part-0.csv.crc", "a.csv.filepart",
            "a.csv.partial", "~$a.xlsx", ".DS_Store", "folder/", "_orders.csv",
        ];
        foreach (string name in names)
        {
            await AdmitAsync($"markers/{name}", Header);
        }

        await SweepAsync();

        Assert.Equal(
            "markers/_orders.csv", (await Store.Runs.ListBelowAsync("markers/", Token).SingleAsync(Token)).Upload.Name);
    }

    [Fact]
    public async Task A_blob_that_is_created_empty_and_then_filled_gives_one_run()
    {
        await AdmitAsync("filled.csv", "");
        await SweepAsync();
        await AdmitAsync("filled.csv", Header + "1,a\n");

        Run run = Assert.Single(await RunsOfAsync("filled.csv"));
        Assert.Equal((18, null), (run.Upload.Bytes, run.Error));
    }

    [Fact]
    public async Task A_blob_that_stays_empty_is_refused_once_it_has_settled()
    {
        await AdmitAsync("empty/gaspd.json", """{ "settle": 0 }""");
        await Outside.WriteAsync("empty/a.csv", "");

        await SweepAsync();

        await NewWorker().OpenOverviewAsync(Assert.Single(await RunsOfAsync("empty/a.csv")).Key);
        Assert.Contains("empty", Assert.Single(await RunsOfAsync("empty/a.csv")).Error!.Message);
    }

    [Fact]
    public async Task An_append_blob_gives_one_run_when_it_has_settled()
    {
        AppendBlobClient blob = Outside.Container("logs").GetAppendBlobClient("growing/a.csv");
        await blob.CreateAsync(cancellationToken: Token);
        foreach (string text in new[] { Header, "1,a\n", "1,b\n" })
        {
            await blob.AppendBlockAsync(new MemoryStream(Encoding.UTF8.GetBytes(text)), cancellationToken: Token);
            await Intake.AdmitAsync(blob.Name, Token);
            await SweepAsync();
        }

        Assert.Empty(await RunsOfAsync(blob.Name));

        await AdmitAsync("growing/gaspd.json", """{ "settle": 0 }""");
        await SweepAsync();
        await SweepAsync();

        Assert.Equal(22, Assert.Single(await RunsOfAsync(blob.Name)).Upload.Bytes);
    }

    [Fact]
    public async Task The_sweep_leaves_a_file_that_a_slow_writer_may_still_have_open()
    {
        await AdmitAsync("sftp/gaspd.json", """{ "settle": 600 }""");
        await Outside.WriteAsync("sftp/a.csv", Header);

        await SweepAsync();
        Assert.Empty(await RunsOfAsync("sftp/a.csv"));

        // The event of its closing.
        await Intake.AdmitAsync("sftp/a.csv", Token);
        Assert.Single(await RunsOfAsync("sftp/a.csv"));
    }

    [Fact]
    public async Task New_content_under_a_stale_Content_MD5_is_a_new_run()
    {
        BlobClient blob = Outside.Container("logs").GetBlobClient("stale.csv");
        await AdmitAsync(blob.Name, Header + "1,a\n");
        byte[] stale = (await blob.GetPropertiesAsync(cancellationToken: Token)).Value.ContentHash;

        await Outside.WriteAsync(blob.Name, Header + "1,b\n");
        await blob.SetHttpHeadersAsync(new BlobHttpHeaders { ContentHash = stale }, cancellationToken: Token);
        await Intake.AdmitAsync(blob.Name, Token);

        Assert.Equal(stale, (await blob.GetPropertiesAsync(cancellationToken: Token)).Value.ContentHash);
        Assert.Equal(2, (await RunsOfAsync(blob.Name)).Count);
    }

    [Theory]
    [InlineData("pending", false)]
    [InlineData("aborted", false)]
    [InlineData("pending", true)]
    [InlineData("aborted", true)]
    public async Task A_copy_is_run_only_when_it_is_whole(string status, bool combined)
    {
        string folder = $"copy-{status}-{combined}";
        await Outside.WriteAsync(
            $"{folder}/gaspd.json", $$"""{ "settle": 0, "combine": {{(combined ? "true" : "false")}} }""");
        BlobClient source = Outside.Container("scratch").GetBlobClient(folder);
        await source.UploadAsync(new BinaryData(Header + "1,a\n"), Token);
        await Outside.Container("logs").GetBlobClient($"{folder}/a.csv").StartCopyFromUriAsync(source.Uri, null, Token);

        // Azurite copies at once. These words are as long as "success", so the answer's length stays right.
        await using StorageProxy proxy = await StorageProxy.StartAsync(Ports);
        proxy.Rewrite = text => text.Replace("success", status, StringComparison.Ordinal);
        await new RunIntake(StoreBehind(proxy), Engine, NullLogger<RunService>.Instance)
            .AdmitAsync($"{folder}/a.csv", Token);
        await new RunSweep(StoreBehind(proxy), Engine, NullLogger<RunService>.Instance, TimeSpan.Zero).RunAsync(Token);

        List<Run> runs = await Store.Runs.ListBelowAsync(folder, Token).ToListAsync(Token);
        if (status == "aborted")
        {
            Assert.Contains("a.csv' failed or was aborted", Assert.Single(runs).Error!.Message);
            return;
        }

        Assert.Empty(runs);
        await SweepAsync();
        Assert.Null((await Store.Runs.ListBelowAsync(folder, Token).SingleAsync(Token)).Error);
    }

    [Fact]
    public async Task Settings_that_were_saved_after_their_listing_are_not_taken_for_the_listed_version()
    {
        await Outside.WriteAsync("saved/gaspd.json", """{ "seed": 1 }""");
        LogBlob listed = (await Store.Logs.FindAsync("saved/gaspd.json", Token))!;
        await Outside.WriteAsync("saved/gaspd.json", """{ "seed": 2 }""");

        RequestFailedException refusal =
            await Assert.ThrowsAsync<RequestFailedException>(() => Store.Settings.ReadAsync(listed));

        Assert.False(refusal.IsPermanent());
    }

    [Fact]
    public async Task An_arrival_reads_no_more_of_a_long_queue_than_the_runs_that_may_work_at_once()
    {
        for (int number = 0; number < 3 * Engine.MaxConcurrentRuns; number++)
        {
            await RecordAsync(TestLog.Tiny($"bulk/{number}.csv"));
        }

        await using StorageProxy proxy = await StorageProxy.StartAsync(Ports);
        int rows = 0;
        proxy.Rewrite = text =>
        {
            Interlocked.Add(ref rows, text.Split("\"open:").Length - 1);
            return text;
        };
        Run last = await RecordAsync(TestLog.Tiny("bulk/last.csv"));

        await new RunQueue(StoreBehind(proxy), Engine, NullLogger.Instance).StartIfDueAsync(last, Token);

        Assert.Equal(Engine.MaxConcurrentRuns, rows);
        Assert.Equal(OrchestrationPhase.Missing, await Engine.FindAsync(last.Orchestration, Token));
    }

    [Fact]
    public async Task Runs_start_oldest_first_and_a_small_log_does_not_wait_behind_large_ones()
    {
        List<Run> large = [];
        for (int number = 0; number < Engine.MaxConcurrentRuns + 2; number++)
        {
            await Outside.DropAsync(TestLog.Tiny($"queue/{9 - number}.csv", 100));
            await Intake.AdmitAsync($"queue/{9 - number}.csv", Token);
            large.AddRange(await RunsOfAsync($"queue/{9 - number}.csv"));
        }

        await AdmitAsync("queue/small.csv", Header + "1,a\n");
        await SweepAsync();
        Assert.Equal(
            [true, false, false, true], await StartedAsync([.. large[^3..], .. await RunsOfAsync("queue/small.csv")]));

        await Service.CancelAsync(large[0], Token);
        await NewWorker().StartQueuedRunsAsync(large[0].Key, Service);
        Assert.Equal([true, false], await StartedAsync(large[^2..]));

        async Task<IEnumerable<bool>> StartedAsync(List<Run> runs) =>
            (await Task.WhenAll(runs.Select(run => Engine.FindAsync(run.Orchestration, Token))))
                .Select(phase => phase != OrchestrationPhase.Missing);
    }
}
