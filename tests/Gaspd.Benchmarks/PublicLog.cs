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

    public string Path => System.IO.Path.Combine(Repository.PublicData, "logs", $"{Name}.xes.gz");

    public static PublicLog Named(string name) => All.Single(log => log.Name == name);

    /// <summary>A command that prints a table with a row for each log named, or for all.</summary>
    public static Command Table(
        string name, string description, string[] columns, Func<PublicLog, string> row)
    {
        var names = new Argument<string[]>("LOG") { DefaultValueFactory = _ => [.. All.Select(log => log.Name)] };
        var command = new Command(name, description) { names.AcceptOnlyFromAmong([.. All.Select(log => log.Name)]) };
        command.SetAction(parsed =>
        {
            MarkdownTable.Header(columns);
            Array.ForEach(parsed.GetRequiredValue(names), log => MarkdownTable.Row(row(Named(log))));
        });
        return command;
    }

    public EventLog Read() => LogReader.Read(Path).Log;
}
