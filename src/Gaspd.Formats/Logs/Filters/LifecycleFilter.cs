using System.Text;
using Gaspd.Core;

namespace Gaspd.Formats.Logs.Filters;

/// <summary>
/// Applies <c>--lifecycle</c>, and tells a user who gave none what was kept. An event without a transition counts as
/// complete.
/// </summary>
internal sealed class LifecycleFilter(ReadContext context)
{
    public const byte Complete = 0;
    public const byte Start = 1;

    private const string Pairs = "pairs";
    private const int MaxListed = 20;

    private readonly byte[][]? wanted = Wanted(context.Options.Lifecycle);
    private readonly bool[] seenWanted = new bool[Wanted(context.Options.Lifecycle)?.Length ?? 0];
    private readonly ByteStrings others = new();
    private long complete;
    private long incomplete;
    private long starts;
    private long dropped;

    /// <summary>Whether starts and completions are to be joined.</summary>
    public bool MakesPairs { get; } =
        Pairs.Equals(context.Options.Lifecycle?.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the log has both starts and completions.</summary>
    public bool HasPairs => starts > 0 && complete > 0;

    /// <summary>Whether a value is a transition of the XES standard, or a usual word for one.</summary>
    public static bool IsTransition(ReadOnlySpan<byte> value) =>
        NameDecoder.Lenient(Standard(value)).ToLowerInvariant() is "start" or "complete" or "schedule" or "assign"
            or "reassign" or "suspend" or "resume" or "withdraw" or "ate_abort" or "pi_abort" or "autoskip"
            or "manualskip";

    /// <summary>Whether an event stays. The code is the same for equal transitions.</summary>
    public bool Keeps(ReadOnlySpan<byte> transition, out byte code)
    {
        transition = Standard(transition);
        if (transition.SequenceEqual("complete"u8))
        {
            (code, complete) = (Complete, complete + 1);
        }
        else
        {
            int other = others.Count < MaxListed ? others.Add(transition) : others.IndexOf(transition);
            code = Is(transition, "start"u8) ? Start : (byte)(Start + 2 + other);
            (incomplete, starts) = (incomplete + 1, starts + (code == Start ? 1 : 0));
        }

        if (wanted is null)
        {
            return true;
        }

        for (int i = 0; i < wanted.Length; i++)
        {
            if (transition.SequenceEqual(wanted[i]) || Ascii.EqualsIgnoreCase(transition, wanted[i]))
            {
                return seenWanted[i] = true;
            }
        }

        dropped++;
        return false;
    }

    /// <exception cref="BadInputException">The filter left no event.</exception>
    public void Report()
    {
        context.Reading = context.Reading with { HasLifecyclePairs = HasPairs };
        string[] seen = [.. Enumerable.Range(0, others.Count).Select(index => NameDecoder.Lenient(others[index]))];
        if (wanted is null)
        {
            context.Warn(
                incomplete,
                $"Kept all lifecycle events, among them {Wording.Count(incomplete, "event")} marked "
                + $"{Wording.List(seen)}."
                + (complete > 0 ? " --lifecycle complete keeps only the completions." : "")
                + (HasPairs ? " --lifecycle pairs joins each with its start, which tells work from waiting." : ""));
        }
        else if (dropped > 0 && dropped == complete + incomplete)
        {
            throw new BadInputException($"--lifecycle {Wording.Quote(context.Options.Lifecycle!)} leaves no event. "
                + $"The log's transitions are {Wording.List(complete > 0 ? ["complete", .. seen] : seen)}.");
        }
        else
        {
            context.Warn(dropped, $"Left out {Wording.Count(dropped, "event")} by --lifecycle.");
            string[] absent =
                [.. wanted.Where((_, i) => !seenWanted[i] && !MakesPairs).Select(Encoding.UTF8.GetString)];
            context.Warn(absent.Length, $"No event is marked {Wording.List(absent)}, which --lifecycle names.");
        }
    }

    // Null for all. It is checked only when a log is read, since a stored run may have any list and must still open.
    private static byte[][]? Wanted(string? option) =>
        option?.ToLowerInvariant().Split([',', '+'], StringSplitOptions.TrimEntries) switch
        {
            null or ["all"] => null,
            [Pairs] => [[.. "start"u8], [.. "complete"u8]],
            string[] names when names.Contains("all") || names.Contains(Pairs) => throw new BadInputException(
                $"--lifecycle takes 'all', 'pairs' or a list of transitions, not {Wording.Quote(option)}."),
            _ => Array.ConvertAll(
                option.Split([',', '+'], StringSplitOptions.TrimEntries),
                name => Standard(Encoding.UTF8.GetBytes(name)).ToArray()),
        };

    private static ReadOnlySpan<byte> Standard(ReadOnlySpan<byte> word) =>
        word.IsEmpty || Is(word, "complete"u8) || Is(word, "completed"u8) || Is(word, "end"u8) || Is(word, "ended"u8)
            || Is(word, "finish"u8) || Is(word, "finished"u8) || Is(word, "stop"u8) ? "complete"u8
        : Is(word, "started"u8) || Is(word, "begin"u8) ? "start"u8
        : word;

    private static bool Is(ReadOnlySpan<byte> word, ReadOnlySpan<byte> name) =>
        word.Length == name.Length && Ascii.EqualsIgnoreCase(word, name);
}
