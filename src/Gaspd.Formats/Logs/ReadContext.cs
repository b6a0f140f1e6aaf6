namespace Gaspd.Formats.Logs;

/// <summary>
/// What the layers of one read share: the options going in, and the account of the reading coming out.
/// </summary>
internal sealed class ReadContext(LogOptions options, CancellationToken cancellation)
{
    public LogOptions Options => options;

    public LogLimits Limits => options.Limits;

    public CancellationToken Cancellation => cancellation;

    public NameDecoder Decoder { get; } = new();

    public LogReading Reading { get; set; } = new();

    /// <summary>Adds a warning, unless it concerns nothing.</summary>
    public void Warn(long count, string message)
    {
        if (count > 0)
        {
            Reading = Reading with { Warnings = [.. Reading.Warnings, new LogWarning(message, count)] };
        }
    }
}
