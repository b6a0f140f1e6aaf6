using System.CommandLine;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;

namespace Gaspd.Cli.Arguments;

/// <summary>The LOG of a command.</summary>
internal sealed class LogArgument : Argument<string>
{
    public LogArgument()
        : base("LOG") =>
            Description = "The event log: XES, MXML, CSV, xlsx, Parquet, JSON or OCEL, also in gzip or zip, "
                + "or a folder.";

    /// <summary>Reads the log, and tells the user what was skipped, assumed or filtered out.</summary>
    public LogFile Read(ParseResult parsed, LogOptions options, CancellationToken cancellation) =>
        Tell(LogReader.Read(parsed.GetRequiredValue(this), options, cancellation));

    /// <summary>Reads the log of a run, and tells the user what was skipped, assumed or filtered out.</summary>
    public LogFile Read(ParseResult parsed, RunOptions options, CancellationToken cancellation) =>
        Tell(RunReader.Read(parsed.GetRequiredValue(this), options, cancellation));

    public static void Tell(IEnumerable<LogWarning> warnings) =>
        Tell(warnings.Select(warning => warning.Message), null);

    public static void Tell(IEnumerable<string> warnings, FilterSummary? filter)
    {
        foreach (string line in warnings.Select(warning => $"Note: {warning}").Append(filter?.Message).OfType<string>())
        {
            Console.Error.WriteLine(line);
        }
    }

    private static LogFile Tell(LogFile file)
    {
        Tell(file.Reading.Warnings.Select(warning => warning.Message), file.Reading.Filter);
        return file;
    }
}
