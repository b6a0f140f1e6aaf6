using System.Runtime.CompilerServices;
using System.Text;
using Gaspd.Core.Cases;
using Gaspd.Formats.Logs.Attributes;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Events;
using Gaspd.Formats.Logs.Tables;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Xml;

/// <summary>Gathers one XES trace or MXML instance, whose id and attributes may come after its events.</summary>
internal sealed class TraceBuffer
{
    private readonly EventTable table;
    private readonly ReadContext context;
    private readonly Func<ReadOnlySpan<byte>, string> decode;
    private readonly List<(int Activity, long Number, byte Transition)> events = [];
    private readonly Row times = new();
    private int mark;
    private byte transition;
    private long unnamed;
    private long eventNumber;
    private bool sawNamedTime;

    /// <param name="table">Where the traces go.</param>
    /// <param name="unescape">Turns a value, as the format escapes it, into text.</param>
    /// <param name="context">The read.</param>
    public TraceBuffer(EventTable table, Func<string, string> unescape, ReadContext context)
    {
        (this.table, this.context) = (table, context);
        decode = value => unescape(NameDecoder.Lenient(value));
        table.Codes.DecodeWith(name => unescape(context.Decoder.Decode(name)));
        table.SortsByTime |= context.File is not null;
    }

    /// <summary>The trace's id, still escaped.</summary>
    public ByteBuffer Id { get; } = new();

    /// <summary>The trace's number in its file, from 1.</summary>
    public long Number { get; private set; } = 1;

    public ReadableNames ReadableNames => table.ReadableNames;

    public AttributeCollector Attributes => table.Attributes;

    /// <summary>Says which of the file's attributes hold more than a value.</summary>
    /// <param name="idKey">That of a trace's id.</param>
    /// <param name="isStructural">Whether an event's attribute is its activity, its transition or a time.</param>
    public void UseKeys(string idKey, Func<string, bool> isStructural) => Attributes.Use(decode, (name, ofCase) =>
        ofCase && name == idKey ? AttributeRole.CaseId
        : !ofCase && isStructural(name) ? AttributeRole.Structural
        : AttributeRole.Ordinary);

    /// <summary>Call it before the attributes of an event.</summary>
    public void BeginEvent() => mark = Attributes.Mark();

    /// <summary>Counts an event, and tells whether it stays.</summary>
    /// <param name="attributes">The event.</param>
    /// <param name="named">Whether it has a name of its own, without the log's default.</param>
    public bool Keeps(EventAttributes attributes, bool named)
    {
        table.CountEvent();
        eventNumber++;

        // Where the activity is a person or a team, many events have none, and a default would be someone made up.
        bool kept = table.Lifecycle.Keeps(attributes.Transition, out transition);
        bool nobody = kept && context.Options is { MergeRepeats: true, Activity: not null }
            && (!named || attributes.Name.IsEmpty);
        unnamed += nobody ? 1 : 0;
        return kept && !nobody;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(EventAttributes attributes)
    {
        // One set of options may serve tables too, so --timestamp counts only in a file that has the attribute.
        sawNamedTime |= attributes.HasNamedTime;
        ReadOnlySpan<byte> time = sawNamedTime ? attributes.NamedTime : attributes.Time;
        times.Add(time.Length > TimeColumn.MaxTimeLength ? [] : time);
        times.Add(attributes.Start.Length > TimeColumn.MaxTimeLength ? [] : attributes.Start);
        Attributes.AssignToEvent(table.Count + events.Count, mark);
        events.Add((table.Codes.Of(attributes.Name), eventNumber, transition));
        table.RequireLength(events.Count);
    }

    /// <summary>Hands the trace over, and starts the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Flush()
    {
        table.UseTimes(sawNamedTime ? context.Options.Timestamp! : EventAttributes.TimeKey, "event", lenient: true);
        table.SortsByTime |= sawNamedTime;
        int caseNumber = context.File is null
            ? table.CaseIds.AddSeparate(context.Options.KeepCaseIds ? IdText() : null)
            : table.CaseIds.Of(Encoding.UTF8.GetBytes(IdText()));
        Attributes.AssignToCase(caseNumber);
        for (int i = 0; i < events.Count; i++)
        {
            (int activity, long number, byte code) = events[i];
            bool started = !times[(2 * i) + 1].IsEmpty && table.Times is not null;
            bool unfinished = started && times[2 * i].IsEmpty;
            table.Add(caseNumber, activity, new(times[(2 * i) + (unfinished ? 1 : 0)]), number, code);
            if (unfinished)
            {
                table.Unfinished.Add(table.Count - 1);
            }
            else if (started)
            {
                table.AddStart(EventAttributes.StartKey, new(times[(2 * i) + 1]), number);
            }
        }

        events.Clear();
        times.Start(0);
        Id.Clear();
        Number++;
    }

    public void Report() => context.Warn(
        unnamed,
        $"Left out {Wording.Count(unnamed, "event")} without {Wording.Quote(context.Reading.Activity ?? "")}.");

    private string IdText() => Id.Length > 0 ? decode(Id.Span) : $"{context.File}#{Number}";
}
