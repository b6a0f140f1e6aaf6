using Gaspd.Formats.Logs.Tables;

namespace Gaspd.Formats.Logs.Json;

/// <summary>The plain values of one JSON object. Those of inner objects have names joined by dots.</summary>
internal sealed class JsonRecord(JsonNames names)
{
    private const int MaxInherited = 100;
    private const int MaxInheritedBytes = 2000;

    private readonly List<int> fields = [];
    private readonly Row values = new();

    public Roles Roles { get; private set; } = Roles.Empty;

    public int Count => fields.Count;

    /// <summary>Roughly the memory that it takes.</summary>
    public int Bytes => values.Text.Length + Count + 64;

    public ReadOnlySpan<byte> this[int field] => values[field];

    /// <summary>The number of a field's name.</summary>
    public int NameOf(int field) => fields[field];

    public void Add(int name, ReadOnlySpan<byte> value)
    {
        if (name >= 0)
        {
            fields.Add(name);
            values.Add(value);
            Roles = Roles.With(names.RolesOf(name));
        }
    }

    /// <summary>
    /// Adds the values of the case or envelope around this record, except where the record has its own. A mere id of
    /// the outer object becomes the case id if neither has a better one.
    /// </summary>
    public JsonRecord Inherit(JsonRecord outer)
    {
        Roles own = Roles;
        for (int field = 0; field < Math.Min(outer.Count, MaxInherited); field++)
        {
            int name = outer.NameOf(field);
            name = !own.HasCase && !outer.Roles.HasCase && names[name] is "id" or "Id" or "ID" or "_id" or "key"
                ? names.Of("case.id"u8)
                : name;
            Roles roles = names.RolesOf(name);

            // An envelope's traceId belongs to the request, so only a name with "case" displaces the record's own id.
            bool taken = (roles.HasActivity && own.HasActivity) || (roles.HasTime && own.HasTime)
                || (roles.HasCase && own.HasCase && !names[name].Contains("case", StringComparison.OrdinalIgnoreCase));
            if (!taken && !fields.Contains(name) && outer[field].Length <= MaxInheritedBytes)
            {
                Add(name, outer[field]);
            }
        }

        return this;
    }
}
