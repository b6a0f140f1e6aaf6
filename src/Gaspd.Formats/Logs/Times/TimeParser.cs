namespace Gaspd.Formats.Logs.Times;

/// <summary>
/// Takes a time apart without a pattern and without a culture, so that rows may differ in their spelling and the
/// machine's locale never matters. Any word or number that it cannot place makes the whole text unreadable.
/// </summary>
internal ref struct TimeParser(ReadOnlySpan<char> text)
{
    private readonly ReadOnlySpan<char> text = text;
    private int at;
    private int clockEnd;
    private WrittenTime time;
    private bool? afternoon;

    public static WrittenTime? Parse(ReadOnlySpan<char> text) =>
        text.Length > TimeColumn.MaxTimeLength ? null : new TimeParser(text).Parse();

    private WrittenTime? Parse()
    {
        while (at < text.Length)
        {
            char next = text[at];
            bool understood = char.IsAsciiDigit(next) ? ReadNumber()
                : char.IsLetter(next) ? ReadWord()
                : next is '+' or '-' or '−' && char.IsAsciiDigit(Peek(1)) && IsOffset(next) ? ReadOffset()
                : next is '(' or '[' && time.Offset is not null ? SkipZoneName()
                : char.IsWhiteSpace(text[at++])
                    || next is '-' or '/' or '.' or ',' or ':' or '_' or '\'' or '@' or '\u200E' or '\u200F'
                    || (next is '(' or ')' or '[' or ']' && time.Clock is not null);
            if (!understood)
            {
                return null;
            }
        }

        const long Noon = 12 * TimeSpan.TicksPerHour;
        if (afternoon is bool pm && time.Clock < Noon + TimeSpan.TicksPerHour)
        {
            time.Clock = (time.Clock % Noon) + (pm ? Noon : 0);
        }

        return time.DateParts == 3 || (time.DateParts == 0 && time.Clock is not null) ? time : null;
    }

    private readonly char Peek(int ahead) => (uint)(at + ahead) < (uint)text.Length ? text[at + ahead] : '\0';

    // A hyphen after the date leads to the clock, as in DB2's 2021-03-04-09.15.00.
    private readonly bool IsOffset(char sign) =>
        time.Clock is not null ? time.DateParts is 0 or 3 || Peek(-1) == ' ' : sign == '+' && time.DateParts == 3;

    private int Digits(out int count)
    {
        int value = 0;
        for (count = 0; char.IsAsciiDigit(Peek(0)); at++)
        {
            value = ++count <= 9 ? (value * 10) + (text[at] - '0') : value;
        }

        return value;
    }

    private bool ReadNumber()
    {
        // The year runs into the clock in 10/Oct/2000:13:55:36 and in 04MAR21:09:15:00.
        bool endsDate = time.DateParts == 2 && !char.IsWhiteSpace(Peek(-1));
        int value = Digits(out int digits);
        if (time.DateParts == 3 || (Peek(0) == ':' && !endsDate))
        {
            return time.Clock is null && ReadClock(value, digits);
        }

        return digits == 8 && time.DateParts == 0
            ? time.AddDatePart(value / 10000, 4) && time.AddDatePart(value / 100 % 100, 2)
                && time.AddDatePart(value % 100, 2)
            : time.AddDatePart(value, digits);
    }

    private bool ReadClock(int hour, int digits)
    {
        (int minute, int second) = (0, 0);
        bool hasSeconds = digits is 5 or 6;
        if (digits > 2)
        {
            (hour, minute, second) = hasSeconds
                ? (hour / 10000, hour / 100 % 100, hour % 100)
                : (hour / 100, hour % 100, 0);
        }
        else if (ReadClockPart(out minute, out char separator))
        {
            // Excel turns a time into 12:34.5, which is minutes and seconds.
            hasSeconds = ReadClockPart(out second, out char another);
            if (hasSeconds && separator == ':' && another != ':')
            {
                return false;
            }
        }

        time.Clock = new TimeSpan(hour % 100, minute, second).Ticks + (hasSeconds ? ReadFraction() : 0);
        clockEnd = at;
        return digits <= 6 && hour <= 24 && minute < 60 && second <= 60;
    }

    private bool ReadClockPart(out int value, out char separator)
    {
        separator = Peek(0);
        int gap = separator is '시' or '분' && Peek(1) == ' ' ? 2 : 1;
        bool follows = char.IsAsciiDigit(Peek(gap))
            && separator is ':' or '.' or '-' or 'h' or 'm' or '時' or '时' or '分' or '시' or '분';

        // In 09:15-05:00 the hyphen starts an offset, and in 09-15-00 it does not.
        follows &= separator != '-' || !text[..at].Contains(':');
        at += follows ? gap : 0;
        value = follows ? Math.Min(Digits(out _), 99) : 0;
        return follows;
    }

    private long ReadFraction()
    {
        if (Peek(0) is not ('.' or ',' or ':') || !char.IsAsciiDigit(Peek(1)))
        {
            return 0;
        }

        at++;
        long ticks = 0;
        for (long unit = TimeSpan.TicksPerSecond / 10; char.IsAsciiDigit(Peek(0)); unit /= 10)
        {
            ticks += (text[at++] - '0') * unit;
        }

        return ticks;
    }

    private bool ReadOffset()
    {
        int sign = text[at++] == '+' ? 1 : -1;
        int hours = Digits(out int digits);
        int minutes = 0;
        if (digits > 2)
        {
            (hours, minutes) = Math.DivRem(hours, 100);
        }
        else if (Peek(0) == ':')
        {
            at++;
            minutes = Digits(out _);
        }

        bool first = time.Offset is null or 0;
        time.Offset = sign * ((hours * 60L) + minutes) * TimeSpan.TicksPerMinute;
        return first && hours <= 18 && minutes < 60;
    }

    private bool SkipZoneName()
    {
        at = text.Length;
        return text[^1] is ')' or ']';
    }

    private bool ReadWord()
    {
        int start = at;
        while (char.IsLetter(Peek(0)))
        {
            at++;
        }

        if (time.Clock is not null && Peek(0) == '/' && char.IsLetter(Peek(1)))
        {
            at = text.Length;
            time.Region = time.Offset is null ? TimeWords.FindRegion(text[start..].TrimEnd(")]").ToString()) : null;
            return time.Offset is not null || time.Region is not null;
        }

        (WordKind kind, int value) = TimeWords.Find(text[start..at]);
        switch (kind)
        {
            case WordKind.Month:
                return time.AddMonth(value);
            case WordKind.HalfOfDay when IsHalfOfDay(start):
                afternoon = value == 1;
                return true;
            case WordKind.Zone or WordKind.DoubtfulZone when time.Offset is null:
                (time.Offset, time.HasDoubtfulZone) = (value * TimeSpan.TicksPerMinute, kind != WordKind.Zone);
                return true;
            default:
                return kind != WordKind.Unknown;
        }
    }

    // "am" and "a" are also ordinary words, as in "am 24. März" and "a las 12:15". They count only beside the clock.
    private readonly bool IsHalfOfDay(int start) =>
        text[start] is not ('a' or 'A' or 'p' or 'P') || text[start..at] is [_, 'm' or 'M'] and ['p' or 'P', _]
        || (time.Clock is null ? time.DateParts == 3 && at - start > 1 : text[clockEnd..start].IsWhiteSpace());
}
