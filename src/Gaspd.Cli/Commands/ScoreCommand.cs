using System.CommandLine;
using System.Globalization;
using System.Text;
using Gaspd.Cli.Arguments;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Formats;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Models;
using Gaspd.Formats.Options;
using Gaspd.Reports.Results;

namespace Gaspd.Cli.Commands;

internal static class ScoreCommand
{
    public static Command Create()
    {
        var file =
            new Argument<string>("MODEL") { Description = "One of our model files, or Entropia's .sdfa or .json." };
        var log = new LogArgument();
        var json = new Option<bool>("--json") { Description = "Print JSON." };
        var cases = new Option<string>("--cases")
        {
            Description = "Also write a CSV file with a row per case.",
            HelpName = "FILE",
        };
        var command = new Command(
            "score", "Measures a model's size, relevance and coverage on a log.") { file, log, json, cases };
        var flags = new OptionFlags(command, OptionGroups.Reading);
        command.SetAction(parsed =>
        {
            LogOptions options = flags.Read(parsed).Log with { KeepCaseIds = parsed.GetValue(cases) is not null };
            Sdag model = ModelReader.Read(parsed.GetRequiredValue(file));
            EventLog events = log.Read(parsed, options, CancellationToken.None).Log;
            if (parsed.GetValue(cases) is string path)
            {
                ModelWriter.WriteFile(path, CasesCsv.Write(model, events));
            }

            Score score = EntropicRelevance.Of(model, events);
            StepwiseScore? stepwise = model.IsDeterministic ? new LogReplay(events).Score(model) : null;
            Console.Write(
                parsed.GetValue(json)
                    ? Json(model, score, stepwise)
                    : Describe(model, score, stepwise) + Environment.NewLine);
        });
        return command;
    }

    public static string Describe(Sdag model, Score score, StepwiseScore? stepwise = null)
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        string text = string.Create(
            invariant,
            $"size {model.Size}, relevance {score.Relevance:F6} bits per case, coverage {score.Coverage:0.00%}");
        text += model.HasGroups ? " (with each group as members that may follow each other freely)" : "";
        return stepwise is (double bits, double share)
            ? string.Create(
                invariant,
                $"{text}{Environment.NewLine}stepwise relevance {bits:F6} bits per case, step coverage {share:0.00%}")
            : text;
    }

    private static string Json(Sdag model, Score score, StepwiseScore? stepwise) =>
        Encoding.UTF8.GetString(JsonText.File(json =>
        {
            json.WriteStartObject();
            json.WriteNumber("size", model.Size);
            FrontJson.WriteScores(json, score, null);
            if (stepwise is not null)
            {
                OverviewJson.WriteScore(json, stepwise.Value);
            }

            json.WriteEndObject();
        }));
}
