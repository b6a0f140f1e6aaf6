using Gaspd.Core;
using Gaspd.Core.Cases;

namespace Gaspd.Formats.Logs.Attributes;

/// <summary>Finds the attributes that a user means by a name.</summary>
internal static class AttributeNames
{
    private const string CasePrefix = "case:";

    /// <summary>
    /// Letter case, spaces and the punctuation inside names do not matter, nor does the prefix <c>case:</c>. A sign
    /// that could be meant as an operator must be in the name itself, or it would be dropped unnoticed.
    /// </summary>
    public static bool Matches(string given, string name, bool ofCase) =>
        given.Index().All(sign => !MayBeOperator(sign.Item, sign.Index) || name.Contains(sign.Item))
        && KeyOf(given) is var key
        && (key == KeyOf(name)
            || (name.StartsWith(CasePrefix, StringComparison.Ordinal) && key == KeyOf(name[CasePrefix.Length..]))
            || (ofCase && key == KeyOf(CasePrefix + name)));

    /// <summary>The attributes of a name, those of exactly that name and those of the case first.</summary>
    /// <exception cref="BadInputException">The log has none.</exception>
    public static AttributeColumn[] Named(this CaseTable table, string option, string given)
    {
        AttributeColumn[] found = [.. table.Attributes
            .Where(attribute => Matches(given, attribute.Name, attribute.IsDeclaredForCases))
            .OrderBy(attribute => (attribute.Name != given, !attribute.IsDeclaredForCases))];
        string[] known = [.. table.AttributeNames.Distinct()];
        return found.Length > 0 ? found : throw new BadInputException(
            $"--{option} names {Wording.Quote(given)}, but the log has no such column or attribute. "
            + $"{Wording.Suggest(given, known)}It has {Wording.List(known)}.");
    }

    public static string KeyOf(string name) => NameDecoder.Key(name) is [_, ..] key ? key : name;

    private static bool MayBeOperator(char sign, int index) =>
        char.IsSymbol(sign) || sign is '!' or '*' or '&' or '%' or '?' || (sign == '-' && index == 0);
}
