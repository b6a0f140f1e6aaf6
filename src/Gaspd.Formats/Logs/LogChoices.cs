using Gaspd.Core;

namespace Gaspd.Formats.Logs;

/// <summary>
/// What a refused file offers to choose from, so that a form can list it. It travels in <see cref="Exception.Data"/>.
/// </summary>
internal static class LogChoices
{
    public const string Columns = "columns";
    public const string ObjectTypes = "objectTypes";
    public const string Sheets = "sheets";

    /// <summary>The choices of one kind that a refusal carries; empty if it has none.</summary>
    public static IReadOnlyList<string> Of(Exception refusal, string kind) => refusal.Data[kind] as string[] ?? [];

    public static BadInputException Offering(this BadInputException refusal, string kind, IEnumerable<string> choices)
    {
        refusal.Data[kind] = choices.ToArray();
        return refusal;
    }

    /// <summary>Passes on the choices of the refusal that caused this one.</summary>
    public static BadInputException OfferingLike(this BadInputException refusal, Exception cause) =>
        cause.Data.Keys.OfType<string>().Aggregate(refusal, (offer, kind) => offer.Offering(kind, Of(cause, kind)));
}
