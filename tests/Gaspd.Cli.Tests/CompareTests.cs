using System.Text.Json.Nodes;

namespace Gaspd.Cli.Tests;

public sealed class CompareTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_change_is_printed_written_and_shown_as_text()
    {
        string output = (await CompareAsync(Log("before", 0), Log("after", 60))).Succeeded();

        JsonNode changes = JsonNode.Parse(File.ReadAllText(folder.PathOf("out/changes.json")))!;
        JsonNode change = Assert.Single(changes["changes"]!.AsArray())!;
        Assert.Equal((1, true), ((int)changes["formatVersion"]!, (bool)changes["changed"]!));
        Assert.Equal(
            ("activity", null, "<b>Check", 1, 0.7),
            (
                (string?)change["kind"],
                (string?)change["from"],
                (string?)change["to"],
                (double)change["before"]!,
                (double)change["after"]!));
        Assert.Contains("1. 70% of cases include <b>Check, down from 100%.", output);
        Assert.Contains("70% of cases include &lt;b&gt;Check", File.ReadAllText(folder.PathOf("out/report.html")));
    }

    [Fact]
    public async Task Filters_apply_to_both_logs_and_no_change_is_no_failure()
    {
        string output = (await CompareAsync(Log("before", 20), Log("after", 90), "--with", "<b>Check")).Succeeded();

        Assert.Contains(
            "No change was found in the activities or their order that is both large and unlikely to be chance. "
            + "Cases: 180 before and 110 after. Waits and durations were not compared",
            output);
        Assert.False((bool)JsonNode.Parse(File.ReadAllText(folder.PathOf("out/changes.json")))!["changed"]!);
    }

    [Fact]
    public async Task Chosen_cases_are_compared_with_the_rest()
    {
        string log = folder.Write("log.csv", "case,activity,Region\n" + string.Concat(Enumerable.Range(0, 200)
            .Select(id => $"{id},{(id % 4 == 0 ? "Reject" : "Pay")},{(id % 2 == 0 ? "<i>North" : "South")}\n")));

        string output = (await CompareAsync(log, "--rest", "--with", "Reject")).Succeeded();

        JsonNode changes = JsonNode.Parse(File.ReadAllText(folder.PathOf("out/changes.json")))!;
        JsonNode found = Assert.Single(changes["attributes"]!.AsArray())!;
        Assert.Equal(
            ("Region", "<i>North", 1), ((string?)found["name"], (string?)found["value"], (int)found["after"]!));
        Assert.Contains("100% of the chosen cases have Region = <i>North, against 33% for the rest.", output);
        Assert.Contains("Region = &lt;i&gt;North", File.ReadAllText(folder.PathOf("out/report.html")));
        Assert.Contains("no rest", (await CompareAsync(log, "--rest")).Refused());
        Assert.Contains("two logs, or one", (await CompareAsync(log)).Refused());
    }

    [Fact]
    public async Task A_refusal_ends_with_the_command_line_of_the_best_guess() => Assert.Matches(
        "gaspd inspect .*odd.csv.? --case Ding --activity 'Was nun'$",
        (await GaspdCommand.RunAsync(["inspect", folder.Write("odd.csv", "Ding,Was nun\n1,a\n1,b\n")]))
            .Refused().Trim());

    [Fact]
    public async Task Bad_input_names_its_log()
    {
        string other = folder.Write("other.csv", "case,activity\n1,x\n1,y\n");

        Assert.Matches(
            "'before.csv' with 'other.csv'.*no activity in common",
            (await CompareAsync(Log("before", 0), other)).Refused());
        Assert.Contains("other.csv: ", (await CompareAsync(Log("before", 0), other, "--with", "Pay")).Refused());
    }

    private Task<GaspdCommand> CompareAsync(params string[] arguments) =>
        GaspdCommand.RunAsync(["compare", .. arguments, "--out", folder.PathOf("out")]);

    private string Log(string name, int skipping) => folder.Write(
        $"{name}.csv",
        "case,activity\n"
            + string.Concat(Enumerable.Range(0, 200)
                .Select(id => $"{id},Order\n{(id < skipping ? "" : $"{id},<b>Check\n")}{id},Pay\n")));
}
