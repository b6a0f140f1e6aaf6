using Gaspd.Core;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>
/// Decides whether the best reading of a table can be trusted. It warns of a guess, and asks where another comes close.
/// </summary>
internal sealed class ReadingJudge(TableSample sample, ReadContext context)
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

    /// <exception cref="BadInputException">The table has no header, or no reading makes events of it.</exception>
    public void RequireEvents(TableReading? best)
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
            bool hasCase = context.Options.Case is not null || headers.Any(ColumnNames.Case.Knows);
            throw refusal.Because($"No column's header says that it holds {Roles[hasCase ? 1 : 0].What}.");
        }
    }

    /// <param name="readings">All readings, the best first.</param>
    /// <param name="time">The best one's time, with any time of day.</param>
    /// <param name="clocks">The columns that could be that time of day.</param>
    /// <exception cref="BadInputException">A role is in doubt. The message ends with the best guess.</exception>
    public void Accept(List<TableReading> readings, int[] time, int[] clocks)
    {
        if ((Roles.Select(role => Doubt(role, readings)).FirstOrDefault(doubt => doubt is not null) ?? Doubt(clocks))
            is string cause)
        {
            throw refusal.Because(cause, Guess(readings[0], time));
        }

        Array.ForEach(Roles, role => WarnOfGuess(role, readings[0]));
    }

    public void WarnOfOtherTimes(int[] time, TimeParts parts)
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

    private string Names(int[] columns) => Wording.List(columns.Select(column => headers[column]));

    private string Joined(int[] columns) => string.Join('+', columns.Select(column => headers[column]));

    private sealed record Role(string Option, string What, ColumnNames Names, Func<TableReading, Candidate> Of);
}
