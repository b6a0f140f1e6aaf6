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

    /// <summary>A grouped front's map without groups is on the overview front too, and shares its files.</summary>
    public static string FolderOf(OverviewModel model) => model.Graph.HasGroups ? GroupedFolder : OverviewFolder;

    public static string Of(FrontModel model, ModelFormat format) => Of(ModelsFolder, model.Size, format);

    public static string Of(OverviewModel model, ModelFormat format) => Of(FolderOf(model), model.Size, format);

    public static string Of(string folder, int size, ModelFormat format) =>
        $"{folder}/{NameOf(size)}{format.Extension}";
}
