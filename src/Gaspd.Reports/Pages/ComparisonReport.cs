using System.Globalization;
using System.Net;
using System.Text;
using Gaspd.Core.Changes;
using Gaspd.Core.Models;
using Gaspd.Formats;

namespace Gaspd.Reports.Pages;

/// <summary>Writes the report of <c>gaspd compare</c>: one page with no script, the changes beside their map.</summary>
internal static class ComparisonReport
{
    /// <summary>
    /// <paramref name="map"/> is a map of both logs together, with their counts, less some hidden activities.
    /// </summary>
    public static byte[] Write(
        string beforeName,
        string afterName,
        Comparison comparison,
        Sdag map,
        IEnumerable<string> warnings,
        int hiddenActivities = 0)
    {
        var picture = new ChangeMap(map, comparison.Changes);
        string verdict = comparison.Summary[..^comparison.Notes.Sum(note => note.Length + 1)];
        return Encoding.UTF8.GetBytes(PageAssets.Fill("comparison.html", part => part switch
        {
            "name" => WebUtility.HtmlEncode(comparison.AgainstRest
                ? $"{afterName}: the chosen cases against the rest"
                : $"{beforeName} → {afterName}"),
            "counts" when comparison.AgainstRest => $"{Wording.Count(comparison.AfterCases, "chosen case")} · "
                + Wording.Count(comparison.BeforeCases, "other"),
            "counts" => $"{Wording.Count(comparison.BeforeCases, "case")} before · "
                + $"{Wording.Count(comparison.AfterCases, "case")} after",
            "styles" => PageAssets.Read("page.css") + PageAssets.Read("comparison.css"),
            "warnings" => ReportHtml.Notices(warnings),
            "summary" => WebUtility.HtmlEncode(verdict),
            "notes" => string.Concat(
                comparison.Notes.Select(note => $"<p class=\"notice warning\">{WebUtility.HtmlEncode(note)}</p>")),
            "changes" => string.Concat(comparison.Changes.Select((change, index) => Item(change, index, picture))),
            "attributes" => Attributes(comparison),
            "map" => Encoding.UTF8.GetString(picture.Svg(hiddenActivities, comparison.AgainstRest)),
            _ => PageAssets.Read(part),
        }));
    }

    private static string Attributes(Comparison comparison) => comparison.Attributes.Count == 0 ? "" :
        "<h3>Attributes that differ</h3><p class=\"soft\">They show what goes together, not what causes what.</p>"
        + "<ul id=\"attributes\">"
        + string.Concat(comparison.Attributes.Select(one => $"<li>{WebUtility.HtmlEncode(one.Text)}</li>\n"))
        + "</ul>";

    private static string Item(Change change, int index, ChangeMap picture)
    {
        string rank = string.Create(
            CultureInfo.InvariantCulture, $"<b style=\"background: {ChangeMap.ColourOf(change)}\">{index + 1}</b>");
        string note = picture.Shows(change) ? "" : " <span class=\"soft\">(Not on the map.)</span>";
        return $"<li>{rank}<p>{WebUtility.HtmlEncode(change.Text)}{note}</p></li>\n";
    }
}
