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
    private const string Fonts = "Arial, Helvetica, 'Liberation Sans', sans-serif";

    // Browsers heed this on a text element only, not on its group.
    private const string KeepSpaces = " xml:space=\"preserve\"";
    private const int SampleLength = 20;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;
    private static readonly string SmallPrint =
        string.Create(Invariant, $"font-size=\"{ArcStyle.DetailSize}\" fill=\"{MapStyle.SoftInk}\"");

    public static byte[] Write(Sdag model) => Write(model, MapMeasure.Counts);

    public static byte[] Write(Sdag model, MapMeasure measure) => new Drawing(model).Svg(measure);

    public static byte[] Write(MapStyle style, MapLayout layout)
    {
        var svg = new StringBuilder(300 * layout.Model.Size);
        AppendArcs(svg, style, layout);
        foreach ((int index, SdagArc arc) in layout.Model.Arcs.Index().Where(arc => style.Arcs[arc.Index].Label != ""))
        {
            AppendLabel(svg, arc, style.Arcs[index], layout.Labels[index], layout.IsLabelBeside(index));
        }

        // The Tab key and a screen reader take the nodes in this order.
        foreach (int id in layout.Flow.Order)
        {
            AppendNode(svg, layout.Model.Nodes[id], style.Nodes[id], layout);
        }

        (int width, int height) = ((int)layout.Width, AppendNote(svg, style, layout));
        string start = string.Create(Invariant, $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"
             font-family="{Fonts}" font-size="{MapLayout.FontSize}" text-anchor="middle" fill="#2b3947">
            <rect class="paper" width="{width}" height="{height}" fill="#fff"/>

            """);
        return Encoding.UTF8.GetBytes($"{start.ReplaceLineEndings("\n")}{svg}</svg>\n");
    }

    // The heavy arcs come last, and so lie on top.
    private static void AppendArcs(StringBuilder svg, MapStyle style, MapLayout layout)
    {
        var curves = new ArcCurves(layout);
        foreach (int index in Enumerable.Range(0, style.Arcs.Length).OrderBy(index => style.Arcs[index].Weight))
        {
            (SdagArc arc, ArcStyle look) = (layout.Model.Arcs[index], style.Arcs[index]);
            (string line, string head) = curves.Of(index, look.Width);
            svg.Append(Invariant, $"""<g class="arc" data-from="{arc.From}" data-to="{arc.To}">""");
            AppendLine(svg, line, look);
            svg.Append(Invariant, $"<path d=\"{head}\" fill=\"{look.Colour}\"/></g>\n");
            if (layout.EarlyEnd(index) is Slot end)
            {
                svg.Append(Invariant, $"""<g class="early-end" data-from="{arc.From}" data-to="{arc.To}">""");
                AppendBox(svg, end, 10, Paint(style.Nodes[^1].Shade));
                AppendText(svg, end.X, end.Y + 4.5, "end");
                svg.Append("</g>\n");
            }
        }
    }

    // The layout has room for the largest label of any view, and this one may be smaller.
    private static void AppendLabel(StringBuilder svg, SdagArc arc, ArcStyle look, Slot room, bool beside)
    {
        bool twoLines = look.Detail != "" && room.Height > MapLayout.LabelHeight;
        var box = new Slot { Y = room.Y, Width = Math.Ceiling(look.LabelWidth(oneLine: !twoLines) + 2) };
        box.X = beside ? room.Left + (box.Width / 2) : room.X;
        box.Height = twoLines ? room.Height : MapLayout.LabelHeight;
        svg.Append(Invariant, $"""<g class="label" data-from="{arc.From}" data-to="{arc.To}">""");

        // Two lines hide most of a short arc, so their frame carries its colour.
        AppendBox(svg, box, 4, twoLines ? Paint(new Shade("#fff", look.Colour)) : "fill=\"#fff\"");
        string detail = look.Detail == "" ? "" : $"<tspan {SmallPrint}> {look.Detail}</tspan>";
        AppendText(svg, box.X, box.Top + 12, Escape(look.Label) + (twoLines ? "" : detail));
        if (twoLines)
        {
            AppendText(svg, box.X, box.Bottom - 2, detail);
        }

        svg.Append("</g>\n");
    }

    private static void AppendNode(StringBuilder svg, SdagNode node, NodeStyle look, MapLayout layout)
    {
        (Slot box, IReadOnlyList<string> lines) = (layout.Grid.Nodes[node.Id], layout.Lines[node.Id]);
        bool activity = node.Kind == NodeKind.Activity;
        string kind = activity ? "node activity" : node.IsTerminal ? "node" : "node group";
        svg.Append(Invariant, $"""<g class="{kind}" data-id="{node.Id}" fill="{look.Shade.Ink}" """);
        svg.Append(look.Unused ? "opacity=\"0.4\">" : ">");
        svg.Append(Invariant, $"<title>{Escape(Caption.Visible(Caption.FullName(node) ?? lines[0]))}</title>");
        string numbers = $"{Alert(look.Arriving)}  {Escape(look.Count)}  {Alert(look.Leaving)}".Trim();
        if (node.Kind == NodeKind.Group)
        {
            AppendGroup(svg, box, look, numbers);
        }
        else if (activity)
        {
            AppendBox(svg, box, 6, Paint(look.Shade));
            foreach ((int index, string line) in lines.Index())
            {
                AppendText(svg, box.X, box.Top + 14.4 + (index * MapLayout.LineHeight), Escape(line), KeepSpaces);
            }

            AppendText(svg, box.X, box.Bottom - 4, numbers, KeepSpaces);
        }
        else
        {
            AppendBox(svg, box, 11, Paint(look.Shade));
            string name = $"<tspan font-weight=\"bold\">{lines[0]}</tspan>";
            AppendText(svg, box.X, box.Y + 5, $"{name}  {numbers}", KeepSpaces);
        }

        svg.Append("</g>\n");

        string Alert(string text) => text == "" ? "" : $"<tspan fill=\"{look.Shade.Alert}\">{text}</tspan>";
    }

    // A band with the group's visits, shaded as an activity's box is, above a list of its members.
    private static void AppendGroup(StringBuilder svg, Slot box, NodeStyle look, string numbers)
    {
        const string Left = " text-anchor=\"start\"";
        const string Right = " text-anchor=\"end\"";
        (double left, double right) = (box.Left + MapLayout.GroupPadding, box.Right - MapLayout.GroupPadding);
        double y = box.Top + MapLayout.GroupHeader;
        AppendBox(svg, box, 6, Paint(look.Shade with { Fill = "#f7fafd" }));
        SvgPath band = new SvgPath().Add('M', box.Left, y).Add('V', box.Top + 6).Add('q', 0, -6, 6, -6)
            .Add('H', box.Right - 6).Add('q', 6, 0, 6, 6).Add('V', y).Add('Z');
        svg.Append(Invariant, $"""<path d="{band}" {Paint(look.Shade)}/>""");
        AppendText(svg, left, y - 6, Caption.AnyOrder, $"{Left} font-style=\"italic\"");
        AppendText(svg, right, y - 6, numbers, Right + KeepSpaces);
        foreach (GroupRow row in look.Rows)
        {
            svg.Append(Invariant, $"""<g class="member" fill="{row.Ink}">""");
            foreach (string line in row.Lines)
            {
                AppendText(svg, left, (y += MapLayout.LineHeight) - 1, Escape(line), Left + KeepSpaces);
            }

            AppendText(svg, right, y - 1, Escape(row.Count), Right);
            svg.Append("</g>");
        }
    }

    // Gives the height of the whole picture.
    private static int AppendNote(StringBuilder svg, MapStyle style, MapLayout layout)
    {
        List<string> lines = [];
        Caption.Wrap(style.Note, layout.Width - (2 * MapLayout.Margin), lines);
        (double x, double y) = (MapLayout.Margin, layout.Height - 6);
        svg.Append("""<g class="note" text-anchor="start" fill="#566575">""");
        foreach (string line in lines)
        {
            AppendText(svg, x, y += MapLayout.LineHeight, Escape(line));
        }

        y += style.Legend.Length > 0 ? MapLayout.LineHeight + 2 : 0;
        foreach (ArcStyle sample in style.Legend)
        {
            AppendLine(svg, new SvgPath().Add('M', x, y - 5).Add('h', SampleLength).ToString(), sample);
            AppendText(svg, x + SampleLength + 4, y, Escape(sample.Label));
            x += SampleLength + TextWidth.Of(sample.Label, MapLayout.FontSize) + 16;
        }

        svg.Append("</g>\n");
        return Pixel(y + 8);
    }

    private static void AppendLine(StringBuilder svg, string path, ArcStyle look) =>
        svg.Append(Invariant, $"""<path d="{path}" fill="none" stroke="{look.Colour}" stroke-width="{look.Width}"/>""");

    private static void AppendText(StringBuilder svg, double x, double y, string markup, string attributes = "") =>
        svg.Append(Invariant, $"""<text x="{Pixel(x)}" y="{Pixel(y)}"{attributes}>{markup}</text>""");

    private static void AppendBox(StringBuilder svg, Slot box, int radius, string paint) => svg
        .Append(Invariant, $"""<rect x="{Pixel(box.Left)}" y="{Pixel(box.Top)}" width="{Pixel(box.Width)}" """)
        .Append(Invariant, $"""height="{Pixel(box.Height)}" rx="{radius}" {paint}/>""");

    private static string Paint(Shade shade) => $"fill=\"{shade.Fill}\" stroke=\"{shade.Border}\"";

    private static int Pixel(double value) => (int)Math.Round(value);

    private static string Escape(string text) => SecurityElement.Escape(text);
}
