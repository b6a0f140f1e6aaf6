using System.CommandLine;
using System.Text.Json;
using Gaspd.Cli.Arguments;
using Gaspd.Formats;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;
using Gaspd.Reports.Results;

namespace Gaspd.Cli.Commands;

internal static class InspectCommand
{
    private const int ShownVariants = 10;
    private const int ShownSteps = 12;
    private const int ShownValues = 3;
    private const int MaxNameLength = 80;

    public static Command Create()
    {
        var log = new LogArgument();
        var json = new Option<bool>("--json") { Description = "Print JSON." };
        var command = new Command("inspect", "Shows how a log is understood.") { log, json };
        var flags = new OptionFlags(command, OptionGroups.Reading);
        command.SetAction(parsed =>
        {
            LogOptions options =
                flags.Read(parsed).Log with { TracesOnly = true, AttributeScope = AttributeScope.Counts };
            if (parsed.GetValue(json))
            {
                var summary = LogSummary.Of(log.Read(parsed, options, CancellationToken.None));
                using Stream output = Console.OpenStandardOutput();
                output.Write(JsonText.File(writer =>
                    JsonSerializer.Serialize(writer, summary, ResultJsonContext.Default.LogSummary)));
            }
            else
            {
                Describe(LogSummary.Of(LogReader.Read(parsed.GetRequiredValue(log), options)), Console.Out);
            }
        });
        return command;
    }

    private static void Describe(LogSummary log, TextWriter output)
    {
        LogReading reading = log.Reading;
        output.WriteLine(
            $"{Plain(log.Name)}: {Wording.Count(log.Cases, "case")}, {Wording.Count(log.Events, "event")}, "
                + $"{Wording.Count(log.Activities, "activity", "activities")}, "
                + $"{Wording.Count(log.Variants, "variant")}");
        output.WriteLine();
        Fact("Format", reading.Compression is null ? reading.Format : $"{reading.Format} in {reading.Compression}");
        Fact("Encoding", reading.Encoding);
        Fact("Separator", reading.Separator is "\t" ? "tab" : reading.Separator);
        Fact("Sheet", reading.Sheet);
        Fact("Columns", reading.Columns.Count > 0 ? Wording.List(reading.Columns) : null);
        Fact("Case", reading.Case);
        Fact("Activity", reading.Activity);
        Fact("Order", reading.Timestamp is null ? "as in the file" : $"by {reading.Timestamp}");
        Fact("Start", reading.StartTimestamp);
        Fact("Date format", reading.DateFormat);
        Fact("Times", reading.NoTimes);
        Fact("Filters", reading.Filter?.Message);
        foreach (LogWarning warning in reading.Warnings)
        {
            Fact("Warning", warning.Message);
        }

        foreach ((int index, AttributeSummary attribute) in (log.Attributes ?? []).Index())
        {
            string count = attribute.Distinct is int distinct ? Wording.Count(distinct, "value") : "very many values";
            string values = Wording.List(attribute.Values.Take(ShownValues).Select(value => value.Value));
            Fact(
                index == 0 ? "Attributes" : "",
                $"{Plain(attribute.Name)}: {attribute.Kind}, {count}{(values.Length > 0 ? ", such as " : "")}{values}");
        }

        output.WriteLine();
        output.WriteLine("      cases   share   most frequent variants");
        foreach ((IReadOnlyList<string> trace, int count) in log.TopVariants.Take(ShownVariants))
        {
            string steps = trace.Count == 0 ? "(no events)" : string.Join(" > ", trace.Take(ShownSteps).Select(Plain));
            string rest = trace.Count > ShownSteps ? $" > … ({Wording.Count(trace.Count, "event")})" : "";
            output.WriteLine(
                FormattableString.Invariant($"{count,11:N0}{(double)count / log.Cases,8:0.0%}   {steps}{rest}"));
        }

        void Fact(string name, string? value)
        {
            if (value is not null)
            {
                output.WriteLine($"{name,-13}{Wording.OneLine(value, int.MaxValue)}");
            }
        }
    }

    // A name must not steer the terminal, nor break the table.
    private static string Plain(string name) => Wording.OneLine(name, MaxNameLength);
}
