using System.CommandLine;
using Gaspd.Core.Logs;
using Gaspd.Formats.Logs;
using Gaspd.Testing;

namespace Gaspd.Benchmarks;

/// <summary>One of the paper's public logs, in the folder of public data.</summary>
/// <param name="Name">Its file's name, without the extension.</param>
/// <param name="MaxSize">The size limit that it is measured with.</param>
/// <param name="PaperSize">The largest size in its row of the paper's results table.</param>
/// <param name="PaperRelevance">The best relevance in that row.</param>
internal sealed record PublicLog(string Name, int MaxSize, int PaperSize, double PaperRelevance)
{
    public static IReadOnlyList<PublicLog> All { get; } =
    [
        new("sepsis", 100, 77, 45.16),
        new("bpic12", 100, 77, 36.39),
        new("rtfm", 100, 69, 2.71),
        new("bpic13op", 100, 80, 5.06),
        new("bpic13cp", 100, 79, 6.26),
        new("bpic13i", 100, 89, 12.33),
        new("bpic15-1", 1000, 633, 380.01),
        new("bpic15-2", 1000, 946, 428.00),
        new("bpic15-3", 1000, 958, 298.01),
        new("bpic15-4", 1000, 475, 386.93),
        new("bpic15-5", 1000, 695, 445.41),
    ];

    /// <exception cref="FileNotFoundException">The log has not been downloaded.</exception>
    public string Path => IsPresent ? ExpectedPath : throw new FileNotFoundException(Missing);

    private string ExpectedPath => System.IO.Path.Combine(Repository.PublicData, "logs", $"{Name}.xes.gz");

    private bool IsPresent => File.Exists(ExpectedPath);

    private string Missing =>
        $"There is no {ExpectedPath}. docs/benchmarks.md says where to get it, and GASPD_DATA names its folder.";

    public static PublicLog Named(string name) => All.Single(log => log.Name == name);

    /// <summary>A command that prints a table with a row for each log named, or for all that are there.</summary>
    public static Command Table(
        string name, string description, string[] columns, Func<PublicLog, string> row)
    {
        var names = new Argument<string[]>("LOG") { DefaultValueFactory = _ => [.. All.Select(log => log.Name)] };
        var command = new Command(name, description) { names.AcceptOnlyFromAmong([.. All.Select(log => log.Name)]) };
        command.SetAction(parsed =>
        {
            ILookup<bool, PublicLog> logs = parsed.GetRequiredValue(names).Select(Named).ToLookup(log => log.IsPresent);
            logs[false].ToList().ForEach(log => Console.Error.WriteLine(log.Missing));
            MarkdownTable.Header(columns);
            logs[true].ToList().ForEach(log => MarkdownTable.Row(row(log)));
            return logs[true].Any() ? 0 : 1;
        });
        return command;
    }

    public EventLog Read() => LogReader.Read(Path).Log;
}
