using Gaspd.Core.Models;
using Gaspd.Core.Overview;
using Gaspd.Formats.Models;
using Gaspd.Formats.Pictures;
using Gaspd.Reports.Pages;
using Gaspd.Reports.Results;

namespace Gaspd.Reports.Files;

/// <summary>The files of a run. They hold no time or id, so the same log and settings give the same bytes.</summary>
internal static class ResultFiles
{
    private const string Csv = "text/csv; charset=utf-8";

    private static readonly ModelFormat[] FormatsOfEachModel = [ModelFormats.Json, ModelFormats.Dot, ModelFormats.Svg];

    /// <summary>
    /// Every file but <see cref="FrontJson"/>, always in the same order. Nothing is computed until it is rendered.
    /// </summary>
    public static IEnumerable<ResultFile> Of(RunResult run)
    {
        var maps = new ReportMaps(run);
        IEnumerable<OverviewModel> overviews = (run.Overview?.Models ?? [])
            .Concat(run.Overview?.Grouped?.Models.Where(model => model.Graph.HasGroups) ?? []);
        return Tables(run)
            .Concat(run.Front.Models.SelectMany(model =>
                FilesOf(maps, ResultPaths.ModelsFolder, model.Size, model.ToSdag)))
            .Concat(overviews.SelectMany(model => FilesOf(maps, ResultPaths.FolderOf(model), model.Size, model.ToSdag)))
            .Append(new ResultFile(ResultPaths.Report, "text/html; charset=utf-8", () => ReportHtml.Write(run, maps))
            {
                InReport = true,
            });
    }

    /// <summary>The index of the others. Write it last: its arrival says that they are all there.</summary>
    public static ResultFile FrontJson(RunResult run) =>
        new(ResultPaths.FrontJson, "application/json", () => Results.FrontJson.Write(run));

    /// <summary>
    /// Compiling the layout is a large part of a short run. Drawing a tiny model has that done on a core that is idle.
    /// </summary>
    public static void WarmUp()
    {
        var builder = new SdagBuilder();
        (int first, int second) = (builder.AddNode("a"), builder.AddNode("b"));
        builder.AddArc(SdagBuilder.Input, first, 1);
        builder.AddArc(first, second, 1);
        builder.AddArc(first, SdagBuilder.Output, 1);
        builder.AddArc(second, first, 1);
        Sdag model = builder.Build(1);
        Array.ForEach(FormatsOfEachModel, format => format.Write(model));
    }

    private static IEnumerable<ResultFile> Tables(RunResult run)
    {
        yield return new ResultFile(ResultPaths.FrontCsv, Csv, () => FrontCsv.Write(run.Front));
        if (run is { WithCases: true, Overview: OverviewFront overview })
        {
            OverviewModel recommended = (overview.Grouped ?? overview).Recommended;
            yield return new ResultFile(ResultPaths.Cases, Csv, () => CasesCsv.Write(recommended.ToSdag(), run.Log));
        }

        if (run.Deadlines is { } deadlines)
        {
            yield return new ResultFile(ResultPaths.DeadlinesJson, "application/json", () => deadlines.Json);
            yield return new ResultFile(ResultPaths.DeadlinesCsv, Csv, () => deadlines.Csv);
        }

        if (run.Changes is not null)
        {
            yield return new ResultFile(ResultPaths.Changes, "application/json", () => ChangesJson.Write(run.Changes));
        }
    }

    private static IEnumerable<ResultFile> FilesOf(ReportMaps maps, string folder, int size, Func<Sdag> model)
    {
        (Lazy<Drawing?> drawing, bool inReport) = folder == ResultPaths.ModelsFolder
            ? maps.Find("model", size, model, MapKind.Strict)
            : maps.Find(folder, size, model, MapKind.Overview);
        return FormatsOfEachModel.Select(format => new ResultFile(
            ResultPaths.Of(folder, size, format),
            format.ContentType,
            () => format == ModelFormats.Svg ? drawing.Value!.Svg() : format.Write(drawing.Value!.Model))
        {
            InReport = inReport && format == ModelFormats.Svg,
        });
    }
}
