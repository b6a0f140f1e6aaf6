using System.Runtime.CompilerServices;
using Gaspd.Core;
using Gaspd.Formats.Logs.Attributes;
using Gaspd.Formats.Logs.Filters;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Events;

/// <summary>
/// Where the events of every format and every file end up, in the order in which they are read. An event takes 16
/// bytes, and 8 more for a sequence number and for each further way in which its date can still be read.
/// </summary>
/// <remarks>
/// The methods that run once per event, here and in the readers, are optimised at once. A typical log is read in under
/// a second, of which tiered compilation would take a tenth.
/// </remarks>
internal sealed class EventTable(ReadContext context)
{
    private readonly LogLimits limits = context.Limits;
    private readonly Column<byte> transitions = new();
    private string place = "row";
    private long read;

    public CaseIds CaseIds { get; } = new(context);

    public ActivityCodes Codes { get; } = new(context);

    public ReadableNames ReadableNames { get; } = new(context);

    public LifecycleFilter Lifecycle { get; } = new(context);

    public AttributeCollector Attributes { get; } =
        new([.. context.Options.Attributes, .. context.Options.WhereNames()], context);

    public Column<int> Cases { get; } = new();

    public Column<int> Activities { get; } = new();

    /// <summary>Null as long as no file has had times.</summary>
    public TimeColumn? Times { get; private set; }

    /// <summary>Null as long as no event has had a start. The column ends at the last one that has.</summary>
    public TimeColumn? Starts { get; private set; }

    /// <summary>The events that have a start and no end. Their start stands in <see cref="Times"/>.</summary>
    public List<int> Unfinished { get; } = [];

    /// <summary>Keys that order events of equal time. The column ends at the last event that has one.</summary>
    public Column<long> Sequence { get; } = new();

    /// <summary>The number of events of each case. The list ends at the last case that has any.</summary>
    public List<int> Lengths { get; } = [];

    /// <summary>The first event of each file.</summary>
    public List<int> FileStarts { get; } = [];

    /// <summary>Whether times order a case's events. Otherwise the file does.</summary>
    public bool SortsByTime { get; set; }

    /// <summary>In an object-centric log, the objects that are cases. Null where all are.</summary>
    public HashSet<int>? ChosenCases { get; set; }

    public int Count => Cases.Count;

    /// <summary>Says where the times of the next events come from.</summary>
    /// <param name="name">The column or attribute.</param>
    /// <param name="place">What the format calls a row.</param>
    /// <param name="lenient">Whether a time that cannot be read counts as missing.</param>
    public void UseTimes(string name, string place, bool lenient = false)
    {
        if (Times is null && !context.Options.KeepsFileOrder)
        {
            Times = new TimeColumn(name, place, context);
            for (int earlier = 0; earlier < Count; earlier++)
            {
                Times.Add(default, earlier + 1);
            }
        }

        Times?.IsLenient = lenient;
        this.place = place;
    }

    /// <summary>What <see cref="LifecycleFilter.Keeps"/> gave for an event.</summary>
    public byte TransitionOf(int index) => index < transitions.Count ? transitions[index] : LifecycleFilter.Complete;

    /// <summary>Gives the last event a start.</summary>
    public void AddStart(string name, TimeCell time, long row)
    {
        Starts ??= new TimeColumn(name, place, context) { IsLenient = true };
        Starts.SkipTo(Count - 1);
        Starts.Add(time, row);
    }

    /// <summary>Call it for each event as it is read, so that a refusal comes before the memory is spent.</summary>
    public void CountEvent()
    {
        if (++read > limits.MaxEvents)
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int caseNumber, int activity, TimeCell time, long row, byte transition = 0, long? sequence = null)
    {
        if (transition != LifecycleFilter.Complete)
        {
            transitions.PadTo(Count, LifecycleFilter.Complete);
            transitions.Add(transition);
        }

        while (Lengths.Count <= caseNumber)
        {
            Lengths.Add(0);
        }

        while (sequence is long key && Sequence.Count <= Count)
        {
            Sequence.Add(Sequence.Count == Count ? key : TimeReading.Missing);
        }

        RequireLength(++Lengths[caseNumber]);
        Times?.Add(time, row);
        Cases.Add(caseNumber);
        Activities.Add(activity);
    }
}
