using System.Net;
using System.Text;
using Gaspd.Reports.Results;

namespace Gaspd.Reports.Pages;

/// <summary>Writes report.html: the explorer and a run's maps in one file that needs no server.</summary>
internal static class ReportHtml
{
    public static byte[] Write(RunResult run, ReportMaps maps) =>
        Encoding.UTF8.GetBytes(PageAssets.Fill("report.html", part => part switch
        {
            "name" => WebUtility.HtmlEncode(run.Summary.Name),
            "styles" => PageAssets.Read("page.css") + PageAssets.Read("explorer.css"),
            "warnings" => Notices(run.Summary.Reading.Warnings.Select(warning => warning.Message)),
            "map" => Encoding.UTF8.GetString(maps.Opening.Svg()),
            "data" => Encoding.UTF8.GetString(ReportData.Write(run, maps)),
            "script" => PageAssets.Bundle("report.js"),
            _ => PageAssets.Read(part),
        }));

    /// <summary>Markup for warnings, where no script shows them.</summary>
    public static string Notices(IEnumerable<string> warnings) => string.Concat(warnings.Select(warning =>
        $"<p class=\"notice warning\"><b>Warning:</b> {WebUtility.HtmlEncode(warning)}</p>"));
}
