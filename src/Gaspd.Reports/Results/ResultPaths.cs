using System.Globalization;
using Gaspd.Core.Search;
using Gaspd.Formats.Models;

namespace Gaspd.Reports.Results;

/// <summary>The paths of a run's result files, relative to its folder.</summary>
internal static class ResultPaths
{
    public const string FrontJson = "front.json";
    public const string FrontCsv = "front.csv";
    public const string Report = "report.html";
    public const string ModelsFolder = "models";

    public static string NameOf(FrontModel model) =>
        string.Create(CultureInfo.InvariantCulture, $"size-{model.Size:0000}");

    public static string Of(FrontModel model, ModelFormat format) =>
        $"{ModelsFolder}/{NameOf(model)}{format.Extension}";
}
