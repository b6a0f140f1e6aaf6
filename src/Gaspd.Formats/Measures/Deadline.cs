using System.Text.Json;
using Gaspd.Core;
using Gaspd.Core.Cases;
using Gaspd.Core.Measures;
using Gaspd.Core.Times;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Readers;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Measures;

/// <summary>A clock with a limit, which every run of a log judges.</summary>
/// <param name="Name">What results and alerts call it.</param>
/// <param name="Settings">The JSON object that it was given as.</param>
/// <param name="Options">Its start and stop, and any filters and working hours of its own.</param>
/// <param name="Question">Its limit, and what cancels it.</param>
internal sealed record Deadline(string Name, JsonElement Settings, LogOptions Options, MeasureOptions Question)
{
    /// <summary>Judges the cases that a run's options choose.</summary>
    /// <param name="file">All cases of the log.</param>
    /// <param name="run">The run's options.</param>
    /// <exception cref="BadInputException">The deadline does not fit the log. The message names it.</exception>
    public MeasureAnswer Judge(CaseFile file, LogOptions run)
    {
        // A rare cancellation may not have happened yet, so a name that the log lacks is no error.
        string[] unseen = [.. new[] { Options.Start, Options.Stop, Question.Cancel }.OfType<string>()
            .SelectMany(list => ValueList.Split("deadlines", list)).Select(NameDecoder.Composed)
            .Except(file.Table.Activities)];
        try
        {
            // --ends-with is there to leave out open cases, which are just what a deadline is about.
            CaseFile chosen = file.Filter(run with { EndsWith = null, Hide = null, MergeRepeats = false });
            CaseTable table = chosen.Table with
            {
                Activities = [.. file.Table.Activities, .. unseen],
                Calendar = (
                    run with { Hours = Options.Hours ?? run.Hours, Holidays = Options.Holidays ?? run.Holidays })
                    .Calendar(),
            };
            chosen = new CaseFile(file.Name, new(table, chosen.Cases.Cases), file.Reading with { Warnings = [] })
                .Filter(Options with { MayKeepNone = true, AnonymousErrors = run.AnonymousErrors });
            MeasureAnswer answer = LogMeasure.Answer(chosen, Options, Question with { Every = $"{PeriodFor(table)}" });
            answer.Summary.Warnings =
            [
                .. unseen.Select(name => $"{Wording.Quote(name)} has not occurred in the log. "
                    + Wording.Suggest(name, file.Table.Activities).TrimEnd()),
                .. answer.Summary.Warnings,
            ];
            return answer;
        }
        catch (BadInputException refusal)
        {
            throw Refusal(Name, refusal);
        }
    }

    public static BadInputException Refusal(string name, Exception cause) =>
        new($"The deadline {Wording.Quote(name)} cannot be used. {cause.Message}", cause);

    private static Period PeriodFor(CaseTable table) => PeriodGroups.Fitting(table.NewestTime
        - table.Times.Times.Where(time => time != EventTimes.None).DefaultIfEmpty(table.NewestTime).Min());
}
