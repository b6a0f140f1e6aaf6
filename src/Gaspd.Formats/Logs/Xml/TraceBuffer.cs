using System.Runtime.CompilerServices;
using System.Text;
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
    private readonly List<(int Activity, long Number)> events = [];
    private readonly Row times = new();
    private ulong matches;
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

    /// <summary>Whether <c>--where</c> asks for this attribute.</summary>
    public bool Wants(ReadOnlySpan<byte> key, bool ofCase) =>
        table.Where is not null && !key.IsEmpty && table.Where.NamesOf(key, ofCase) != 0;

    public void Offer(ReadOnlySpan<byte> key, ReadOnlySpan<byte> value, bool ofCase) =>
        matches |= Wants(key, ofCase) ? table.Where!.Match(table.Where.NamesOf(key, ofCase), value, decode) : 0;

    /// <summary>Counts an event, and tells whether <c>--lifecycle</c> keeps it.</summary>
    public bool Keeps(EventAttributes attributes)
    {
        table.CountEvent();
        eventNumber++;
        return table.Lifecycle.Keeps(attributes.Transition);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(EventAttributes attributes)
    {
        // One set of options may serve tables too, so --timestamp counts only in a file that has the attribute.
        sawNamedTime |= attributes.HasNamedTime;
        ReadOnlySpan<byte> time = sawNamedTime ? attributes.NamedTime : attributes.Time;
        times.Add(time.Length > TimeColumn.MaxTimeLength ? [] : time);
        events.Add((table.Codes.Of(attributes.Name), eventNumber));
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
        table.Where?.Mark(caseNumber, matches);
        for (int i = 0; i < events.Count; i++)
        {
            table.Add(caseNumber, events[i].Activity, times[i], events[i].Number);
        }

        events.Clear();
        times.Start(0);
        Id.Clear();
        (matches, Number) = (0, Number + 1);
    }

    private string IdText() => Id.Length > 0 ? decode(Id.Span) : $"{context.File}#{Number}";
}
