using Gaspd.Core;
using Gaspd.Core.Cases;
using Gaspd.Core.Measures;
using Gaspd.Core.Times;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Attributes;
using Gaspd.Formats.Logs.Filters;
using Gaspd.Formats.Logs.Readers;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Measures;

/// <summary>Answers how long cases take, how often they are late, and for whom. It makes no search.</summary>
public static class LogMeasure
{
    /// <summary>Reads the log in a file or folder, and measures the cases that pass its filters.</summary>
    /// <exception cref="BadInputException">The log cannot be read, or an option does not fit it.</exception>
    public static Measurement Of(
        string path, MeasureOptions question, LogOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(question);
        options ??= new();
        return Answer(Read(path, question, options, cancellation), options, question).Summary;
    }

    /// <summary>The filtered cases of a file, with the attribute that a question needs.</summary>
    internal static CaseFile Read(
        string path, MeasureOptions question, LogOptions options, CancellationToken cancellation)
    {
        Validate(question, options.Calendar());
        options = options with { IsMeasured = true, Attributes = question.By is string name ? [name] : [] };
        return LogReader.ReadTable(path, options, cancellation).Filter(options);
    }

    /// <summary>Measures cases that are chosen already.</summary>
    /// <param name="file">The cases.</param>
    /// <param name="clock">The options that name the clock's start and stop.</param>
    /// <param name="question">What to count.</param>
    /// <param name="maxRows">The most values that get a row each.</param>
    /// <exception cref="BadInputException">An option does not fit the log.</exception>
    internal static MeasureAnswer Answer(
        CaseFile file, LogOptions clock, MeasureOptions question, int maxRows = ValueGroups.MaxRows)
    {
        CaseTable table = file.Table;
        Validate(question, table.Calendar);
        string? timed = clock.Start is not null ? "start" : clock.Stop is not null ? "stop"
            : question.Within is not null ? "within" : question.Cancel is not null ? "cancel"
            : question.Every is not null ? "every" : null;
        if (timed is not null && file.Reading.NoTimes is string cause)
        {
            throw new BadInputException($"--{timed} needs times. {cause}");
        }

        var clocks = new CaseClocks(
            file.Cases,
            new Clock(Shown("start", clock.Start), Shown("stop", clock.Stop), Shown("cancel", question.Cancel)),
            question.Within is string limit ? table.Calendar.Ticks("within", limit) : null);
        AttributeColumn? attribute = question.By is string name ? table.Named("by", name)[0] : null;
        CaseGroups? groups = attribute is not null ? ValueGroups.Of(file.Cases, attribute, At(table, question), maxRows)
            : PeriodOf(question) is Period period
                ? PeriodGroups.Of([.. clocks.Readings.Select(reading => reading.Start)], period, table.Calendar.Zone)
            : null;
        var answer = new MeasureAnswer(
            clocks, clocks.Summarise(table.MembersOf("outcome", question.Outcome), groups), question, attribute);
        answer.Summary.Warnings =
            [.. file.Reading.Warnings.Select(warning => warning.Message), .. Notes(answer, file.Reading)];
        return answer;

        bool[]? Shown(string option, string? list) =>
            table.MembersOf(option, list) is not bool[] members ? null
            : members.Where((member, code) => member && file.Cases.Hidden?[code] == true).Any()
                ? throw new BadInputException($"--{option} names an activity that --hide leaves out.")
            : members;
    }

    private static IEnumerable<string> Notes(MeasureAnswer answer, LogReading reading)
    {
        if (reading.NoTimes is string cause)
        {
            yield return $"No case could be timed. {cause}";
        }

        if (answer.Clocks.Readings.Count(one => one.State == ClockState.Untimed) is > 0 and int untimed)
        {
            yield return $"{Wording.Count(untimed, "case")} could not be timed, since an event lacks its time.";
        }

        if (answer.By?.Typed.Value.Doubt is string doubt)
        {
            yield return $"The values of {Wording.Quote(answer.By.Name)} can be read in two ways. {doubt}.";
        }
    }

    private static int? At(CaseTable table, MeasureOptions question) =>
        question.At is string activity ? table.CodesOf("at", ValueList.Join([activity.Trim()]))[0] : null;

    private static Period? PeriodOf(MeasureOptions question) =>
        question.Every is not string text ? null
        : Enum.GetNames<Period>().Contains(text.Trim(), StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<Period>(text, ignoreCase: true)
        : throw new BadInputException($"--every must be day, week, month, quarter or year, not {Wording.Quote(text)}.");

    private static void Validate(MeasureOptions question, WorkingCalendar calendar)
    {
        _ = question.Within is null ? 0 : calendar.Ticks("within", question.Within);
        if (PeriodOf(question) is not null && question.By is not null)
        {
            throw new BadInputException("--by and --every both say what the rows are. Give one of them.");
        }

        if (question is { At: not null, By: null })
        {
            throw new BadInputException("--at says where to take the value of --by from, so it needs --by.");
        }
    }
}
