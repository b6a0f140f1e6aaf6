using Gaspd.Core.Times;

namespace Gaspd.Formats.Logs;

/// <summary>
/// What the layers of one read share: the options going in, and the account of the reading coming out.
/// </summary>
internal sealed class ReadContext(LogOptions options, CancellationToken cancellation)
{
    public LogOptions Options => options;

    public LogLimits Limits => options.Limits;

    public CancellationToken Cancellation => cancellation;

    /// <summary>How time counts in the log that is being read.</summary>
    public WorkingCalendar Calendar { get; set; } = WorkingCalendar.Utc;

    public NameDecoder Decoder { get; } = new();

    public LogReading Reading { get; set; } = new();

    /// <summary>The file that is being read, if the log has several.</summary>
    public string? File { get; set; }

    /// <summary>Names a case in a refusal, such as "case '7'". Null where ids must not be shown.</summary>
    public string? NameCase(string noun, string id) =>
        options.AnonymousErrors || id.Length == 0 ? null : $"{noun} {Wording.Quote(id)}";

    /// <summary>Adds a warning, unless it concerns nothing.</summary>
    public void Warn(long count, string message)
    {
        if (count > 0)
        {
            Reading = Reading with { Warnings = [.. Reading.Warnings, new LogWarning(message, count)] };
        }
    }
}
