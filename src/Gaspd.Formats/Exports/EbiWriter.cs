using System.Globalization;
using Gaspd.Core;
using Gaspd.Core.Models;

namespace Gaspd.Formats.Exports;

/// <summary>
/// Writes Ebi's stochastic directly follows model, in which several nodes may carry one activity, as in ours.
/// </summary>
internal static class EbiWriter
{
    // Every digit down to the smallest double, and never an exponent.
    private static readonly string PlainDecimal = "0." + new string('#', 340);

    public static byte[] Write(Sdag model)
    {
        var file = new LineModel(model);
        file.Line("stochastic directly follows model");
        file.Line("# weight of the empty trace");
        file.Line(Number(LineModel.EmptyTrace(model)));
        file.Line("# nodes");
        file.Activities(Name);
        file.Line("# start nodes, then end nodes");
        file.StartsAndEnds(Weight);
        file.Line("# edges");
        file.Section(file.InnerArcs(Weight));
        return file.ToBytes();
    }

    private static string Number(double value) => value.ToString(PlainDecimal, CultureInfo.InvariantCulture);

    private static string Weight(SdagArc arc) => "w" + Number(arc.Probability);

    // Ebi skips a line that starts with #, so such a name is escaped with a $. A name of several lines stands between
    // two markers, and loses one $ from the end of each line.
    private static string Name(string name)
    {
        if (!name.Contains('\n') && !name.EndsWith('\r'))
        {
            return name.StartsWith('$') || IsComment(name) ? "$" + name : name;
        }

        string[] lines = name.Split('\n');
        if (lines.Any(IsComment))
        {
            throw new BadInputException(
                $"An Ebi .sdfm file cannot hold the activity {Wording.Quote(name)}: it has several lines, "
                + "and one starts with #. Choose pnml.");
        }

        IEnumerable<string> escaped = lines.Select(line => line is [.., '$' or '\r'] ? line + "$" : line);
        return string.Join('\n', ["$multiline", .. escaped, "multiline$"]);
    }

    private static bool IsComment(string line) => line.TrimStart().StartsWith('#');
}
