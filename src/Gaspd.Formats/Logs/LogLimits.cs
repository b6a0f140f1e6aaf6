using Gaspd.Core;

namespace Gaspd.Formats.Logs;

/// <summary>The sizes past which a log is refused. The defaults lie well above real logs.</summary>
public sealed record LogLimits
{
    private const long ExpansionGrace = 64 << 20;

    /// <summary>Bytes, after decompression.</summary>
    public long MaxBytes { get; init; } = 16L << 30;

    /// <summary>Bytes after decompression for each byte before it. It applies once 64 MiB have been unpacked.</summary>
    public int MaxExpansion { get; init; } = 500;

    /// <summary>Bytes in one row of a table, one XML tag or one JSON record.</summary>
    public int MaxRecordBytes { get; init; } = 8 << 20;

    /// <summary>Events in the log, and also cases.</summary>
    public int MaxEvents { get; init; } = 50_000_000;

    /// <summary>Distinct activities.</summary>
    public int MaxActivities { get; init; } = 20_000;

    /// <summary>Events in one case.</summary>
    public int MaxTraceLength { get; init; } = 1_000_000;

    /// <summary>Characters in an activity's name or a case's id.</summary>
    public int MaxNameLength { get; init; } = 2_000;

    /// <summary>Levels of XML elements or JSON values inside one another.</summary>
    public int MaxNesting { get; init; } = 100;

    /// <exception cref="BadInputException">A limit is out of range. The message names its option.</exception>
    internal void Validate()
    {
        Require("max-bytes", MaxBytes, long.MaxValue);
        Require("max-expansion", MaxExpansion, 1_000_000);
        Require("max-record-bytes", MaxRecordBytes, 1 << 28);
        Require("max-events", MaxEvents, 2_000_000_000);
        Require("max-activities", MaxActivities, 1_000_000);
        Require("max-trace-length", MaxTraceLength, 100_000_000);
        Require("max-name-length", MaxNameLength, 1_000_000);
        Require("max-nesting", MaxNesting, 100_000);
    }

    /// <exception cref="BadInputException">
    /// The bytes are too many, or too many for the packed bytes that gave them.
    /// </exception>
    internal void RequireUnpacked(long bytes, long packedBytes)
    {
        if (bytes > MaxBytes)
        {
            throw Exceeded("The log has", MaxBytes, "bytes", "max-bytes");
        }

        if (bytes > ExpansionGrace && bytes > (double)packedBytes * MaxExpansion)
        {
            throw Exceeded(
                "Like a compression bomb, the file unpacks to", MaxExpansion, "times its size", "max-expansion");
        }
    }

    /// <summary>The refusal of a log that is past a limit, such as "The log has more than 10 events".</summary>
    internal static BadInputException Exceeded(string subject, long limit, string unit, string option) =>
        new(FormattableString.Invariant($"{subject} more than {limit:N0} {unit}, which is the limit. ")
            + $"If that is as it should be, raise --{option}.");

    private static void Require(string option, long value, long most)
    {
        if (value < 1 || value > most)
        {
            throw new BadInputException(
                FormattableString.Invariant($"--{option} must be from 1 to {most}, not {value}."));
        }
    }
}
