using System.CommandLine;
using Gaspd.Cli.Arguments;
using Gaspd.Cli.Output;
using Gaspd.Core;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Readers;
using Gaspd.Formats.Measures;
using Gaspd.Formats.Models;
using Gaspd.Formats.Options;

namespace Gaspd.Cli.Commands;

internal static class MeasureCommand
{
    public static Command Create()
    {
        var log = new LogArgument();
        var json = new Option<bool>("--json") { Description = "Print JSON." };
        Option<string> rows = Text("out", "FILE.csv", "Also write all rows to a CSV file.");
        Option<string> cases = Text("cases", "FILE", "Also write a CSV file with a row per started case.");
        Dictionary<string, Option<string>> questions = MeasureOptions.Table
            .ToDictionary(option => option.Name, option => Text(option.Name, option.ValueName, option.Description));
        var command = new Command("measure", "Says how long cases take, how often they are late, and for whom.")
        {
            log, json, rows, cases,
        };
        Array.ForEach([.. questions.Values], command.Options.Add);
        var flags = new OptionFlags(command, OptionGroups.Reading);
        command.SetAction(parsed =>
        {
            var question = MeasureOptions.Read(name => parsed.GetValue(questions[name]));
            LogOptions options = flags.Read(parsed).Log with { KeepCaseIds = parsed.GetValue(cases) is not null };
            if (parsed.GetValue(rows) is string name && !name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
            {
                throw new BadInputException("--out writes CSV, so its file must end in .csv. For JSON, give --json.");
            }

            CaseFile file = LogMeasure.Read(parsed.GetRequiredValue(log), question, options, CancellationToken.None);
            MeasureAnswer answer = LogMeasure.Answer(file, options, question);
            LogArgument.Tell(answer.Summary.Warnings, file.Reading.Filter);
            if (parsed.GetValue(rows) is string rowsPath)
            {
                ModelWriter.WriteFile(
                    rowsPath, MeasureCsv.Rows(LogMeasure.Answer(file, options, question, int.MaxValue)));
            }

            if (parsed.GetValue(cases) is string casesPath)
            {
                ModelWriter.WriteFile(casesPath, MeasureCsv.Cases(answer));
            }

            if (parsed.GetValue(json))
            {
                using Stream output = Console.OpenStandardOutput();
                output.Write(MeasureJson.Write(answer));
            }
            else
            {
                MeasureText.Print(answer, options, Console.Out);
            }
        });
        return command;
    }

    private static Option<string> Text(string name, string valueName, string description) =>
        new($"--{name}") { HelpName = valueName, Description = description };
}
