using System.Drawing;
using System.Text;
using System.Xml.Linq;
using Gaspd.Core.Models;
using Gaspd.Formats.Exports;

namespace Gaspd.Formats.Tests.Exports;

public sealed class BpmnTests
{
    [Fact]
    public void A_group_is_an_ad_hoc_subprocess_and_a_choice_an_exclusive_gateway()
    {
        XElement process = XElement.Parse(Encoding.UTF8.GetString(BpmnWriter.Write(DrawnModels.Grouped("b", "a"))))
            .Elements().First();
        Dictionary<string, string> names = process.Elements().Where(element => element.Attribute("id") is not null)
            .ToDictionary(
                element => (string)element.Attribute("id")!,
                element => $"{element.Name.LocalName} {(string?)element.Attribute("name")}".Trim());

        Assert.Equal(
            [
                "startEvent > task first", "task first > exclusiveGateway",
                "exclusiveGateway > adHocSubProcess in any order ~90", "exclusiveGateway > exclusiveGateway ~10",
                "adHocSubProcess in any order > exclusiveGateway", "task last > endEvent",
                "exclusiveGateway > task last",
            ],
            Named(process, "sequenceFlow").Select(flow => string.Join(
                ' ',
                names[(string)flow.Attribute("sourceRef")!],
                ">",
                names[(string)flow.Attribute("targetRef")!],
                (string?)flow.Attribute("name")).Trim()));
        Assert.Equal(
            ["b", "a"],
            Named(Named(process, "adHocSubProcess").Single(), "task").Select(task => (string?)task.Attribute("name")));
    }

    [Fact]
    public void Shapes_keep_apart_and_flows_run_square_from_edge_to_edge_without_cutting_one()
    {
        IEnumerable<Sdag> models = Enumerable.Range(0, 40)
            .Select(seed => DrawnModels.Tangle(seed, 2 + seed, seed * (seed % 4)))
            .Concat(((string[])["one arc", "self-loops", "long group"]).Select(DrawnModels.Named));
        Assert.All(models, model =>
        {
            var graph = new BpmnGraph(model);
            var layout = new BpmnLayout(graph);
            Assert.All(layout.Shapes, shape => Assert.Single(layout.Shapes, shape.IntersectsWith));
            foreach ((SdagArc flow, Point[] route) in graph.Flows.Arcs.Zip(layout.Routes))
            {
                Assert.True(Touches(route[0], flow.From) && Touches(route[^1], flow.To));
                foreach ((Point from, Point to) in route.Zip(route[1..]))
                {
                    var line = Rectangle.Union(new(from, default), new(to, default));
                    Assert.True(from.X == to.X ^ from.Y == to.Y);
                    Assert.DoesNotContain(
                        layout.Shapes, shape => Rectangle.Inflate(shape, -1, -1).IntersectsWith(line));
                }
            }

            bool Touches(Point point, int element) => Rectangle.Inflate(layout.Shapes[element], 1, 1).Contains(point);
        });
    }

    private static IEnumerable<XElement> Named(XElement parent, string name) =>
        parent.Elements(parent.Name.Namespace + name);
}
