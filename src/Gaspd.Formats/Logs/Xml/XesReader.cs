using System.Runtime.CompilerServices;
using System.Text;
using Gaspd.Core;
using Gaspd.Formats.Logs.Attributes;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Events;

namespace Gaspd.Formats.Logs.Xml;

/// <summary>Reads XES one trace at a time. Only the attributes that are asked for are decoded.</summary>
internal sealed class XesReader(XmlScanner xml, EventTable table, ReadContext context)
{
    private const int LogDepth = 1;
    private const int TraceDepth = 2;
    private const int EventDepth = 3;

    private readonly XesHeader header = new();
    private readonly TraceBuffer trace = new(table, XmlMarkup.AttributeValue, context);
    private long defaulted;

    public void Read()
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

        if (attributes is null && context.File is null)
        {
            throw new BadInputException("The XES log has no traces, so it has no cases.");
        }

        context.Warn(
            defaulted,
            $"Named {Wording.Count(defaulted, "event")} without {context.Reading.Activity} by the log's global "
            + $"default.");
        trace.Report();
        context.Warn(strays, $"Skipped {Wording.Count(strays, "event")} outside any trace.");
    }

    private (EventAttributes Current, EventAttributes Defaults) Prepare()
    {
        string[] keys = header.NameKeys(context.Options);
        context.Reading = context.Reading with { Format = "XES", Activity = string.Join(" + ", keys) };
        var current = new EventAttributes(keys, context.Options);
        trace.UseKeys(EventAttributes.NameKey, name => current.Wants(Encoding.UTF8.GetBytes(name)));
        return (current, header.Defaults(keys, context.Options));
    }

    private void ReadTrace(EventAttributes attributes, EventAttributes defaults)
    {
        while (xml.NextChild(TraceDepth))
        {
            if (xml.Name.SequenceEqual("event"u8))
            {
                ReadEvent(attributes, defaults);
            }
            else
            {
                ReadTraceAttribute();
            }
        }

        trace.Flush();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadEvent(EventAttributes attributes, EventAttributes defaults)
    {
        attributes.Clear();
        trace.BeginEvent();
        AttributeCollector others = trace.Attributes;
        bool sampled = trace.ReadableNames.IsSampling;
        while (xml.NextChild(EventDepth))
        {
            if (sampled)
            {
                Sample();
            }

            if (xml.TryGet("key"u8, out ReadOnlySpan<byte> key) && (others.IsActive || attributes.Wants(key))
                && xml.TryGet("value"u8, out ReadOnlySpan<byte> value)
                && (!attributes.Offer(key, value) || others.HasNames))
            {
                others.Add(others.Find(key), value);
            }
        }

        bool unnamed = attributes.Missing is not null;
        attributes.FillFrom(defaults);
        (sampled ? trace.ReadableNames : null)?.EndEvent(NameDecoder.Lenient(attributes.Name));
        if (trace.Keeps(attributes, named: !unnamed))
        {
            if (unnamed && attributes.Missing is string key)
            {
                throw Unnamed(key);
            }

            defaulted += unnamed ? 1 : 0;
            trace.Add(attributes);
        }
    }

    private void Sample()
    {
        if (xml.TryGet("key"u8, out ReadOnlySpan<byte> key) && xml.TryGet("value"u8, out ReadOnlySpan<byte> value))
        {
            trace.ReadableNames.Add(XmlMarkup.AttributeValue(NameDecoder.Lenient(key)), NameDecoder.Lenient(value));
        }
    }

    private void ReadTraceAttribute()
    {
        if (xml.TryGet("key"u8, out ReadOnlySpan<byte> key) && xml.TryGet("value"u8, out ReadOnlySpan<byte> value))
        {
            trace.Attributes.Add(trace.Attributes.Find(key, ofCase: true), value);
            (key.SequenceEqual("concept:name"u8) ? trace.Id : null)?.Set(value);
        }
    }

    private BadInputException Unnamed(string key)
    {
        long line = xml.Line;
        while (trace.Id.Length == 0 && xml.NextChild(TraceDepth))
        {
            ReadTraceAttribute();
        }

        string name = trace.Id.Length == 0 || context.Options.AnonymousErrors
            ? ""
            : $" ({Wording.Quote(NameDecoder.Lenient(trace.Id.Span))})";
        string declared = header.Classifiers.Count > 0
            ? $" The log declares the classifiers {Wording.List(header.Classifiers)}."
            : "";
        return new BadInputException(
            $"An event of trace {trace.Number}{name}, at line {line}, has no {Wording.Quote(key)} attribute, "
            + $"and the log gives no default. "
            + $"Name the attribute that holds the activity with --activity, or several with --classifier.{declared}");
    }
}
