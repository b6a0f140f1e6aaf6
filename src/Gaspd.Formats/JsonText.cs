using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Gaspd.Formats;

/// <summary>Writes JSON whose bytes are the same on every platform, with names in any script left legible.</summary>
internal static class JsonText
{
    /// <summary>For a file of its own. Never put the result inside a page: it leaves &lt; as it is.</summary>
    public static byte[] File(Action<Utf8JsonWriter> write) =>
        Bytes(
            write,
            new JsonWriterOptions
            {
                Indented = true,
                NewLine = "\n",
                Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            },
            "\n"u8);

    /// <summary>Without white space, and with everything that HTML gives a meaning escaped.</summary>
    public static byte[] Compact(Action<Utf8JsonWriter> write) => Bytes(write, default, []);

    /// <summary>Without white space, for JSON that holds much markup. Never put it inside a page as it is.</summary>
    public static byte[] Unescaped(Action<Utf8JsonWriter> write) =>
        Bytes(write, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }, []);

    /// <summary>Writes an array, as a member if it has a name.</summary>
    public static void WriteArray<T>(this Utf8JsonWriter json, string? name, IEnumerable<T> items, Action<T> write)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        json.WriteStartArray();
        foreach (T item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    /// <summary>Writes an array with an object for each item.</summary>
    public static void WriteObjects<T>(
        this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> members) =>
        json.WriteArray(name, items, item =>
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        });

    /// <summary>Writes a member unless its number is null.</summary>
    public static void WriteIfAny(this Utf8JsonWriter json, string name, double? number)
    {
        if (number is double value)
        {
            json.WriteNumber(name, value);
        }
    }

    public static void WriteNumberOrNull(this Utf8JsonWriter json, string name, double? number)
    {
        json.WriteIfAny(name, number);
        if (number is null)
        {
            json.WriteNull(name);
        }
    }

    private static byte[] Bytes(Action<Utf8JsonWriter> write, JsonWriterOptions options, ReadOnlySpan<byte> end)
    {
        var buffer = new ArrayBufferWriter<byte>(16 * 1024);
        using (var json = new Utf8JsonWriter(buffer, options))
        {
            write(json);
        }

        buffer.Write(end);
        return buffer.WrittenSpan.ToArray();
    }
}
