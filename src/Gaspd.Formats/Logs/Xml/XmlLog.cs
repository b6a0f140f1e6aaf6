using Gaspd.Core;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Events;

namespace Gaspd.Formats.Logs.Xml;

/// <summary>Tells by its root element what an XML file is, and reads it if it is a log.</summary>
internal static class XmlLog
{
    public static void Read(ByteWindow window, EventTable table, ReadContext context)
    {
        window.Fill();
        RefuseHtml(window.Unread);
        var xml = new XmlScanner(window, context.Limits);
        string root = xml.NextChild(0)
            ? NameDecoder.Lenient(xml.Name)
            : throw FileSignature.NoLog("XML without any element");
        Action read = root switch
        {
            "log" => new XesReader(xml, table, context).Read,
            "WorkflowLog" => new MxmlReader(xml, table, context).Read,
            "Error" => throw FileSignature.NoLog("a storage service's XML error page"),
            "pnml" or "definitions" => throw FileSignature.NoLog("a process model"),
            "Workbook" => throw FileSignature.NoLog("an Excel 2003 XML workbook (save it as xlsx)"),
            _ => throw FileSignature.NoLog($"XML or HTML with the root element {Wording.Quote(root)}"),
        };
        read();
        if (xml.NextChild(0))
        {
            throw new BadInputException(
                $"The XML goes on after the end of its log, at line {xml.Line}. A file must hold one log.");
        }
    }

    // HTML is seldom well-formed, so it is recognised before the scanner can fail on it.
    private static void RefuseHtml(ReadOnlySpan<byte> head)
    {
        string text = NameDecoder.Lenient(head[..Math.Min(head.Length, 1024)]).ToLowerInvariant();
        bool Has(string part) => text.Contains(part, StringComparison.Ordinal);
        if (Has("<log") || Has("<workflowlog"))
        {
            return;
        }

        bool isPage = Has("<!doctype html") || Has("<html") || Has("<body") || Has("<head>");
        text = NameDecoder.Lenient(head).ToLowerInvariant();
        bool hasRows = Has("<table") && text.AsSpan().Count("<tr") > 1 && !Has("<log") && !Has("<workflowlog");
        if (hasRows || isPage)
        {
            throw FileSignature.NoLog(
                hasRows
                    ? FileSignature.HtmlTable
                    : "an HTML page, perhaps the error or sign-in page of a failed download");
        }
    }
}
