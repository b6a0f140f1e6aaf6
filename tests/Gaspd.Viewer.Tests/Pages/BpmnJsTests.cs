using System.Text;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Formats.Exports;
using Gaspd.LocalHost.Azurite;

namespace Gaspd.Viewer.Tests.Pages;

public sealed class BpmnJsTests(Site site)
{
    private const string Import = """
        async (xml) => {
          const viewer = new BpmnJS({ container: document.body });
          const { warnings } = await viewer.importXML(xml);
          const drawn = viewer.get("elementRegistry").filter((element) => element.type === "bpmn:Task");
          viewer.destroy();
          return [warnings.map((warning) => warning.message), drawn.map((task) => task.businessObject.name)];
        }
        """;

    [Fact]
    public async Task Bpmn_js_opens_every_kind_of_map_with_no_warning_and_draws_each_activity()
    {
        var replay = new LogReplay(QuickRun.Sample.Log);
        Sdag[] maps =
        [
            replay.Count(QuickRun.Sample.Overview!.Models[^1].ToSdag(), MapKind.Overview),
            replay.Count(QuickRun.Sample.Front.Models[^1].ToSdag(), MapKind.Strict),
            DrawnModels.Tangle(1, 30, 60),
            .. ((string[])["one arc", "self-loops", "awkward names", "awkward group"]).Select(DrawnModels.Named),
        ];
        await using Tab tab = await site.OpenAsync("about:blank");
        await tab.Page.AddScriptTagAsync(new() { Path = await InstallAsync() });

        foreach (Sdag map in maps)
        {
            string[][] found =
                await tab.Page.EvaluateAsync<string[][]>(Import, Encoding.UTF8.GetString(BpmnWriter.Write(map)));
            Assert.Empty(found[0]);
            Assert.Equal(
                map.Nodes.SelectMany(node => node.Labels).Order(StringComparer.Ordinal),
                found[1].Order(StringComparer.Ordinal));
        }
    }

    private static async Task<string> InstallAsync()
    {
        var package = new NpmPackage("bpmn-js", "18.31.1");
        string script = Path.Combine(package.Folder, "node_modules", "bpmn-js", "dist", "bpmn-viewer.development.js");
        Assert.Null(await package.InstallAsync(
            AzuriteInstallation.FindOnPath("npm")!, () => File.Exists(script), Site.Cancellation));
        return script;
    }
}
