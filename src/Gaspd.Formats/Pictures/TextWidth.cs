using System.Globalization;
using System.Text;

namespace Gaspd.Formats.Pictures;

/// <summary>
/// Estimates the width of text in Arial or Helvetica. No font is opened, so every machine draws the same map.
/// </summary>
internal static class TextWidth
{
    public static double Of(ReadOnlySpan<char> text, double fontSize)
    {
        double ems = 0;
        foreach (Rune rune in text.EnumerateRunes())
        {
            ems += rune.IsAscii ? Ascii((char)rune.Value) : Other(rune);
        }

        return ems * fontSize;
    }

    private static double Ascii(char letter) => letter switch
    {
        'i' or 'j' or 'l' or '\'' or '|' => 0.24,
        ' ' or 'f' or 't' or 'I' or '.' or ',' or ':' or ';' or '!' or '/' or '\\' or '[' or ']' => 0.28,
        'r' or '-' or '(' or ')' or '"' => 0.35,
        'c' or 'k' or 's' or 'v' or 'x' or 'y' or 'z' or 'J' => 0.5,
        'm' or 'M' or '%' => 0.86,
        'W' or '@' => 1,
        'G' or 'O' or 'Q' => 0.78,
        'w' or '&' or (>= 'A' and <= 'Z') => 0.71,
        _ => 0.57,
    };

    private static double Other(Rune rune) => Rune.GetUnicodeCategory(rune) switch
    {
        UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,
        UnicodeCategory.UppercaseLetter when rune.Value < 0x900 => 0.8,
        _ => rune.Value switch { < 0x900 => 0.65, <= 0xffff => 1.02, _ => 1.3 },
    };
}
