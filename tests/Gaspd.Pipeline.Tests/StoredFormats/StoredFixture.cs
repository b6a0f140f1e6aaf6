using System.Text.Json;
using System.Text.Json.Nodes;
using Azure.Data.Tables;
using Gaspd.Core.Logs;
using Gaspd.Core.Overview;
using Gaspd.Core.Search;
using Gaspd.Pipeline.Checkpoints;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Tests.StoredFormats;

/// <summary>
/// What a release left in storage, as files: a JSON file for each table, and a folder for each container.
/// </summary>
internal sealed class StoredFixture(string version)
{
    private static readonly string[] Containers = [StorageNames.ResultsContainer, StorageNames.SnapshotsContainer];
    private static readonly Dictionary<string, Type> ColumnTypes =
        new[]
        {
            typeof(string), typeof(bool), typeof(int), typeof(long), typeof(double), typeof(DateTimeOffset),
        }.ToDictionary(type => type.Name);

    public static string Root { get; } =
        Path.Combine(Repository.Root, "tests", "Gaspd.Pipeline.Tests", "StoredFormats", "Fixtures");

    public string Folder { get; } = Path.Combine(Root, version);

    public string HistoryFile => Path.Combine(Folder, "history.json");

    public string ScratchFolder => Path.Combine(Folder, StorageNames.ScratchContainer);

    public static void WriteJson(string path, JsonNode json) =>
        File.WriteAllText(
            path,
            json.ToJsonString(new()
            {
                WriteIndented = true,
                NewLine = "\n",
                Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            }) + "\n");

    public async Task SaveAsync(OutsideSystem storage)
    {
        Assert.False(
            Directory.Exists(Folder), $"{Folder} exists. Raise the version, or delete it if it is unreleased.");
        foreach (string container in Containers)
        {
            // The report is large, and nothing reads it back.
            foreach (string name in (await storage.ListAsync(container)).Where(name =>
                !name.EndsWith(".html", StringComparison.Ordinal)))
            {
                var file = new FileInfo(Path.Combine(Folder, container, name));
                file.Directory!.Create();
                await storage.Container(container).GetBlobClient(name).DownloadToAsync(file.FullName);
            }
        }

        foreach (string table in StorageNames.Tables)
        {
            WriteJson(
                Path.Combine(Folder, $"{table}.json"),
                new JsonArray(await storage.Table(table).QueryAsync<TableEntity>().Select(Write).ToArrayAsync()));
        }
    }

    /// <summary>
    /// What a run holds only while it is in flight, and so is gone from storage by the time that the rest is saved.
    /// </summary>
    public void SaveScratch(EventLog log, SearchSettings settings)
    {
        Directory.CreateDirectory(ScratchFolder);
        OverviewState overview = new OverviewSearch(log, settings).Start();
        File.WriteAllBytes(Path.Combine(ScratchFolder, "overview-state.bin"), Checkpoint.Encode(overview));
        File.WriteAllBytes(Path.Combine(ScratchFolder, "overview-archive.bin"), Checkpoint.Encode(overview.Archive));
        var search = new FrontSearch(log, settings);
        for (SearchState state = search.Start();
            state.Phase != SearchPhase.Done;
            state = Discovery.RunRound(search, state, default))
        {
            File.WriteAllBytes(Path.Combine(ScratchFolder, $"state-{state.Round}.bin"), Checkpoint.Encode(state));
            File.WriteAllBytes(Path.Combine(ScratchFolder, "archive.bin"), Checkpoint.Encode(state.Archive));
        }
    }

    public async Task LoadAsync(OutsideSystem storage)
    {
        foreach (string container in Containers)
        {
            string folder = Path.Combine(Folder, container);
            foreach (string file in Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
            {
                await storage.Container(container)
                    .GetBlobClient(Path.GetRelativePath(folder, file).Replace('\\', '/'))
                    .UploadAsync(file);
            }
        }

        foreach (string file in Directory.GetFiles(Folder, "*.json").Except([HistoryFile]))
        {
            foreach (JsonElement row in JsonElement.Parse(await File.ReadAllTextAsync(file)).EnumerateArray())
            {
                await storage.Table(Path.GetFileNameWithoutExtension(file)).AddEntityAsync(Read(row));
            }
        }
    }

    // Each column is named "Name:Type".
    private static JsonObject Write(TableEntity row) => new(row
        .Where(column => column.Key is not ("odata.etag" or "Timestamp"))
        .Select(column =>
            KeyValuePair.Create(
                $"{column.Key}:{column.Value.GetType().Name}", JsonSerializer.SerializeToNode(column.Value))));

    private static TableEntity Read(JsonElement row) => new(row.EnumerateObject().ToDictionary(
        column => column.Name.Split(':')[0],
        column => column.Value.Deserialize(ColumnTypes[column.Name.Split(':')[1]])!));
}
