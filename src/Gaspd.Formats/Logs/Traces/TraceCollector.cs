using Gaspd.Core.Logs;
using Gaspd.Formats.Logs.Bytes;

namespace Gaspd.Formats.Logs.Traces;

/// <summary>
/// Where every format's activities and traces end up. It decodes each spelling of a name once, and holds the limits.
/// </summary>
/// <param name="context">The read.</param>
/// <param name="nameOf">Turns a name's bytes, as the format spells them, into text.</param>
internal sealed class TraceCollector(ReadContext context, Func<ReadOnlySpan<byte>, string> nameOf)
{
    private readonly EventLogBuilder builder = new();
    private readonly ByteStrings spellings = new();
    private readonly List<int> codes = [];
    private readonly LogLimits limits = context.Limits;
    private readonly HashSet<string> forms = new(StringComparer.Ordinal);
    private long events;
    private long cases;

    /// <summary>The code of the activity that these bytes name.</summary>
    public int Activity(ReadOnlySpan<byte> spelling)
    {
        int index = spellings.Add(spelling);
        if (index == codes.Count)
        {
            codes.Add(NewSpelling(spelling));
        }

        return codes[index];
    }

    /// <summary>Call it for each event as it is read, so that a refusal comes before the memory is spent.</summary>
    public void CountEvent()
    {
        if (++events > limits.MaxEvents)
        {
            throw LogLimits.Exceeded("The log has", limits.MaxEvents, "events", "max-events");
        }
    }

    public void RequireLength(int length)
    {
        if (length > limits.MaxTraceLength)
        {
            throw LogLimits.Exceeded("A case has", limits.MaxTraceLength, "events", "max-trace-length");
        }
    }

    public void Add(ReadOnlySpan<int> trace)
    {
        if (++cases > limits.MaxEvents)
        {
            throw LogLimits.Exceeded("The log has", limits.MaxEvents, "cases", "max-events");
        }

        builder.Add(trace);
    }

    public EventLog Build()
    {
        int merged = forms.Count - builder.ActivityCount;
        context.Warn(
            merged,
            $"Merged {Wording.Count(merged, "activity name")} with another that differs only in how its accents are "
            + $"stored.");
        context.Warn(forms.Contains("") ? 1 : 0, "One activity has an empty name.");
        return builder.Build();
    }

    private int NewSpelling(ReadOnlySpan<byte> spelling)
    {
        string name = nameOf(spelling);
        if (name.Length > limits.MaxNameLength)
        {
            throw LogLimits.Exceeded(
                $"The activity name {Wording.Quote(name)} has", limits.MaxNameLength, "characters", "max-name-length");
        }

        forms.Add(name);
        int code = builder.Activity(NameDecoder.Composed(name));

        // Padding gives one name any number of spellings, and each is remembered.
        return builder.ActivityCount <= limits.MaxActivities && spellings.Count <= 100L * limits.MaxActivities
            ? code
            : throw LogLimits.Exceeded("The log has", limits.MaxActivities, "distinct activities", "max-activities");
    }
}
