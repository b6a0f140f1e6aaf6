using System.Text.Json;
using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Tables;
using Gaspd.Formats.Logs.Times;
using Gaspd.Formats.Logs.Traces;

namespace Gaspd.Formats.Logs.Json;

/// <summary>
/// Flattens OCEL 1 or 2: each object of one type is a case, made of the events that refer to it. Events may come before
/// their objects, so every reference is kept until the end.
/// </summary>
internal sealed class OcelReader
{
    private readonly JsonScanner json;
    private readonly ReadContext context;
    private readonly TraceCollector traces;
    private readonly EventTable references;
    private readonly ByteStrings types = new();
    private readonly Dictionary<int, int> typeOf = [];
    private readonly HashSet<int> objects = [];
    private readonly ByteBuffer name = new();
    private readonly ByteBuffer id = new();
    private readonly ByteBuffer type = new();
    private readonly ByteBuffer time = new();
    private readonly Occurrences unnamed = new();
    private long events;

    public OcelReader(JsonScanner json, ReadContext context)
    {
        (this.json, this.context) = (json, context);
        traces = new TraceCollector(context, context.Decoder.Decode);
        TimeColumn? times = context.Options.KeepsFileOrder
            ? null
            : new TimeColumn("time", "event", context.Options.DateFormat);
        references = new EventTable(traces, times, context);
    }

    public EventLog Read()
    {
        bool first = false;
        for (json.Next(); json.NextProperty(0, name);)
        {
            first |= name.Span.StartsWith("ocel:"u8);
            if (Is("ocel:events"u8, "events"u8))
            {
                ReadEach(ReadEvent);
            }
            else if (Is("ocel:objects"u8, "objects"u8))
            {
                ReadEach(ReadObject);
            }
        }

        context.Reading =
            context.Reading with { Format = first ? "OCEL 1" : "OCEL 2", Activity = first ? "ocel:activity" : "type" };
        return json.Next()
            ? throw new BadInputException("The JSON goes on after the end of its OCEL log. A file must hold one log.")
            : Flatten();
    }

    private bool Is(ReadOnlySpan<byte> inFirst, ReadOnlySpan<byte> inSecond) =>
        name.Span.SequenceEqual(inFirst) || name.Span.SequenceEqual(inSecond);

    // OCEL 1 has a map from ids to entries, and OCEL 2 a list of entries that hold their ids.
    private void ReadEach(Action read)
    {
        JsonTokenType kind = json.Token;
        while (kind == JsonTokenType.StartObject
            ? json.NextProperty(1, id)
            : kind == JsonTokenType.StartArray && json.NextInside(1))
        {
            type.Clear();
            time.Clear();
            if (json.Token != JsonTokenType.StartObject)
            {
                throw new BadInputException("An event or object of the OCEL log is not a JSON object.");
            }

            read();
            id.Clear();
        }
    }

    private void ReadObject()
    {
        while (json.NextProperty(2, name))
        {
            (Is("ocel:type"u8, "type"u8) ? type : Is("ocel:id"u8, "id"u8) ? id : null)?.Set(json.Text);
        }

        typeOf[references.CaseIds.Of(id.Span)] = types.Add(type.Span);
    }

    private void ReadEvent()
    {
        events++;
        objects.Clear();
        while (json.NextProperty(2, name))
        {
            (Is("ocel:activity"u8, "type"u8) ? type : Is("ocel:timestamp"u8, "time"u8) ? time : null)?.Set(json.Text);
            if (json.Token == JsonTokenType.StartArray && Is("ocel:omap"u8, "relationships"u8))
            {
                ReadReferences();
            }
        }

        if (type.Length == 0)
        {
            unnamed.Add(events);
            return;
        }

        foreach (int caseNumber in objects)
        {
            traces.CountEvent();
            references.Add(caseNumber, traces.Activity(type.Span), time.Span, events);
        }
    }

    // They go into a set, since an event may refer to one object under several qualifiers.
    private void ReadReferences()
    {
        while (json.NextInside(3))
        {
            bool described = json.Token == JsonTokenType.StartObject;
            if (!described)
            {
                objects.Add(references.CaseIds.Of(json.Text));
            }

            while (described && json.NextProperty(4, name))
            {
                if (Is("ocel:oid"u8, "objectId"u8))
                {
                    objects.Add(references.CaseIds.Of(json.Text));
                }
            }
        }
    }

    private EventLog Flatten()
    {
        int chosen = ChooseType();
        (int idle, int undeclared) = (0, references.CaseIds.Count - typeOf.Count);
        EventLog log = references.Build((number, length) =>
        {
            bool ofType = typeOf.GetValueOrDefault(number, -1) == chosen;
            idle += ofType && length == 0 ? 1 : 0;
            return ofType && length > 0;
        });
        context.Warn(unnamed.Count, $"Skipped {unnamed.Describe("event", "event")} without an activity.");
        context.Warn(idle, $"Left out {Wording.Count(idle, "object")} of this type that no event refers to.");
        context.Warn(
            undeclared,
            $"Left out {Wording.Count(undeclared, "object")} that events refer to but the log does not declare.");
        return log;
    }

    private int ChooseType()
    {
        string[] names = [.. Enumerable.Range(0, types.Count).Select(index => NameDecoder.Lenient(types[index]))];
        string? wanted = context.Options.ObjectType;
        int chosen = Array.IndexOf(names, wanted);
        chosen = chosen >= 0
            ? chosen
            : Array.FindIndex(names, each => each.Equals(wanted?.Trim(), StringComparison.OrdinalIgnoreCase));
        if (chosen < 0)
        {
            string cause = wanted is null
                ? "An OCEL log has no cases of its own"
                : $"The OCEL log has no objects of the type {Wording.Quote(wanted)}";
            throw new BadInputException(names.Length == 0
                ? "The OCEL log has no objects, so it has no cases."
                : $"{cause}. Choose the objects that become the cases with --object-type: "
                    + $"{Wording.List(names.Order(StringComparer.Ordinal))}.")
                .Offering(LogChoices.ObjectTypes, names.Order(StringComparer.Ordinal));
        }

        context.Reading = context.Reading with { Case = names[chosen] };
        return chosen;
    }
}
