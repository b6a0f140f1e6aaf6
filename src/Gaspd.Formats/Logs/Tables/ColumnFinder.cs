using System.Text;
using Gaspd.Core;
using Gaspd.Formats.Logs.Filters;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>
/// Settles a table's columns: by the user's options, else by the reading that <see cref="ReadingWeigher"/> puts first.
/// It warns of a guess, and asks where another reading comes close.
/// </summary>
internal sealed class ColumnFinder(TableSample sample, ReadContext context)
{
    // In points: the lead that settles a choice, the least that a header hints at, and the most that values may object.
    private const double MinLead = 2;
    private const double MinHint = 3;
    private const double MaxMisfit = -3;

    private const double SomeDirection = 0.25;
    private const double ClearDirection = 0.5;
    private const int FewRows = 30;

    private static readonly Role[] Roles =
    [
        new("case", "the case id", ColumnNames.Case, reading => reading.Case),
        new("activity", "the activity", ColumnNames.Activity, reading => reading.Activity),
        new("timestamp", "the time", ColumnNames.Time, reading => reading.Time),
    ];

    private readonly string[] headers = sample.Headers;
    private readonly TableRefusal refusal = new(sample, context);

    /// <summary>Whether a row names a case column and an activity column.</summary>
    public static bool IsHeader(Row row, LogOptions options) => row.Count > 1 && NamesAnEvent(row.Cells(), options);

    public static bool NamesAnEvent(string[] headers, LogOptions options) =>
        (Candidates(headers, options.Case, ColumnNames.Case).Length > 0 || ObjectTypes(headers).Length > 0)
        && Candidates(headers, options.Classifier ?? options.Activity, ColumnNames.Activity).Length > 0;

    /// <summary>Whether headers that name an event only suggest its case or its activity.</summary>
    public static bool IsGuessed(string[] headers, LogOptions options) =>
        (options.Case is null && headers.All(ColumnNames.Case.IsGuess))
            || ((options.Classifier ?? options.Activity) is null && headers.All(ColumnNames.Activity.IsGuess));

    /// <summary>The column of a name: by its exact text, else in any spelling, else behind a prefix.</summary>
    public static int IndexOf(string[] headers, string name)
    {
        string key = NameDecoder.Key(name);
        int found = Array.IndexOf(headers, name.Trim());
        if (found >= 0 || key.Length == 0 || name.AsSpan().ContainsAny('+', ','))
        {
            return found;
        }

        found = Array.FindIndex(headers, header => NameDecoder.Key(header) == key);
        return found >= 0
            ? found
            : Array.FindIndex(headers, header => header.EndsWith($".{name}", StringComparison.Ordinal));
    }

    /// <exception cref="BadInputException">A column is missing, or several are about equally likely.</exception>
    public TableLayout Find()
    {
        LogOptions options = context.Options;
        int[]? givenCase = options.Case is string id ? Named("case", id) : ObjectColumn();
        int[]? givenActivity = options.Classifier is string keys ? Named("classifier", keys)
            : options.Activity is string name ? Named("activity", name)
            : null;
        int[]? givenTime = options.KeepsFileOrder ? []
            : options.Timestamp is string column ? Named("timestamp", column)
            : null;
        List<TableReading> readings = new ReadingWeigher(sample).Weigh(givenCase, givenActivity, givenTime);
        RequireEvents(readings.FirstOrDefault());

        TableReading best = readings[0];
        int[] others = [.. sample.Columns.Except(best.Case.Columns).Except(best.Activity.Columns)];
        var parts = new TimeParts(sample, others, best.Cases);
        int[] clocks = givenTime is null && best.Time.Columns is [int date] ? parts.ClocksFor(date) : [];
        int[] time = [.. best.Time.Columns, .. clocks.Take(1)];
        if ((Roles.Select(role => Doubt(role, readings)).FirstOrDefault(doubt => doubt is not null) ?? Doubt(clocks))
            is string cause)
        {
            throw refusal.Because(cause, Guess(best, time));
        }

        Array.ForEach(Roles, role => WarnOfGuess(role, best));
        if (givenTime is null && time.Length > 0)
        {
            WarnOfOtherTimes(time, parts);
        }

        int[] start = parts.StartFor(time);
        if (context.File is not null && givenTime is null && time is [int only]
            && parts.EmptyEndFor(only) is >= 0 and int end)
        {
            // All work in this file is still under way, but the other files will have its end.
            (time, start) = ([end], time);
        }

        others = [.. others.Except(time)];
        int[] suffixes = time is [.., int clock] ? TimeSuffixes.Find(sample, clock, others, best.Cases, context) : [];
        return new TableLayout(
            headers,
            best.Case.Columns,
            best.Activity.Columns,
            time,
            suffixes,
            start,
            Lifecycle(others),
            Sequence(others));
    }

    private static int[] Candidates(string[] headers, string? option, ColumnNames names) =>
        option is null ? names.Best(headers) : Lookup(headers, option);

    private static int[] Lookup(string[] headers, string list)
    {
        if (IndexOf(headers, list) is >= 0 and int whole)
        {
            return [whole];
        }

        int[] columns = Array.ConvertAll(
            ClassifierKeys.Split(list, key => IndexOf(headers, key) >= 0), key => IndexOf(headers, key));
        return columns.Contains(-1) ? [] : columns;
    }

    private static string[] ObjectTypes(string[] headers) =>
        [.. headers.Where(header => header.StartsWith(TableLayout.ObjectPrefix, StringComparison.Ordinal))
            .Select(header => header[TableLayout.ObjectPrefix.Length..])];

    private static bool IsNumber(string cell) => NumericTime.Parse(cell) is not null;

    private static bool IsTransition(string cell) => LifecycleFilter.IsTransition(Encoding.UTF8.GetBytes(cell));

    /// <summary>The column, or the columns joined by a plus, that an option names.</summary>
    private int[] Named(string option, string value) => Lookup(headers, value) is { Length: > 0 } columns
        ? columns
        : throw (refusal.HasNoHeader
            ? TableRefusal.NoHeader()
            : refusal.Because($"--{option} names {Wording.Quote(value)}, but the table has no such column."));

    private int[]? ObjectColumn() =>
        ObjectTypes(headers) is not [_, ..] types
            || (context.Options.ObjectType is null && !headers.All(ColumnNames.Case.IsGuess)) ? null
        : IndexOf(headers, TableLayout.ObjectPrefix + context.Options.ObjectType) is >= 0 and int column ? [column]
        : throw new BadInputException(
            "An OCEL table has no cases of its own. Choose the objects that become the cases with --object-type: "
            + $"{Wording.List(types)}.").Offering(LogChoices.ObjectTypes, types);

    private void RequireEvents(TableReading? best)
    {
        if (best is not null && ColumnNames.Activity.IsSure(best.Activity.Name) && best.Case.Name > 0)
        {
            return;
        }

        if (best is not { Case.Name: Candidate.Given } && refusal.HasNoHeader)
        {
            throw TableRefusal.NoHeader();
        }

        if (best is not ({ Direction: >= SomeDirection } or { Activity.Name: Candidate.Given })
            && refusal.HasRowPerCase)
        {
            throw refusal.RowPerCase();
        }

        if (best is null)
        {
            bool hasCase = Candidates(headers, context.Options.Case, ColumnNames.Case).Length > 0;
            throw refusal.Because($"No column's header says that it holds {Roles[hasCase ? 1 : 0].What}.");
        }
    }

    /// <summary>Why the best reading cannot be trusted in one role. Null if it can.</summary>
    private string? Doubt(Role role, List<TableReading> readings)
    {
        (TableReading best, Candidate chosen) = (readings[0], role.Of(readings[0]));
        if (chosen is not { Columns: [int column], Name: < Candidate.Given })
        {
            return null;
        }

        bool isKnown = role.Names == ColumnNames.Time || role.Names.Knows(headers[column]);
        if (!isKnown && !IsEvident(chosen, best, isAlone: readings.All(one => role.Of(one).Columns[0] == column)))
        {
            return $"No column's header says that it holds {role.What}.";
        }

        // Beside a name that is usual for the role, a rival with a lesser name must win outright.
        double lead = isKnown ? MinLead : chosen.Name >= MinHint ? MinLead + 1 : MinLead + 2;
        int[] close = [.. readings.TakeWhile(reading => reading.Points > best.Points - lead)
            .Select(role.Of)
            .Where(rival => rival.Columns is [int other] && !GiveOneLog(column, other, role)
                && !(role.Names.Knows(headers[column]) && rival.Name <= chosen.Name - MinLead
                    && (role.Names != ColumnNames.Time || chosen.Fit >= rival.Fit)))
            .Select(rival => rival.Columns[0])];
        return close.Length == 0
            ? null
            : $"Each of {Names([.. close.Union([column]).Order()])} could hold {role.What}.";
    }

    private string? Doubt(int[] clocks) => clocks.All(clock => sample[clock].SequenceEqual(sample[clocks[0]]))
        ? null
        : $"Each of {Names(clocks)} could hold the time of day.";

    // The less a header says, the more the values must show.
    private bool IsEvident(Candidate chosen, TableReading best, bool isAlone)
    {
        bool otherIsSure = ColumnNames.Activity.IsSure(best.Activity.Name) || ColumnNames.Case.IsSure(best.Case.Name);
        bool isOrderly = best.Direction >= SomeDirection || sample.Rows < FewRows;
        return chosen is { Fit: > MaxMisfit, Name: >= 0 } && best.Cases.HasSteps
            && !best.Cases.Describes(best.Activity.Columns[0])
            && (best.Direction >= ClearDirection
                || (chosen.Name >= MinHint ? otherIsSure || isOrderly : isAlone && otherIsSure && isOrderly));
    }

    // An id and a name of one thing make the same cases.
    private bool GiveOneLog(int one, int other, Role role) => sample[one].SequenceEqual(sample[other])
        || (role.Names == ColumnNames.Case && sample.Distinct(one) >= FewRows && sample.Repeats(one)
            && sample.Codes([one]).SequenceEqual(sample.Codes([other])));

    /// <summary>The options that ask for a reading, less those that the user gave. None if it makes no log.</summary>
    private (string, string)[] Guess(TableReading best, int[] time) => !best.Cases.HasSteps
        && !ColumnNames.Case.Knows(headers[best.Case.Columns[0]])
        ? []
        : [.. Roles.Where(role => role.Of(best) is { Name: < Candidate.Given, Columns: [_] }).Select(role => (
            role.Option, Joined(role.Names == ColumnNames.Time ? time : role.Of(best).Columns)))];

    private void WarnOfGuess(Role role, TableReading best)
    {
        // An empty column, or a time of day beside its date, is no rival however it is named.
        bool IsPassedOver(int other, int chosen) =>
            role.Names.Points(headers[other]) > role.Names.Points(headers[chosen])
            && (role.Names != ColumnNames.Time || sample.Profile(other).Holds >= Cells.Dates);
        if (role.Of(best) is { Columns: [int column], Name: < Candidate.Given }
            && (role.Names.IsGuess(headers[column]) || sample.Columns.Any(other => IsPassedOver(other, column))))
        {
            WarnOfGuess(column, role.What, role.Option);
        }
    }

    private void WarnOfGuess(int column, string what, string option) => context.Warn(
        1, $"Took the column {Wording.Quote(headers[column])} for {what}. If that is wrong, give --{option}.");

    private void WarnOfOtherTimes(int[] time, TimeParts parts)
    {
        if (time is [_, int clock])
        {
            if (ColumnNames.Time.IsGuess(headers[clock]))
            {
                WarnOfGuess(clock, "the time of day", "timestamp");
            }
        }
        else if (sample.Profile(time[0]).Holds == Cells.Dates && parts.PossibleClock() is >= 0 and int possible)
        {
            context.Warn(
                1,
                $"Ordered the events by their date alone. If {Names([possible])} is the time of day, "
                + $"give --timestamp {Wording.Quote(Joined([time[0], possible]))}.");
        }
        else if (parts.EndFor(time[0]) is >= 0 and int end)
        {
            context.Warn(
                1,
                $"Took {Names(time)} as each event's only time. If the work lasts from then until {Names([end])}, "
                + $"give --timestamp {Names([end])} to tell work from waiting.");
        }
    }

    private int Sequence(int[] others) => context.Options.KeepsFileOrder ? -1 : others
        .Where(column => (ColumnNames.Sequence.Knows(headers[column]) || new HeaderWords(headers[column]).IsSequence)
            && sample.Holds(column, IsNumber))
        .OrderBy(column => ColumnNames.Sequence.Rank(headers[column]))
        .FirstOrDefault(-1);

    private int Lifecycle(int[] others)
    {
        int column = ColumnNames.Lifecycle.Best(headers).FirstOrDefault(-1);
        if (column >= 0)
        {
            return column;
        }

        // A status that is only ever "completed" tells no events apart, so a column with other transitions comes first.
        column = others.Where(other => sample.Holds(other, IsTransition))
            .OrderByDescending(other => sample.Filled(other).Distinct().Count()).FirstOrDefault(-1);
        if (context.Options.Lifecycle is string wanted)
        {
            HashSet<string> words = new(["complete", .. wanted.Split(',')], StringComparer.OrdinalIgnoreCase);
            column = column >= 0 ? column : others.FirstOrDefault(other => words.Overlaps(sample[other]), -1);
            context.Warn(1, column < 0
                ? "No column holds lifecycle transitions, so every event counts as complete."
                : $"Took the column {Wording.Quote(headers[column])} for the lifecycle transition.");
        }

        return column;
    }

    private string Names(int[] columns) => Wording.List(columns.Select(column => headers[column]));

    private string Joined(int[] columns) => string.Join('+', columns.Select(column => headers[column]));

    private sealed record Role(string Option, string What, ColumnNames Names, Func<TableReading, Candidate> Of);
}
