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

    public static RunError DataLost { get; } = Fault("The run's snapshots were deleted before it was published.");

    public static RunError BadInput(string message) => new(BadInputCode, Truncate(message));

    public static RunError Unreadable(string what, string? errorCode) =>
        Fault($"Storage does not let {what} be read ({errorCode}).");

    public static RunError Unwritable(string what, string? errorCode) =>
        Fault($"Storage does not let {what} be written ({errorCode}). Look for a lease or an immutability policy.");

    public static RunError Fault(string cause) => new("fault", Truncate($"{cause} Upload the log again to retry."));

    private static string Truncate(string message) =>
        message.Length <= MaxMessageLength ? message : message.Prefix(MaxMessageLength) + "...";
}
