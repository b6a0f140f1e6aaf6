using System.Text;
using Gaspd.Core;
using Gaspd.Formats.Logs.Bytes;

namespace Gaspd.Formats.Logs.Traces;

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
        ? Array.ConvertAll(option.Split([',', '+'], StringSplitOptions.TrimEntries), Encoding.UTF8.GetBytes)
        : null;

    private readonly ByteStrings others = new();
    private long complete;
    private long incomplete;
    private long dropped;

    public bool Keeps(ReadOnlySpan<byte> transition)
    {
        if (transition.IsEmpty || Ascii.EqualsIgnoreCase(transition, "complete"u8))
        {
            transition = "complete"u8;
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
}
