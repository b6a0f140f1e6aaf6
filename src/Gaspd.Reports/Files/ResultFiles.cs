using Gaspd.Core.Models;
using Gaspd.Core.Overview;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;
using Gaspd.Formats.Models;
using Gaspd.Reports.Pages;
using Gaspd.Reports.Results;

namespace Gaspd.Reports.Files;

/// <summary>The files of a run. They hold no time or id, so the same log and settings give the same bytes.</summary>
internal static class ResultFiles
{
    private static readonly ModelFormat[] FormatsOfEachModel = [ModelFormats.Json, ModelFormats.Dot, ModelFormats.Svg];

    /// <summary>
    /// Every file but <see cref="FrontJson"/>, always in the same order. Nothing is computed until it is rendered.
    /// </summary>
    public static IEnumerable<ResultFile> Of(RunResult run)
    {
        yield return new ResultFile(ResultPaths.FrontCsv, "text/csv; charset=utf-8", () => FrontCsv.Write(run.Front));

        var replay = new LogReplay(run.Log);
        Dictionary<FrontModel, Lazy<byte[]>> kept = ReportHtml.ModelsOf(run.Front)
            .ToDictionary(model => model, model => new Lazy<byte[]>(() => ModelFormats.Svg.Write(model.ToSdag())));
        foreach (FrontModel model in run.Front.Models)
        {
            var sdag = new Lazy<Sdag>(() => replay.Count(model.ToSdag(), MapKind.Strict));
            foreach (ModelFormat format in FormatsOfEachModel)
            {
                Lazy<byte[]>? picture = format == ModelFormats.Svg ? kept.GetValueOrDefault(model) : null;
                yield return new ResultFile(
                    ResultPaths.Of(model, format), format.ContentType, () => picture?.Value ?? format.Write(sdag.Value))
                {
                    InReport = picture is not null,
                };
            }
        }

        foreach (OverviewModel model in run.Overview?.Models ?? [])
        {
            var sdag = new Lazy<Sdag>(() => replay.Count(model.ToSdag(), MapKind.Overview));
            foreach (ModelFormat format in FormatsOfEachModel)
            {
                yield return new ResultFile(
                    ResultPaths.Of(model, format), format.ContentType, () => format.Write(sdag.Value));
            }
        }

        if (run is { WithCases: true, Overview: OverviewFront overview })
        {
            yield return new ResultFile(
                ResultPaths.Cases,
                "text/csv; charset=utf-8",
                () => CasesCsv.Write(overview.Recommended.ToSdag(), run.Log));
        }

        if (run.Changes is not null)
        {
            yield return new ResultFile(ResultPaths.Changes, "application/json", () => ChangesJson.Write(run.Changes));
        }

        yield return new ResultFile(
            ResultPaths.Report,
            "text/html; charset=utf-8",
            () => ReportHtml.Write(run, model => kept[model].Value)) { InReport = true };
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
}
