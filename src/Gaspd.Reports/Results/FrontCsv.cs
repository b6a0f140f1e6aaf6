using System.Globalization;
using System.Text;
using Gaspd.Core.Candidates;
using Gaspd.Core.Search;
using Gaspd.Formats.Models;

namespace Gaspd.Reports.Results;

/// <summary>Writes front.csv: one row per model. No cell holds text from the log, so none needs quoting.</summary>
internal static class FrontCsv
{
    private const string Header =
        "size,relevance,coverage,dfvm_relevance,holdout_relevance,holdout_coverage,"
        + "ancestor,omega,t,f,shallow,generation,refined,file\n";

    public static byte[] Write(Front front)
    {
        var csv = new StringBuilder(Header);
        foreach (FrontModel model in front.Models)
        {
            Origin origin = model.Origin;
            double? dfvm =
                front.Baseline.Where(rival => rival.Size <= model.Size).Min(rival => (double?)rival.Score.Relevance);
            csv.Append(
                CultureInfo.InvariantCulture, $"{model.Size},{model.Score.Relevance},{model.Score.Coverage},{dfvm},");
            csv.Append(
                CultureInfo.InvariantCulture,
                $"{model.Holdout?.Relevance},{model.Holdout?.Coverage},{FrontJson.Word(origin.Ancestor)},");
            csv.Append(
                CultureInfo.InvariantCulture,
                $"{origin.Triple?.Omega},{origin.Triple?.T},{origin.Triple?.F},{Word(origin.Triple?.Shallow)},");
            csv.Append(
                CultureInfo.InvariantCulture,
                $"{origin.Generation},{Word(origin.Refined)},{ResultPaths.Of(model, ModelFormats.Json)}\n");
        }

        return Encoding.UTF8.GetBytes(csv.ToString());
    }

    private static string Word(bool? value) => value switch { true => "true", false => "false", null => "" };
}
