using Gaspd.Core;
using Gaspd.Formats.Logs.Tables;

namespace Gaspd.Formats.Logs.Json;

/// <summary>How surely a name, or the best name of a record, stands for each role. Lower is surer.</summary>
internal readonly record struct Roles(int Case, int Activity, int Time)
{
    public const int None = int.MaxValue;

    public static Roles Empty { get; } = new(None, None, None);

    public bool HasCase => Case < None;

    public bool HasActivity => Activity < None;

    public bool HasTime => Time < None;

    public bool IsSurelyAnEvent => HasCase && HasTime && Activity < ColumnNames.Activity.FirstGuess;

    public Roles With(Roles other) =>
        new(Math.Min(Case, other.Case), Math.Min(Activity, other.Activity), Math.Min(Time, other.Time));
}

/// <summary>Numbers the property names of a JSON file, and knows the roles of each.</summary>
internal sealed class JsonNames(LogOptions options)
{
    private const int MaxNames = 2000;
    private const int MaxPathLength = 500;

    private readonly ByteStrings names = new();
    private readonly List<(string Text, Roles Roles)> known = [];

    public int Count => known.Count;

    public string this[int name] => known[name].Text;

    public ReadOnlySpan<byte> BytesOf(int name) => names[name];

    public Roles RolesOf(int name) => name < 0 ? Roles.Empty : known[name].Roles;

    /// <summary>The name's number, or -1 if there are too many.</summary>
    public int Of(ReadOnlySpan<byte> path)
    {
        int name = Count < MaxNames && path.Length <= MaxPathLength ? names.Add(path) : names.IndexOf(path);
        if (name == Count)
        {
            string text = NameDecoder.Lenient(path);
            known.Add((text, new Roles(
                Rank(text, options.Case, ColumnNames.Case),
                Rank(text, options.Classifier ?? options.Activity, ColumnNames.Activity),
                Rank(text, options.Timestamp, ColumnNames.Time))));
        }

        return name;
    }

    private static int Rank(string name, string? option, ColumnNames role) =>
        option is null ? role.Rank(name)
        : option.Split('+', ',').Concat(option.Split(' ')).Any(part => ColumnFinder.IndexOf([name], part) == 0) ? 0
        : Roles.None;
}
