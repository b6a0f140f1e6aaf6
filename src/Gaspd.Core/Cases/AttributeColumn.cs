using System.Text;

namespace Gaspd.Core.Cases;

internal enum AttributeKind
{
    Text,
    Number,
    Date,
}

/// <summary>What an attribute is to the log. Only an ordinary one tells an analyst something new.</summary>
internal enum AttributeRole
{
    Ordinary,
    CaseId,

    /// <summary>The activity, the transition or a time, or a second name for another attribute.</summary>
    Structural,
}

/// <summary>The distinct values of an attribute as numbers or dates.</summary>
/// <param name="Kind">What the attribute as a whole is. A code made of digits is text.</param>
/// <param name="Numbers">Each value as a number, or NaN. Empty if none is one.</param>
/// <param name="Dates">
/// Each value as UTC ticks, or <see cref="Times.EventTimes.None"/>. Empty if none is a date.
/// </param>
/// <param name="Doubt">Why they can be read in two ways, as the end of a sentence. Null if they cannot.</param>
internal sealed record TypedValues(AttributeKind Kind, double[] Numbers, long[] Dates, string? Doubt = null);

/// <summary>One attribute of a <see cref="CaseTable"/>. Its text is stored once per distinct value.</summary>
/// <param name="Name">Its name in the file.</param>
/// <param name="Values">Its distinct values, in UTF-8.</param>
/// <param name="Typed">The values as numbers or dates, which are parsed when first needed.</param>
internal sealed record AttributeColumn(string Name, ByteStrings Values, Lazy<TypedValues> Typed)
{
    /// <summary>The code of a case or an event without a value.</summary>
    public const int None = -1;

    public AttributeRole Role { get; init; }

    /// <summary>Whether the file gives it to cases, as XES does to traces.</summary>
    public bool IsDeclaredForCases { get; init; }

    /// <summary>Whether it has one value per case: by declaration, or because all events of a case agree.</summary>
    public bool IsOfCase { get; init; }

    /// <summary>The value of each case, or else of each event.</summary>
    public int[] Codes { get; init; } = [];

    /// <summary>Values that a case has besides: those of events that were left out, and second values.</summary>
    public IReadOnlyList<(int Case, int Code)> Further { get; init; } = [];

    /// <summary>How often the file has each value.</summary>
    public IReadOnlyList<int> Counts { get; init; } = [];

    /// <summary>
    /// Whether it has more distinct values than were kept. Only a table read for a summary drops any.
    /// </summary>
    public bool HasMoreValues { get; init; }

    public long Bytes => Values.Bytes + (12L * Values.Count) + (4L * Codes.Length) + (8L * Further.Count);

    public string Text(int code) => Encoding.UTF8.GetString(Values[code]);

    /// <summary>Whether a code is a value, which an empty cell is not.</summary>
    public bool IsValue(int code) => code != None && !Values[code].IsEmpty;

    /// <summary>The code of one of a case's events.</summary>
    public int Of(int number, int index) => Codes[IsOfCase ? number : index];

    /// <summary>
    /// The case's value, or else that of its first event that has one, or <see cref="None"/>. Given an activity, it is
    /// the value of the case's first such event.
    /// </summary>
    public int First(CaseTable table, int number, int? activity = null)
    {
        if (IsOfCase && activity is null)
        {
            return IsValue(Codes[number]) ? Codes[number] : None;
        }

        for (int i = table.FirstEvents[number]; i < table.FirstEvents[number + 1]; i++)
        {
            if (activity is null ? IsValue(Codes[i]) : table.Codes[i] == activity)
            {
                return IsValue(Of(number, i)) ? Of(number, i) : None;
            }
        }

        return None;
    }
}
