using System.Globalization;
using System.Security;
using System.Text;
using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>
/// Draws a model's map. It has no style sheet, script or marker, so it looks the same in a browser, a slide and a
/// document. The classes and data attributes are for the viewer.
/// </summary>
internal static class SvgWriter
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static byte[] Write(Sdag model)
    {
        var style = new MapStyle(model);
        return Write(model, style, LayoutChoice.For(model, style));
    }

    public static byte[] Write(Sdag model, MapStyle style, MapLayout layout)
    {
        (int width, int height) = ((int)layout.Width, (int)layout.Height);
        var svg = new StringBuilder(400 * model.Size);
        svg.Append(
            Invariant,
            $"""<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" """);
        svg.Append(
            Invariant,
            $"""font-family="Arial, Helvetica, 'Liberation Sans', sans-serif" font-size="{MapLayout.NumberSize}" text-anchor="middle">""");
        svg.Append(Invariant, $"\n<rect class=\"paper\" width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n");
        AppendArcs(svg, model, style, layout);
        for (int index = 0; index < model.Arcs.Count; index++)
        {
            AppendLabel(svg, model.Arcs[index], layout.Labels[index]);
        }

        foreach (SdagNode node in model.Nodes)
        {
            AppendNode(svg, node, style, layout);
        }

        return Encoding.UTF8.GetBytes(svg.Append("</svg>\n").ToString());
    }

    // The heavy arcs come last, and so lie on top.
    private static void AppendArcs(StringBuilder svg, Sdag model, MapStyle style, MapLayout layout)
    {
        var curves = new ArcCurves(model, layout);
        foreach (int index in style.HeaviestFirst.Reverse())
        {
            SdagArc arc = model.Arcs[index];
            (string line, string head) = curves.Of(index, style.Width(arc));
            string colour = style.Colour(arc);
            svg.Append(Invariant, $"""<g class="arc" data-from="{arc.From}" data-to="{arc.To}">""");
            svg.Append(
                Invariant, $"""<path d="{line}" fill="none" stroke="{colour}" stroke-width="{style.Width(arc)}"/>""");
            svg.Append(Invariant, $"<path d=\"{head}\" fill=\"{colour}\"/></g>\n");
        }
    }

    private static void AppendLabel(StringBuilder svg, SdagArc arc, Slot box)
    {
        (string percent, string count) =
            (Escape(Caption.Percent(arc.Probability)), Escape(Caption.Count(arc.Frequency)));
        svg.Append(
            Invariant,
            $"""<g class="label" data-from="{arc.From}" data-to="{arc.To}" data-probability="{percent}" data-count="{count}">""");
        AppendBox(svg, box, 4, "fill=\"#fff\"");
        svg.Append(
            Invariant, $"<text x=\"{Pixel(box.X)}\" y=\"{Pixel(box.Y + 5)}\" fill=\"#33414f\">{percent}</text></g>\n");
    }

    private static void AppendNode(StringBuilder svg, SdagNode node, MapStyle style, MapLayout layout)
    {
        Slot box = layout.Grid.Nodes[node.Id];
        IReadOnlyList<string> lines = layout.Lines[node.Id];
        (string fill, string border, string ink) = style.Colours(node);
        (string count, bool activity) = (Escape(Caption.Count(node.Frequency)), node.Kind == NodeKind.Activity);
        svg.Append(
            Invariant,
            $"""<g class="{(activity ? "node activity" : "node")}" data-id="{node.Id}" data-count="{count}" """);
        svg.Append(Invariant, $"fill=\"{ink}\" xml:space=\"preserve\"><title>{Escape(Caption.Name(node))}</title>");
        AppendBox(svg, box, activity ? 7 : 14, $"fill=\"{fill}\" stroke=\"{border}\"");
        if (!activity)
        {
            svg.Append(Invariant, $"<text x=\"{Pixel(box.X)}\" y=\"{Pixel(box.Y + 5)}\">");
            svg.Append(
                Invariant, $"<tspan font-size=\"16\" font-weight=\"bold\">{lines[0]}</tspan>  {count}</text></g>\n");
            return;
        }

        for (int line = 0; line < lines.Count; line++)
        {
            int baseline = Pixel(box.Top + 20 + (line * MapLayout.LineHeight));
            svg.Append(
                Invariant,
                $"""<text x="{Pixel(box.X)}" y="{baseline}" font-size="{MapLayout.NameSize}">{Escape(lines[line])}</text>""");
        }

        svg.Append(Invariant, $"<text x=\"{Pixel(box.X)}\" y=\"{Pixel(box.Bottom - 6)}\">{count}</text></g>\n");
    }

    private static void AppendBox(StringBuilder svg, Slot box, int radius, string paint) => svg.Append(
        Invariant,
        $"""<rect x="{Pixel(box.Left)}" y="{Pixel(box.Top)}" width="{Pixel(box.Width)}" height="{Pixel(box.Height)}" rx="{radius}" {paint}/>""");

    private static int Pixel(double value) => (int)Math.Round(value);

    private static string Escape(string text) => SecurityElement.Escape(text);
}
