using System.Text;
using Gaspd.Core;
using Gaspd.Formats.Logs.Attributes;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Events;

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
    private readonly TraceBuffer trace;
    private readonly EventAttributes attributes;
    private readonly ByteBuffer key = new();
    private readonly ByteBuffer text = new();

    public MxmlReader(XmlScanner xml, EventTable table, ReadContext context)
    {
        (this.xml, this.context) = (xml, context);
        trace = new TraceBuffer(table, text => XmlMarkup.Unescape(text.Replace("\r\n", "\n")), context);
        string[] keys = context.Options.Classifier is string list
            ? ClassifierKeys.Split(list, _ => false)
            : [context.Options.Activity ?? "WorkflowModelElement"];
        attributes = new EventAttributes(keys, context.Options);
        trace.UseKeys("id", name => name == EventAttributes.NameKey
            || !XesKey(Encoding.UTF8.GetBytes(name)).IsEmpty || attributes.Wants(Encoding.UTF8.GetBytes(name)));
        context.Reading = context.Reading with { Format = "MXML", Activity = string.Join(" + ", keys) };
    }

    public void Read()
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

        trace.Report();
        context.Warn(processes > 1 ? processes : 0, $"Read the cases of {processes} processes as one log.");
    }

    private static ReadOnlySpan<byte> XesKey(ReadOnlySpan<byte> name) =>
        name.SequenceEqual("WorkflowModelElement"u8) ? "concept:name"u8
        : name.SequenceEqual("EventType"u8) ? "lifecycle:transition"u8
        : name.SequenceEqual("Originator"u8) ? "org:resource"u8
        : name.SequenceEqual("Timestamp"u8) ? "time:timestamp"u8
        : [];

    private void ReadInstance()
    {
        trace.Id.Set(xml.TryGet("id"u8, out ReadOnlySpan<byte> id) ? id : []);
        trace.Attributes.Add(trace.Attributes.Find("id"u8, ofCase: true), id);
        while (xml.NextChild(InstanceDepth))
        {
            if (xml.Name.SequenceEqual("Data"u8))
            {
                ReadData(EntryDepth, ofCase: true);
            }
            else if (xml.Name.SequenceEqual("AuditTrailEntry"u8) && ReadEntry())
            {
                trace.Add(attributes.Missing is string missing ? throw Unnamed(missing) : attributes);
            }
        }

        trace.Flush();
    }

    private BadInputException Unnamed(string missing) => new(
        $"An entry of {context.NameCase("the process instance", NameDecoder.Lenient(trace.Id.Span)) ?? "an instance"}, "
        + $"at line {xml.Line}, has no {Wording.Quote(missing)}. Name what holds the activity with --activity.");

    private bool ReadEntry()
    {
        attributes.Clear();
        trace.BeginEvent();
        while (xml.NextChild(EntryDepth))
        {
            if (xml.Name.SequenceEqual("Data"u8))
            {
                ReadData(EntryDepth + 1, ofCase: false);
            }
            else
            {
                ReadPart(xml.Name, ofCase: false);
            }
        }

        return trace.Keeps(attributes, named: attributes.Missing is null);
    }

    private void ReadData(int depth, bool ofCase)
    {
        while (xml.NextChild(depth))
        {
            if (xml.TryGet("name"u8, out ReadOnlySpan<byte> name))
            {
                ReadPart(name, ofCase);
            }
        }
    }

    private void ReadPart(ReadOnlySpan<byte> name, bool ofCase)
    {
        ReadOnlySpan<byte> xesKey = XesKey(name);
        AttributeBuilder? own = trace.Attributes.Find(name, ofCase);
        AttributeBuilder? asInXes = xesKey.IsEmpty ? null : trace.Attributes.Find(xesKey, ofCase);
        if (attributes.Wants(name) || attributes.Wants(xesKey) || (own ?? asInXes) is not null)
        {
            key.Set(name);
            xml.ReadText(text);
            ReadOnlySpan<byte> value = text.Span.Trim(" \t\r\n"u8);
            attributes.Offer(key.Span, value);
            attributes.Offer(xesKey, value);
            trace.Attributes.Add(own, value);
            trace.Attributes.Add(asInXes, value);
        }
    }
}
