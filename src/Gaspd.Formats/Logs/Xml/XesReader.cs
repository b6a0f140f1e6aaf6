using System.Runtime.InteropServices;
using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Traces;

namespace Gaspd.Formats.Logs.Xml;

/// <summary>
/// Reads XES one trace at a time. Events stay in file order, and only what names an activity is decoded.
/// </summary>
internal sealed class XesReader(XmlScanner xml, ReadContext context)
{
    private const int LogDepth = 1;
    private const int TraceDepth = 2;
    private const int EventDepth = 3;

    private readonly XesHeader header = new();
    private readonly TraceCollector traces =
        new(context, name => XmlMarkup.AttributeValue(context.Decoder.Decode(name)));
    private readonly LifecycleFilter lifecycle = new(context);
    private readonly List<int> trace = [];
    private readonly ByteBuffer traceName = new();
    private long traceNumber;
    private long defaulted;

    public EventLog Read()
    {
        (EventAttributes Current, EventAttributes Defaults)? attributes = null;
        long strays = 0;
        while (xml.NextChild(LogDepth))
        {
            if (xml.Name.SequenceEqual("trace"u8))
            {
                attributes ??= Prepare();
                ReadTrace(attributes.Value.Current, attributes.Value.Defaults);
            }
            else if (xml.Name.SequenceEqual("event"u8))
            {
                strays++;
            }
            else if (xml.Name.SequenceEqual("events"u8) || xml.Name.SequenceEqual("objects"u8))
            {
                throw FileSignature.NoLog("OCEL as XML (export it as JSON)");
            }
            else
            {
                header.Read(xml);
            }
        }

        if (traceNumber == 0)
        {
            throw new BadInputException("The XES log has no traces, so it has no cases.");
        }

        lifecycle.Report();
        context.Warn(
            defaulted,
            $"Named {Wording.Count(defaulted, "event")} without {context.Reading.Activity} by the log's global "
            + $"default.");
        context.Warn(strays, $"Skipped {Wording.Count(strays, "event")} outside any trace.");
        return traces.Build();
    }

    private (EventAttributes Current, EventAttributes Defaults) Prepare()
    {
        string[] keys = header.NameKeys(context.Options);
        context.Reading = context.Reading with { Format = "XES", Activity = string.Join(" + ", keys) };
        return (new EventAttributes(keys), header.Defaults(keys));
    }

    private void ReadTrace(EventAttributes attributes, EventAttributes defaults)
    {
        traceNumber++;
        trace.Clear();
        traceName.Clear();
        while (xml.NextChild(TraceDepth))
        {
            if (xml.Name.SequenceEqual("event"u8))
            {
                ReadEvent(attributes, defaults);
            }
            else
            {
                NoteTraceName();
            }
        }

        traces.Add(CollectionsMarshal.AsSpan(trace));
    }

    private void ReadEvent(EventAttributes attributes, EventAttributes defaults)
    {
        traces.CountEvent();
        attributes.Clear();
        while (xml.NextChild(EventDepth))
        {
            if (xml.TryGet("key"u8, out ReadOnlySpan<byte> key) && attributes.Wants(key)
                && xml.TryGet("value"u8, out ReadOnlySpan<byte> value))
            {
                attributes.Offer(key, value);
            }
        }

        bool unnamed = attributes.Missing is not null;
        attributes.FillFrom(defaults);
        if (lifecycle.Keeps(attributes.Transition))
        {
            if (unnamed && attributes.Missing is string key)
            {
                throw Unnamed(key);
            }

            defaulted += unnamed ? 1 : 0;
            trace.Add(traces.Activity(attributes.Name));
            traces.RequireLength(trace.Count);
        }
    }

    private void NoteTraceName()
    {
        if (xml.TryGet("key"u8, out ReadOnlySpan<byte> key) && key.SequenceEqual("concept:name"u8)
            && xml.TryGet("value"u8, out ReadOnlySpan<byte> name))
        {
            traceName.Set(name);
        }
    }

    private BadInputException Unnamed(string key)
    {
        long line = xml.Line;
        while (traceName.Length == 0 && xml.NextChild(TraceDepth))
        {
            NoteTraceName();
        }

        string name = traceName.Length > 0 ? $" ({Wording.Quote(NameDecoder.Lenient(traceName.Span))})" : "";
        string declared = header.Classifiers.Count > 0
            ? $" The log declares the classifiers {Wording.List(header.Classifiers)}."
            : "";
        return new BadInputException(
            $"An event of trace {traceNumber}{name}, at line {line}, has no {Wording.Quote(key)} attribute, "
            + $"and the log gives no default. "
            + $"Name the attribute that holds the activity with --activity, or several with --classifier.{declared}");
    }
}
