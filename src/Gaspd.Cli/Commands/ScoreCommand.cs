using System.CommandLine;
using System.Globalization;
using System.Text;
using Gaspd.Cli.Arguments;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Formats;
using Gaspd.Formats.Models;
using Gaspd.Formats.Options;

namespace Gaspd.Cli.Commands;

internal static class ScoreCommand
{
    public static Command Create()
    {
        var file =
            new Argument<string>("MODEL") { Description = "One of our model files, or Entropia's .sdfa or .json." };
        var log = new LogArgument();
        var json = new Option<bool>("--json") { Description = "Print JSON." };
        var command =
            new Command("score", "Measures a model's size, relevance and coverage on a log.") { file, log, json };
        var flags = new OptionFlags(command, OptionGroups.Reading);
        command.SetAction(parsed =>
        {
            RunOptions options = flags.Read(parsed);
            Sdag model = ModelReader.Read(parsed.GetRequiredValue(file));
            Score score = EntropicRelevance.Of(model, log.Read(parsed, options.Log, CancellationToken.None).Log);
            Console.Write(parsed.GetValue(json) ? Json(model, score) : Describe(model, score) + Environment.NewLine);
        });
        return command;
    }

    public static string Describe(Sdag model, Score score) => string.Create(
        CultureInfo.InvariantCulture,
        $"size {model.Size}, relevance {score.Relevance:F6} bits per case, coverage {score.Coverage:0.00%}");

    private static string Json(Sdag model, Score score) => Encoding.UTF8.GetString(JsonText.File(json =>
    {
        json.WriteStartObject();
        json.WriteNumber("size", model.Size);
        json.WriteNumber("relevance", score.Relevance);
        json.WriteNumber("coverage", score.Coverage);
        json.WriteEndObject();
    }));
}
