using System.Text.Json;
using Gaspd.Core;
using Gaspd.Core.Cases;
using Gaspd.Formats.Logs.Attributes;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Events;

namespace Gaspd.Formats.Logs.Json;

/// <summary>
/// Flattens OCEL 1 or 2: each object of one type is a case, made of the events that refer to it. Events may come before
/// their objects, so every reference is kept until the end.
/// </summary>
internal sealed class OcelReader(JsonScanner json, EventTable table, ReadContext context)
{
    private readonly ByteStrings types = new();
    private readonly Dictionary<int, int> typeOf = [];
    private readonly HashSet<int> objects = [];
    private readonly ByteBuffer name = new();
    private readonly ByteBuffer id = new();
    private readonly ByteBuffer type = new();
    private readonly ByteBuffer time = new();
    private readonly Occurrences unnamed = new();
    private readonly HashSet<int> referred = [];
    private readonly ByteBuffer value = new();
    private long events;

    public void Read()
    {
        table.Codes.DecodeWith(context.Decoder.Decode);
        table.Attributes.Use(NameDecoder.Lenient, (_, _) => AttributeRole.Ordinary);
        table.UseTimes("time", "event");
        table.SortsByTime = true;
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
        if (json.Next())
        {
            throw new BadInputException("The JSON goes on after the end of its OCEL log. A file must hold one log.");
        }

        ChooseCases();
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
            ReadAttributes(ofCase: true);
        }

        int number = table.CaseIds.Of(id.Span);
        typeOf[number] = types.Add(type.Span);
        table.Attributes.AssignToCase(number);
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

            ReadAttributes(ofCase: false);
        }

        (AttributeBuilder, int)[] values = table.Attributes.Take();
        if (type.Length == 0)
        {
            unnamed.Add(events);
            return;
        }

        foreach (int caseNumber in objects)
        {
            table.CountEvent();
            table.Attributes.Restore(values);
            table.Attributes.AssignToEvent(table.Count);
            table.Attributes.AssignToCase(caseNumber);
            table.Add(caseNumber, table.Codes.Of(type.Span), new(time.Span), events);
            referred.Add(caseNumber);
        }
    }

    // OCEL 1 has a map from names to values, and OCEL 2 a list of entries with a name and a value.
    private void ReadAttributes(bool ofCase)
    {
        AttributeCollector attributes = table.Attributes;
        if (!attributes.IsActive || !(Is("ocel:vmap"u8, "attributes"u8) || Is("ocel:ovmap"u8, [])))
        {
            return;
        }

        JsonTokenType kind = json.Token;
        while (kind == JsonTokenType.StartObject
            ? json.NextProperty(3, name)
            : kind == JsonTokenType.StartArray && json.NextInside(3))
        {
            AttributeBuilder? attribute = kind == JsonTokenType.StartObject ? attributes.Find(name.Span, ofCase) : null;
            value.Set(json.Text);
            for (bool entry = json.Token == JsonTokenType.StartObject; entry && json.NextProperty(4, name);)
            {
                attribute = name.Span.SequenceEqual("name"u8) ? attributes.Find(json.Text, ofCase) : attribute;
                (name.Span.SequenceEqual("value"u8) ? value : null)?.Set(json.Text);
            }

            attributes.Add(attribute, value.Span);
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
                objects.Add(table.CaseIds.Of(json.Text));
            }

            while (described && json.NextProperty(4, name))
            {
                if (Is("ocel:oid"u8, "objectId"u8))
                {
                    objects.Add(table.CaseIds.Of(json.Text));
                }
            }
        }
    }

    private void ChooseCases()
    {
        int chosen = ChooseType();
        int[] cases = [.. typeOf.Where(entry => entry.Value == chosen).Select(entry => entry.Key)];
        (table.ChosenCases ??= []).UnionWith(cases);
        int idle = cases.Count(number => !referred.Contains(number));
        int undeclared = referred.Count(number => !typeOf.ContainsKey(number));
        context.Warn(unnamed.Count, $"Skipped {unnamed.Describe("event")} without an activity.");
        context.Warn(idle, $"Left out {Wording.Count(idle, "object")} of this type that no event refers to.");
        context.Warn(
            undeclared,
            $"Left out {Wording.Count(undeclared, "object")} that events refer to but the log does not declare.");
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
