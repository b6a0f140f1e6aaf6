using System.Text.RegularExpressions;
using Microsoft.DurableTask;

namespace Gaspd.Pipeline.Diagnostics;

/// <summary>
/// Carries the cause of an activity's failure to the orchestrator. The Functions host wraps an exception in others, or
/// in text with a stack trace, so the cause is marked to be found again.
/// </summary>
internal static partial class StepFailure
{
    public static string Mark(string cause) => $"[cause: {cause}]";

    /// <summary>
    /// The marked cause, or else only the innermost exception's type, since its message could hold anything.
    /// </summary>
    public static string CauseOf(TaskFailureDetails failure) =>
        Marked().Match(failure.ErrorMessage ?? "") is { Success: true } marked ? marked.Groups[1].Value
        : failure.InnerFailure is TaskFailureDetails inner ? CauseOf(inner)
        : failure.ErrorType.Split('.')[^1];

    [GeneratedRegex(@"\[cause: ([^\]]+)\]")]
    private static partial Regex Marked();
}
