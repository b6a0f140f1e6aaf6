using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Formats.Logs.Bytes;

namespace Gaspd.Formats.Logs.Xml;

/// <summary>Tells by its root element what an XML file is, and reads it if it is a log.</summary>
internal static class XmlLog
{
    public static EventLog Read(ByteWindow window, ReadContext context)
    {
        window.Fill();
        RefuseHtml(window.Unread);
        var xml = new XmlScanner(window, context.Limits);
        string root = xml.NextChild(0)
            ? NameDecoder.Lenient(xml.Name)
            : throw FileSignature.NoLog("XML without any element");
        EventLog log = root switch
        {
            "log" => new XesReader(xml, context).Read(),
            "WorkflowLog" => new MxmlReader(xml, context).Read(),
            "Error" => throw FileSignature.NoLog("a storage service's XML error page"),
            "pnml" or "definitions" => throw FileSignature.NoLog("a process model"),
            "Workbook" => throw FileSignature.NoLog("an Excel 2003 XML workbook (save it as xlsx)"),
            _ => throw FileSignature.NoLog($"XML or HTML with the root element {Wording.Quote(root)}"),
        };
        return xml.NextChild(0)
            ? throw new BadInputException(
                $"The XML goes on after the end of its log, at line {xml.Line}. A file must hold one log.")
            : log;
    }

    // HTML is seldom well-formed, so it is told before the scanner can stumble on it.
    private static void RefuseHtml(ReadOnlySpan<byte> head)
    {
        string start = NameDecoder.Lenient(head[..Math.Min(head.Length, 1024)]).ToLowerInvariant();
        bool Has(string text) => start.Contains(text, StringComparison.Ordinal);
        if ((Has("<!doctype html") || Has("<html") || Has("<body") || Has("<head>")) && !Has("<log")
            && !Has("<workflowlog"))
        {
            throw FileSignature.NoLog("an HTML page, perhaps the error or sign-in page of a failed download");
        }
    }
}
