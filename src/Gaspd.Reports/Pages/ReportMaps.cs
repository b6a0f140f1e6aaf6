using Gaspd.Core.Models;
using Gaspd.Core.Overview;
using Gaspd.Core.Search;
using Gaspd.Formats.Pictures;
using Gaspd.Reports.Results;

namespace Gaspd.Reports.Pages;

/// <summary>
/// The maps that a run's report holds, by view and size. Each is counted and laid out once, on first use, for both the
/// report and its own files.
/// </summary>
internal sealed class ReportMaps
{
    // The slider maps are only there to compare with, so one for every few models is enough.
    private const int SliderSpacing = 4;

    private readonly OrderedDictionary<(string View, int Size), Lazy<Drawing?>> maps = [];
    private readonly (string View, int Size) opening;

    public ReportMaps(RunResult run)
    {
        Sheets = MapSheets.For(run.Log, run.Settings);
        AddStrict(run.Front);
        opening = run.Overview is null ? ("model", run.Front.Models[run.Front.Knee].Size)
            : run.Overview.Grouped is null ? AddOverview(run.Overview, smallest: 60)
            : AddGrouped(run.Overview, run.Overview.Grouped);
    }

    public MapSheets Sheets { get; }

    /// <summary>The map that the report opens on.</summary>
    public Drawing Opening => maps[opening].Value!;

    /// <summary>A map has no drawing if it is another view's map of that size. The page then shows that.</summary>
    public IReadOnlyList<KeyValuePair<(string View, int Size), Lazy<Drawing?>>> All => maps;

    /// <summary>Every small model, and a spread of the rest, keep the file small enough to mail.</summary>
    public static T[] Thin<T>(IReadOnlyList<T> models, T first, int smallest, int spread)
        where T : class
    {
        int rest = models.Count - smallest;
        HashSet<int> larger = [.. Enumerable.Range(1, spread).Select(step => smallest - 1 + (step * rest / spread))];
        return [.. models.Where((model, index) => index < smallest || larger.Contains(index) || model == first)];
    }

    /// <summary>
    /// A front's map. One that the report does not hold is not kept, since a large front's come to hundreds of
    /// megabytes.
    /// </summary>
    public (Lazy<Drawing?> Drawing, bool InReport) Find(string view, int size, Func<Sdag> model, MapKind kind) =>
        maps.TryGetValue((view, size), out Lazy<Drawing?>? held)
            ? (held, true)
            : (new(() => Draw(model(), kind)), false);

    private void AddStrict(Front front)
    {
        foreach (FrontModel model in Thin(front.Models, front.Models[front.Knee], smallest: 100, spread: 20))
        {
            Add("model", model.Size, () => Draw(model.ToSdag(), MapKind.Strict));
            Add("dfg", model.Size, () =>
                model.ToSdag().ToDfg() is var dfg && dfg.Size < model.Size ? Draw(dfg, MapKind.Strict) : null);
            if (front.Baseline.LastOrDefault(rival => rival.Size <= model.Size) is FrontModel rival)
            {
                Add("dfvm", rival.Size, () => Draw(rival.ToSdag(), MapKind.Strict));
            }
        }
    }

    private (string View, int Size) AddGrouped(OverviewFront overview, OverviewFront front)
    {
        AddOverview(overview, smallest: 30);
        foreach (OverviewModel model in Thin(front.Models, front.Recommended, smallest: 60, spread: 10))
        {
            // One without groups is the overview's map of that size.
            Add(ViewOf(model), model.Size, () => Draw(model.ToSdag(), MapKind.Overview));
            Add("grouped", model.Size, () => null);
        }

        return (ViewOf(front.Recommended), front.Recommended.Size);

        static string ViewOf(OverviewModel model) => model.Graph.HasGroups ? "grouped" : "overview";
    }

    private (string View, int Size) AddOverview(OverviewFront front, int smallest)
    {
        OverviewModel[] models = Thin(front.Models, front.Recommended, smallest, spread: 10);
        foreach ((int index, OverviewModel model) in models.Index())
        {
            Add("overview", model.Size, () => Draw(model.ToSdag(), MapKind.Overview));
            if ((index % SliderSpacing == 0 || model == front.Recommended || model == models[^1])
                && front.Baseline.LastOrDefault(rival => rival.Size <= model.Size) is OverviewModel rival)
            {
                bool same = models.Any(other => (other.Size, other.Score) == (rival.Size, rival.Score));
                Add("sliders", rival.Size, () => same ? null : Draw(rival.ToSdag(), MapKind.Overview));
            }
        }

        return ("overview", front.Recommended.Size);
    }

    private void Add(string view, int size, Func<Drawing?> draw) => maps.TryAdd((view, size), new(draw));

    private Drawing Draw(Sdag map, MapKind kind) => new(Sheets.Count(map, kind));
}
