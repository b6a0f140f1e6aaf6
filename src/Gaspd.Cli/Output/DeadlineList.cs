using System.Text.Json;
using Gaspd.Formats;

namespace Gaspd.Cli.Output;

/// <summary>Prints a run's deadlines.json, a line for each deadline.</summary>
internal static class DeadlineList
{
    public static void Print(string path, TextWriter output)
    {
        using var file = JsonDocument.Parse(File.ReadAllBytes(path));
        foreach (JsonElement deadline in file.RootElement.GetProperty("deadlines").EnumerateArray())
        {
            int Count(string name) => deadline.GetProperty(name).GetInt32();
            string risk = deadline.GetProperty("noRisk").GetString()
                ?? FormattableString.Invariant($"By estimate, {Count("atRisk"):N0} of those are at risk.");
            output.WriteLine(FormattableString.Invariant(
                $"Deadline {Wording.Quote(deadline.GetProperty("name").GetString()!)}: {Count("within"):N0} in time, ")
                + FormattableString.Invariant(
                    $"{Count("late"):N0} late, {Count("overdue"):N0} overdue, {Count("running"):N0} running.")
                + (Count("running") > 0 ? $" {risk}" : ""));
        }

        output.WriteLine();
    }
}
