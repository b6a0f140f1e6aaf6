using System.Globalization;
using System.Text;
using Gaspd.Core.Models;

namespace Gaspd.Formats.Pictures;

/// <summary>The words and numbers on a map.</summary>
internal static class Caption
{
    public const string AnyOrder = "in any order";

    // In pixels at the size of a node's name: about 30 Latin letters.
    private const double LineWidth = 205;

    /// <summary>A node's name as it can be shown.</summary>
    public static string Name(SdagNode node) => node.Kind switch
    {
        NodeKind.Input => "start",
        NodeKind.Output => "end",
        NodeKind.Group => AnyOrder,
        _ => Visible(node.Label!),
    };

    /// <summary>An activity's own name, or a group's with all its members. Null for the start and the end.</summary>
    public static string? FullName(SdagNode node) =>
        node.Kind == NodeKind.Group ? $"{AnyOrder}: {string.Join(", ", node.Labels)}" : node.Label;

    /// <summary>A name in lines that fit its box. Nothing is left out, however long the name.</summary>
    public static IReadOnlyList<string> Lines(string name)
    {
        List<string> lines = [];
        foreach (string paragraph in Visible(name).Split('\n'))
        {
            // A name of thousands of letters gets longer lines, so that its box does not become a tower.
            Wrap(paragraph, Math.Max(LineWidth, 16 * Math.Sqrt(paragraph.Length)), lines);
        }

        return lines;
    }

    public static string Whole(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A count, or else an estimate that is marked as one, and never shows a rare path as 0.</summary>
    public static string Count(long? count, double estimate) =>
        count is long known ? Whole(known)
        : estimate < 0.05 ? "<0.1"
        : "~" + estimate.ToString(estimate < 0.95 ? "0.0" : "N0", CultureInfo.InvariantCulture);

    /// <summary>A node's count. The start of a strict map also says how many cases the log has.</summary>
    public static string Count(Sdag model, SdagNode node) => Count(node.Count, node.Frequency) + model.Counts switch
    {
        _ when node.Kind != NodeKind.Input => "",
        { Kind: MapKind.Strict } log => $" of {Wording.Count(log.Cases, "case")}",
        _ => node.Flow == 1 ? " case" : " cases",
    };

    /// <summary>Says what a map's numbers count, and what share of the log that is.</summary>
    /// <param name="model">The map.</param>
    /// <param name="chosen">Whether it counts some chosen cases, and not the whole log.</param>
    public static string Coverage(Sdag model, bool chosen = false)
    {
        if (model.Counts is not { } log)
        {
            return model.Nodes[Sdag.Input].Count is null
                ? "The numbers are the model's estimates, not counts from a log."
                : "The numbers are counts from a log.";
        }

        string events = Share(model.EventsShown, log.Events);
        string cases = Share(model.Nodes[Sdag.Input].Flow, log.Cases);
        string steps = Share(model.StepsShown, log.Events + log.Cases);
        (string whose, string their) = chosen ? ("the chosen cases'", "their") : ("the log's", "its");
        string parts = model.HasGroups ? "arcs and groups" : "arcs";
        return log.Kind == MapKind.Strict
            ? $"Counts only the cases that fit: {cases} of cases, with {events} of all events."
            : $"Boxes hold {events} of {whose} events, {parts} {steps} of {their} steps.";

        static string Share(double part, double whole) => Percent(whole > 0 ? part / whole : 1);
    }

    /// <summary>Seconds as a short label, such as "45 s", "3.2 h" or "12 d".</summary>
    public static string Duration(double seconds) => Duration(seconds, working: false);

    public static string Duration(double seconds, bool working) =>
        (seconds is > 0 and < 1 ? "<1 second" : Durations.Describe(seconds, working)).TrimEnd('s')
            .Replace("second", "s")
            .Replace("minute", "min")
            .Replace("hour", "h")
            .Replace("day", "d")
            .Replace("year", "yr");

    /// <summary>A share, rounded so that only all reads 100% and only none reads 0%.</summary>
    public static string Percent(double share) => share switch
    {
        0 => "0%",
        < 0.0005 => "<0.1%",
        >= 1 - 1e-12 => "100%",
        >= 0.9995 => ">99.9%",
        < 0.0095 or >= 0.995 => (100 * share).ToString("0.0", CultureInfo.InvariantCulture) + "%",
        _ => (100 * share).ToString("0", CultureInfo.InvariantCulture) + "%",
    };

    /// <summary>Adds the text to <paramref name="lines"/>, broken at about that width.</summary>
    public static void Wrap(ReadOnlySpan<char> text, double limit, List<string> lines)
    {
        // A word is cut only if it is far too long for a line of its own.
        double width = 0;
        int gap = 0;
        for (int end = 0; end < text.Length;)
        {
            int length = StringInfo.GetNextTextElementLength(text[end..]);
            width += TextWidth.Of(text.Slice(end, length), MapLayout.FontSize);
            gap = text[end] == ' ' ? end : gap;
            if (gap > 0 ? width > limit : end > 0 && width > 1.4 * limit)
            {
                lines.Add(text[..(gap > 0 ? gap : end)].ToString());
                text = text[(gap > 0 ? gap + 1 : end)..];
                (width, gap, end) = (0, 0, 0);
            }
            else
            {
                end += length;
            }
        }

        lines.Add(text.ToString());
    }

    /// <summary>XML cannot hold control characters or half a surrogate pair, so they show as symbols.</summary>
    public static string Visible(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '\ud7ff'))
        {
            return text;
        }

        var visible = new StringBuilder(text.Length);
        foreach (Rune rune in text.Replace("\r\n", "\n", StringComparison.Ordinal).EnumerateRunes())
        {
            visible.Append(rune.Value switch
            {
                '\r' or '\n' => new Rune('\n'),
                < ' ' => new Rune(0x2400 + rune.Value),
                0xfffe or 0xffff => Rune.ReplacementChar,
                _ => rune,
            });
        }

        return visible.ToString();
    }
}
