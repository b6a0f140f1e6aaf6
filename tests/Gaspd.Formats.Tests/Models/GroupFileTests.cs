using System.Text;
using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Formats.Models;

namespace Gaspd.Formats.Tests.Models;

public class GroupFileTests
{
    private const string Members = """[{"label":"b"},{"label":"c"}]""";
    private const string Onward = """{"from":1,"to":2,"probability":1}""";

    [Fact]
    public void A_group_needs_no_frequency_and_no_counts()
    {
        Sdag map = Read(Members, Onward);

        Assert.Equal((7, NodeKind.Group), (map.Size, map.Nodes[1].Kind));
        Assert.Equal(["b", "c"], map.Nodes[1].Members.Select(member => member.Label));
    }

    [Fact]
    public void A_counted_map_comes_back_whole_from_a_file_of_version_2()
    {
        var builder = new EventLogBuilder();
        builder.AddCase([.. "bxc".Select(letter => builder.Activity($"{letter}"))], [20, 30, 50], null, [10, 25, 40]);
        Sdag counted = new LogReplay(builder.Build()).Count(Read(Members, Onward), MapKind.Overview);

        byte[] file = ModelJson.Write(counted);
        Sdag read = ModelReader.Read(new MemoryStream(file));

        Assert.Contains("\"formatVersion\": 2", Encoding.UTF8.GetString(file), StringComparison.Ordinal);
        Assert.Equal(counted.Nodes, read.Nodes);
        Assert.Equal(counted.Escapes, read.Escapes);
        Assert.Equal(2, read.Nodes[1].Work!.Value.Count);
        Assert.Equal(file, ModelJson.Write(read));
    }

    [Theory]
    [InlineData("""[{"label":"b"}]""", Onward, "two or more members")]
    [InlineData("""[{"label":"b"},{"label":"b"}]""", Onward, "named once")]
    [InlineData("""["b","c"]""", Onward, "needs \"label\"")]
    [InlineData(Members, """{"from":1,"to":1,"probability":0.5},{"from":1,"to":2,"probability":0.5}""", "to itself")]
    public void A_faulty_group_is_refused_with_its_cause(string members, string arcs, string cause) => Assert.Contains(
        cause, Assert.Throws<BadInputException>(() => Read(members, arcs)).Message, StringComparison.Ordinal);

    private static Sdag Read(string members, string arcs) => ModelReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(
        $$"""
        {"formatVersion":2,
         "nodes":[{"id":0,"kind":"input"},{"id":1,"kind":"group","members":{{members}}},{"id":2,"kind":"output"}],
         "arcs":[{"from":0,"to":1,"probability":1},{{arcs}}]}
        """)));
}
