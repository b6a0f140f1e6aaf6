using Gaspd.Core.Search;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;
using Gaspd.Testing;

namespace Gaspd.Benchmarks.Pipeline;

/// <summary>A run of a public log, for the hosts on some storage.</summary>
internal sealed class HostedRun(RunStore store, RunKey key)
{
    /// <summary>Gives the seconds from the upload until the run had finished.</summary>
    public static async Task<double> SecondsAsync(
        string connection, PublicLog log, int triplesPerActivity, CancellationToken cancellation)
    {
        HostedRun run =
            await DropAsync(connection, log, new() { MaxSize = log.MaxSize }, triplesPerActivity, cancellation);
        return await run.SecondsAsync(cancellation);
    }

    public static async Task<HostedRun> DropAsync(
        string connection, PublicLog log, SearchSettings search, int triplesPerActivity, CancellationToken cancellation)
    {
        var store = new RunStore(StorageAccount.Connect(connection));
        RunOptions options = RunOptions.Default with { Search = search, TriplesPerActivity = triplesPerActivity };
        await using FileStream file = File.OpenRead(log.Path);

        // The host records the run, since another build might not know all of this one's options.
        await store.Logs.UploadAsync(
            log.Name,
            file,
            options.Changed.ToDictionary(option => RunOption.KeyOf(option.Key), option => option.Value),
            cancellation);
        Run run = await Eventually.GetAsync(
            "the run", async () => await store.Runs.ListOfLogAsync(log.Name, cancellation).FirstOrDefaultAsync());
        return new(store, run.Key);
    }

    public async Task<Run> NowAsync(CancellationToken cancellation) => (await store.Runs.FindAsync(key, cancellation))!;

    public async Task<double> SecondsAsync(CancellationToken cancellation)
    {
        await Eventually.TrueAsync("the run's end", async () => !await store.Runs.IsOpenAsync(key, cancellation));
        Run ended = await NowAsync(cancellation);
        return ended.Error is null
            ? (ended.EndedAt!.Value - ended.SubmittedAt).TotalSeconds
            : throw new InvalidOperationException(ended.Error.Message);
    }
}
