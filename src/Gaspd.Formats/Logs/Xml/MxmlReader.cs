using System.Runtime.InteropServices;
using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Traces;

namespace Gaspd.Formats.Logs.Xml;

/// <summary>
/// Reads MXML, the forerunner of XES. An entry's parts answer to their own names and to their XES keys.
/// </summary>
internal sealed class MxmlReader
{
    private const int LogDepth = 1;
    private const int ProcessDepth = 2;
    private const int InstanceDepth = 3;
    private const int EntryDepth = 4;

    private readonly XmlScanner xml;
    private readonly ReadContext context;
    private readonly TraceCollector traces;
    private readonly LifecycleFilter lifecycle;
    private readonly EventAttributes attributes;
    private readonly List<int> trace = [];
    private readonly ByteBuffer key = new();
    private readonly ByteBuffer text = new();

    public MxmlReader(XmlScanner xml, ReadContext context)
    {
        (this.xml, this.context) = (xml, context);
        traces =
            new TraceCollector(context, name => XmlMarkup.Unescape(context.Decoder.Decode(name).Replace("\r\n", "\n")));
        lifecycle = new LifecycleFilter(context);
        string[] keys = context.Options.Classifier is string list
            ? ClassifierKeys.Split(list, _ => false)
            : [context.Options.Activity ?? "WorkflowModelElement"];
        attributes = new EventAttributes(keys);
        context.Reading = context.Reading with { Format = "MXML", Activity = string.Join(" + ", keys) };
    }

    public EventLog Read()
    {
        int processes = 0;
        while (xml.NextChild(LogDepth))
        {
            processes += xml.Name.SequenceEqual("Process"u8) ? 1 : 0;
            while (xml.NextChild(ProcessDepth))
            {
                if (xml.Name.SequenceEqual("ProcessInstance"u8))
                {
                    ReadInstance();
                }
            }
        }

        lifecycle.Report();
        context.Warn(processes > 1 ? processes : 0, $"Read the cases of {processes} processes as one log.");
        return traces.Build();
    }

    private void ReadInstance()
    {
        string id = xml.TryGet("id"u8, out ReadOnlySpan<byte> value) ? NameDecoder.Lenient(value) : "";
        trace.Clear();
        while (xml.NextChild(InstanceDepth))
        {
            if (xml.Name.SequenceEqual("AuditTrailEntry"u8) && ReadEntry())
            {
                trace.Add(
                    attributes.Missing is not string missing
                        ? traces.Activity(attributes.Name)
                        : throw new BadInputException(
                            $"An entry of the process instance {Wording.Quote(id)}, at line {xml.Line}, "
                            + $"has no {Wording.Quote(missing)}. "
                            + "Name what holds the activity with --activity."));
                traces.RequireLength(trace.Count);
            }
        }

        traces.Add(CollectionsMarshal.AsSpan(trace));
    }

    private bool ReadEntry()
    {
        traces.CountEvent();
        attributes.Clear();
        while (xml.NextChild(EntryDepth))
        {
            if (!xml.Name.SequenceEqual("Data"u8))
            {
                ReadPart(xml.Name);
                continue;
            }

            while (xml.NextChild(EntryDepth + 1))
            {
                if (xml.TryGet("name"u8, out ReadOnlySpan<byte> name))
                {
                    ReadPart(name);
                }
            }
        }

        return lifecycle.Keeps(attributes.Transition);
    }

    private void ReadPart(ReadOnlySpan<byte> name)
    {
        ReadOnlySpan<byte> xesKey = name.SequenceEqual("WorkflowModelElement"u8) ? "concept:name"u8
            : name.SequenceEqual("EventType"u8) ? "lifecycle:transition"u8
            : name.SequenceEqual("Originator"u8) ? "org:resource"u8
            : [];
        if (attributes.Wants(name) || attributes.Wants(xesKey))
        {
            key.Set(name);
            xml.ReadText(text);
            attributes.Offer(key.Span, text.Span.Trim(" \t\r\n"u8));
            attributes.Offer(xesKey, text.Span.Trim(" \t\r\n"u8));
        }
    }
}
