using System.CommandLine;
using Gaspd.Formats.Logs;

namespace Gaspd.Cli.Arguments;

/// <summary>The LOG of a command.</summary>
internal sealed class LogArgument : Argument<string>
{
    public LogArgument()
        : base("LOG") =>
            Description = "The event log: XES, MXML, CSV, xlsx, Parquet, JSON Lines or OCEL, also in gzip or zip.";

    /// <summary>Reads the log, and tells the user what was skipped or assumed.</summary>
    public LogFile Read(ParseResult parsed, LogOptions options, CancellationToken cancellation)
    {
        LogFile file = LogReader.Read(parsed.GetRequiredValue(this), options, cancellation);
        Tell(file.Reading.Warnings);
        return file;
    }

    public static void Tell(IEnumerable<LogWarning> warnings)
    {
        foreach (LogWarning warning in warnings)
        {
            Console.Error.WriteLine($"Note: {warning.Message}");
        }
    }
}
