using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Gaspd.Formats.Exports;

/// <summary>What the XML formats share.</summary>
internal static class XmlFile
{
    public static bool CanHold(string text) =>
        text.All(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter));

    /// <summary>The same bytes on every system. Line breaks within names survive.</summary>
    public static byte[] Write(XElement root)
    {
        var bytes = new MemoryStream();
        var settings = new XmlWriterSettings
        {
            Indent = true,
            NewLineChars = "\n",
            NewLineHandling = NewLineHandling.Entitize,
            Encoding = new UTF8Encoding(false),
        };
        using (var writer = XmlWriter.Create(bytes, settings))
        {
            root.Save(writer);
        }

        return [.. bytes.ToArray(), (byte)'\n'];
    }
}
