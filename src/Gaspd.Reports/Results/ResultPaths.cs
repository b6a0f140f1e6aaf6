using System.Globalization;
using Gaspd.Core.Overview;
using Gaspd.Core.Search;
using Gaspd.Formats.Models;

namespace Gaspd.Reports.Results;

/// <summary>The paths of a run's result files, relative to its folder.</summary>
internal static class ResultPaths
{
    public const string FrontJson = "front.json";
    public const string FrontCsv = "front.csv";
    public const string Report = "report.html";
    public const string Cases = "cases.csv";
    public const string Changes = "changes.json";
    public const string DeadlinesJson = "deadlines.json";
    public const string DeadlinesCsv = "deadlines.csv";
    public const string ModelsFolder = "models";
    public const string OverviewFolder = "overview";
    public const string GroupedFolder = "grouped";

    public static string NameOf(FrontModel model) => NameOf(model.Size);

    public static string NameOf(int size) => string.Create(CultureInfo.InvariantCulture, $"size-{size:0000}");

    public static string Of(FrontModel model, ModelFormat format) =>
        $"{ModelsFolder}/{NameOf(model.Size)}{format.Extension}";

    /// <summary>A grouped front's map without groups is on the overview front too, and shares its files.</summary>
    public static string Of(OverviewModel model, ModelFormat format) =>
        $"{(model.Graph.HasGroups ? GroupedFolder : OverviewFolder)}/{NameOf(model.Size)}{format.Extension}";
}
