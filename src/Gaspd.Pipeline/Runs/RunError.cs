namespace Gaspd.Pipeline.Runs;

/// <summary>Why a run has no results.</summary>
/// <param name="Code">A word for programs. The codes are part of error.json, and never change.</param>
/// <param name="Message">The cause and the remedy, for people. It may quote the log, so it is never logged.</param>
internal sealed record RunError(string Code, string Message)
{
    public const string BadInputCode = "badInput";

    // A table's string holds 32,768 characters, and a queue's message 64 KiB once it is escaped and encoded.
    private const int MaxMessageLength = 4000;

    public static RunError Cancelled { get; } =
        new("cancelled", "The run was cancelled. Upload the log again to start it anew.");

    public static RunError LogGone { get; } =
        new("logGone", "The log was deleted, or replaced by another, before it could be read.");

    public static RunError BadInput(string message) => new(BadInputCode, Shortened(message));

    public static RunError Fault(string cause) => new("fault", Shortened($"{cause} Upload the log again to retry."));

    private static string Shortened(string message) =>
        message.Length <= MaxMessageLength ? message : message.Prefix(MaxMessageLength) + "...";
}
