using System.Globalization;
using System.Text;
using Gaspd.Core.Models;
using Gaspd.Formats.Pictures;

namespace Gaspd.Formats.Models;

/// <summary>Writes a model as a process map for Graphviz.</summary>
internal static class DotWriter
{
    private const string Header = """
        digraph model {
          graph [fontname="Helvetica", nodesep=0.35, ranksep=0.35, pad=0.2];
          node [fontname="Helvetica", fontsize=12, shape=box, style="rounded,filled", margin="0.16,0.07"];
          edge [fontname="Helvetica", fontsize=10, arrowsize=0.7];

        """;

    public static byte[] Write(Sdag model)
    {
        var style = new MapStyle(model);
        var dot = new StringBuilder(Header.ReplaceLineEndings("\n"));

        // The order of declaration steers which arc of a loop Graphviz points upwards.
        foreach (int id in FlowOrder.Of(model))
        {
            SdagNode node = model.Nodes[id];
            (string fill, string border, string ink) = style.Colours(node);
            dot.Append(CultureInfo.InvariantCulture, $"  n{node.Id} [label=\"");
            AppendLines(dot, Caption.Lines(node));
            dot.Append(
                CultureInfo.InvariantCulture,
                $"{Caption.Count(node.Frequency)}\", fillcolor=\"{fill}\", color=\"{border}\", fontcolor=\"{ink}\"");
            dot.Append(node.Kind switch
            {
                NodeKind.Input => ", shape=circle, style=filled, margin=0, fontsize=10];\n",
                NodeKind.Output => ", shape=doublecircle, style=filled, margin=0, fontsize=10];\n",
                _ => "];\n",
            });
        }

        foreach (SdagArc arc in model.Arcs)
        {
            dot.Append(
                CultureInfo.InvariantCulture,
                $"  n{arc.From} -> n{arc.To} [label=\"   {Caption.Percent(arc.Probability)}\\l   "
                + $"{Caption.Count(arc.Frequency)}\\l\"");
            dot.Append(
                CultureInfo.InvariantCulture,
                $", penwidth={style.Width(arc):0.#}, color=\"{style.Colour(arc)}\", weight={style.Pull(arc)}];\n");
        }

        dot.Append(
            CultureInfo.InvariantCulture,
            $"  {{ rank=source; n{Sdag.Input}; }}\n  {{ rank=sink; n{model.Output}; }}\n}}\n");
        return Encoding.UTF8.GetBytes(dot.ToString());
    }

    // Graphviz gives a meaning to backslashes and to entities, and older releases refuse one quoted string above 16 KB.
    private static void AppendLines(StringBuilder dot, IReadOnlyList<string> lines)
    {
        for (int line = 0; line < lines.Count; line++)
        {
            int start = dot.Length;
            dot.Append(lines[line]);
            dot.Replace("\\", "\\\\", start, dot.Length - start);
            dot.Replace("\"", "\\\"", start, dot.Length - start);
            dot.Replace("&", "&amp;", start, dot.Length - start);
            dot.Append(line % 16 == 15 ? "\\n\" + \"" : "\\n");
        }
    }
}
