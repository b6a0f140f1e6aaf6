using System.Text;
using Gaspd.Core;
using Gaspd.Formats.Logs.Bytes;

namespace Gaspd.Formats.Logs.Filters;

/// <summary>
/// Applies <c>--lifecycle</c>, and tells a user who gave none what was kept. An event without a transition counts as
/// complete.
/// </summary>
internal sealed class LifecycleFilter(ReadContext context)
{
    private const string Complete = "complete";
    private const int MaxListed = 20;

    private readonly byte[][]? wanted = context.Options.Lifecycle is string option
        && !option.Equals("all", StringComparison.OrdinalIgnoreCase)
        ? Array.ConvertAll(
            option.Split([',', '+'], StringSplitOptions.TrimEntries),
            name => Standard(Encoding.UTF8.GetBytes(name)).ToArray())
        : null;

    private readonly ByteStrings others = new();
    private long complete;
    private long incomplete;
    private long dropped;

    /// <summary>Whether a value is a transition of the XES standard, or a usual word for one.</summary>
    public static bool IsTransition(ReadOnlySpan<byte> value) =>
        NameDecoder.Lenient(Standard(value)).ToLowerInvariant() is "start" or Complete or "schedule" or "assign"
            or "reassign" or "suspend" or "resume" or "withdraw" or "ate_abort" or "pi_abort" or "autoskip"
            or "manualskip";

    public bool Keeps(ReadOnlySpan<byte> transition)
    {
        transition = Standard(transition);
        if (transition.SequenceEqual("complete"u8))
        {
            complete++;
        }
        else
        {
            incomplete++;
            if (others.Count < MaxListed)
            {
                others.Add(transition);
            }
        }

        if (wanted is null)
        {
            return true;
        }

        foreach (byte[] name in wanted)
        {
            if (transition.SequenceEqual(name) || Ascii.EqualsIgnoreCase(transition, name))
            {
                return true;
            }
        }

        dropped++;
        return false;
    }

    /// <exception cref="BadInputException">The filter left no event.</exception>
    public void Report()
    {
        string[] seen = [.. Enumerable.Range(0, others.Count).Select(index => NameDecoder.Lenient(others[index]))];
        if (wanted is null)
        {
            context.Warn(
                incomplete,
                $"Kept all lifecycle events, among them {Wording.Count(incomplete, "event")} marked "
                + $"{Wording.List(seen)}. "
                    + "--lifecycle complete keeps only the completions.");
        }
        else if (dropped > 0 && dropped == complete + incomplete)
        {
            throw new BadInputException($"--lifecycle {Wording.Quote(context.Options.Lifecycle!)} leaves no event. "
                + $"The log's transitions are {Wording.List(complete > 0 ? [Complete, .. seen] : seen)}.");
        }
        else
        {
            context.Warn(dropped, $"Left out {Wording.Count(dropped, "event")} by --lifecycle.");
        }
    }

    private static ReadOnlySpan<byte> Standard(ReadOnlySpan<byte> word) =>
        word.IsEmpty || Is(word, "complete"u8) || Is(word, "completed"u8) || Is(word, "end"u8) || Is(word, "ended"u8)
            || Is(word, "finish"u8) || Is(word, "finished"u8) || Is(word, "stop"u8) ? "complete"u8
        : Is(word, "started"u8) || Is(word, "begin"u8) ? "start"u8
        : word;

    private static bool Is(ReadOnlySpan<byte> word, ReadOnlySpan<byte> name) =>
        word.Length == name.Length && Ascii.EqualsIgnoreCase(word, name);
}
