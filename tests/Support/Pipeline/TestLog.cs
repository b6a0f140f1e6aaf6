using System.Text;
using Gaspd.Core.Changes;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;
using Gaspd.Reports.Files;
using Gaspd.Reports.Results;

namespace Gaspd.Testing;

/// <summary>A log to drop, with its options as blob metadata.</summary>
internal sealed record TestLog(string Name, byte[] Content, IReadOnlyDictionary<string, string> Metadata)
{
    /// <summary>Text inside the tiny and broken logs, which must never show in a host's output.</summary>
    public const string Secret = "Confidential-step";

    public RunOptions Options => RunOptions.Parse(MetadataOptions.Parse(Metadata).Values);

    /// <summary>The options as flags.</summary>
    public IEnumerable<string> Flags =>
        Metadata.SelectMany(option => new[] { $"--{OptionTable.Find(option.Key)!.Name}", option.Value });

    /// <summary>The sample log, with settings that reach every kind of activity within a second or two.</summary>
    public static TestLog Sample(string name = "claims.csv") =>
        new TestLog(name, File.ReadAllBytes(Repository.SampleLog), new Dictionary<string, string>())
            .With("population", "6").With("generations", "2").With("effort", "0.02").With("maxsize", "30");

    /// <summary>A few cases, and the least work that ends in a front. Each number gives other content.</summary>
    public static TestLog Tiny(string name, int number = 0) =>
        FromText(name, "case,activity,timestamp\n" + string.Concat(
            Enumerable.Range(0, 3 + number)
                .Select(id =>
                    $"{id},{Secret},2025-01-01 10:00:00\n{id},{(id % 3 == 0 ? "Reject" : "Pay")},2025-01-02 "
                    + $"10:00:00\n")))
            .With("method", "paper").With("population", "2").With("generations", "0");

    public static TestLog Broken(string name) => FromText(name, $"<log><trace><event><{Secret}");

    public static TestLog FromText(string name, string text) =>
        new(name, Encoding.UTF8.GetBytes(text), new Dictionary<string, string>());

    public TestLog With(string option, string value) =>
        this with { Metadata = new Dictionary<string, string>(Metadata) { [option] = value } };

    /// <summary>The files of an undisturbed search in this process, by path.</summary>
    /// <param name="withOverview">False for a run of the first release's orchestrator.</param>
    public SortedDictionary<string, string> ExpectedFiles(bool withOverview = true)
    {
        LogFile file = RunReader.Read(new MemoryStream(Content), Name[(Name.LastIndexOf('/') + 1)..], Options, default);
        SearchSettings settings = Options.Search;
        var result = new RunResult(LogSummary.Of(file), file.Log, settings, Discovery.Run(file.Log, settings))
        {
            Overview = withOverview ? Discovery.RunOverview(file.Log, settings) : null,
            Changes = Options.Watch is int days ? LogComparison.Watch(file.Log, days, file.AttributeChanges) : null,
            Deadlines = file.Deadlines,
            WithCases = Options.Cases,
        };
        return new(
            ResultFiles.Of(result)
                .Append(ResultFiles.FrontJson(result))
                .ToDictionary(one => one.Path, one => Encoding.UTF8.GetString(one.Render())),
            StringComparer.Ordinal);
    }
}
