using Gaspd.LocalHost.Azurite;

// These tests mostly wait for a dead host's leases to run out, so more of them run at once than there are cores.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]

namespace Gaspd.EndToEnd.Tests;

/// <summary>
/// One test's world: a folder, and as it needs them an Azurite, a proxy and gaspd processes. All go with it.
/// </summary>
internal sealed class Rig : IAsyncDisposable
{
    private readonly Stack<IAsyncDisposable> parts = new();
    private readonly TemporaryFolder folder = new();

    public string Folder => folder.PathOf("");

    public AzuriteProcess Azurite { get; private set; } = null!;

    public OutsideSystem Outside { get; private set; } = null!;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public static async Task<Rig> WithStorageAsync(bool onDisk = false)
    {
        var rig = new Rig();
        rig.Azurite = await (onDisk
            ? AzuriteProcess.StartAsync(rig.Folder, _ => { }, Token)
            : AzuriteProcess.StartThrowawayAsync(inMemory: true, _ => { }, Token));
        rig.Outside = new OutsideSystem(rig.Azurite.ConnectionString);
        return rig;
    }

    /// <summary>For storage on disk, which comes back with its data and its ports.</summary>
    public async Task StopStorageForAsync(TimeSpan outage)
    {
        await Azurite.DisposeAsync();
        Azurite = null!;
        await Task.Delay(outage, Token);
        Azurite = await AzuriteProcess.StartAsync(Folder, _ => { }, Token);
    }

    public T Own<T>(T part)
        where T : IAsyncDisposable
    {
        parts.Push(part);
        return part;
    }

    public string PathOf(string name) => folder.PathOf(name);

    public string Save(TestLog log)
    {
        File.WriteAllBytes(PathOf(log.Name), log.Content);
        return PathOf(log.Name);
    }

    public SortedDictionary<string, string> FilesIn(string name) => new(
        Directory.GetFiles(PathOf(name), "*", SearchOption.AllDirectories)
            .ToDictionary(file => Path.GetRelativePath(PathOf(name), file).Replace('\\', '/'), File.ReadAllText),
        StringComparer.Ordinal);

    public async Task<StorageProxy> ProxyAsync() => Own(await StorageProxy.StartAsync(Azurite.Ports));

    /// <summary>Starts <c>gaspd serve</c> on some storage, by default this rig's, and waits until it is up.</summary>
    public async Task<GaspdProcess> HostAsync(string? connection = null, params (string, string)[] environment)
    {
        GaspdProcess host = Own(new GaspdProcess(
            ["serve", "--port", "0", "--json-logs", "--connection", connection ?? Azurite.ConnectionString],
            environment));
        await host.ServingAsync();
        return host;
    }

    /// <summary>
    /// Waits for a log's run, and holds all that it left in the container of results against an undisturbed one.
    /// </summary>
    public static async Task AssertUndisturbedAsync(OutsideSystem outside, TestLog log)
    {
        string folder = await outside.FolderAsync(log.Name);
        Assert.Equal(log.ExpectedFiles(), await outside.FilesAsync(folder));
        Assert.Equal(folder, $"{log.Name}/{await outside.FieldAsync($"{log.Name}/latest.json", "runId")}/");
        Assert.Single(await outside.EventsAsync(log.Name));
    }

    public async ValueTask DisposeAsync()
    {
        while (parts.TryPop(out IAsyncDisposable? part))
        {
            await part.DisposeAsync();
            if (part is GaspdProcess host)
            {
                // Shown only if the test fails.
                TestContext.Current.TestOutputHelper?.WriteLine(host.Errors);
            }
        }

        await (Azurite?.DisposeAsync() ?? default);
        folder.Dispose();
    }
}
