using System.Text.Json;
using System.Text.Unicode;
using Gaspd.Core;
using Gaspd.Formats.Logs.Bytes;

namespace Gaspd.Formats.Logs.Json;

/// <summary>Walks the tokens of one or more JSON values in a stream of any length.</summary>
internal sealed class JsonScanner(ByteWindow window, LogLimits limits)
{
    private const int Lookahead = 128;

    private readonly ByteBuffer text = new();
    private byte[] unescaped = [];
    private JsonReaderState state =
        new(new JsonReaderOptions
        {
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
            MaxDepth = limits.MaxNesting + 1,
        });

    public JsonTokenType Token { get; private set; }

    /// <summary>How many objects and arrays lie around the token.</summary>
    public int Depth { get; private set; }

    public long Line => window.Line;

    /// <summary>A name, or a value as text. Null, objects and arrays have none.</summary>
    public ReadOnlySpan<byte> Text => text.Span;

    /// <summary>Moves to the next token. False at the end of the file.</summary>
    public bool Next()
    {
        try
        {
            if (window.Unread.Length < Lookahead)
            {
                window.Fill();
            }

            while (!TryRead())
            {
                if (!window.Fill())
                {
                    return Depth > 0 || Token is JsonTokenType.StartObject or JsonTokenType.StartArray
                        ? throw CutOff(null)
                        : false;
                }
            }

            return true;
        }
        catch (JsonException error)
        {
            throw window.Ended && !window.Unread.ContainsAny("}]"u8)
                ? CutOff(error)
                : new BadInputException(
                    $"The JSON is not valid at line {error.LineNumber + 1}, position {error.BytePositionInLine + 1}."
                    + (Utf8.IsValid(window.Unread[..Math.Max(0, window.Unread.LastIndexOf((byte)'"'))])
                        ? ""
                        : " It is not UTF-8 either: name its code page with --encoding, such as shift_jis or gbk."),
                    error);
        }
    }

    /// <summary>
    /// Moves to the next name or item directly inside the object or array at a depth. False once that has ended.
    /// </summary>
    public bool NextInside(int depth)
    {
        while (Next() && Depth > depth)
        {
            if (Depth == depth + 1 && Token is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Moves to the value of the next property of the object at a depth, and gives its name.</summary>
    public bool NextProperty(int depth, ByteBuffer name)
    {
        if (!NextInside(depth))
        {
            return false;
        }

        name.Set(Text);
        return Next();
    }

    private BadInputException CutOff(JsonException? cause) =>
        new(
            $"The JSON file is cut off (truncated) at line {window.Line}, and a partial log is never used. "
            + $"Export or copy it again.",
            cause);

    private bool TryRead()
    {
        // Python writes NaN and Infinity, which JSON does not have. They are read as null.
        ReadOnlySpan<byte> unread = window.Unread;
        int start = 0;
        while (start < unread.Length && unread[start] is <= (byte)' ' or (byte)',' or (byte)'-')
        {
            start++;
        }

        int nan = unread[start..].StartsWith("NaN"u8)
            ? start + 3
            : unread[start..].StartsWith("Infinity"u8) ? start + 8 : 0;
        var reader = new Utf8JsonReader(
            nan == 0 ? unread : unread[..start].Contains((byte)',') ? ",null "u8 : "null "u8,
            window.Ended && nan == 0,
            state);
        bool read = reader.Read();
        if (read)
        {
            Take(ref reader);
        }

        window.ConsumeRecord(nan > 0 ? nan : (int)reader.BytesConsumed);
        state = reader.CurrentState;
        return read;
    }

    private void Take(ref Utf8JsonReader reader)
    {
        (Token, Depth) = (reader.TokenType, reader.CurrentDepth);
        bool opens = Token is JsonTokenType.StartObject or JsonTokenType.StartArray;
        if (opens && Depth >= limits.MaxNesting)
        {
            throw LogLimits.Exceeded(
                $"At line {window.Line} the JSON nests", limits.MaxNesting, "levels", "max-nesting");
        }

        if (!reader.ValueIsEscaped)
        {
            text.Set(opens || Token == JsonTokenType.Null ? [] : reader.ValueSpan);
            return;
        }

        try
        {
            unescaped = unescaped.Length < reader.ValueSpan.Length ? new byte[2 * reader.ValueSpan.Length] : unescaped;
            text.Set(unescaped.AsSpan(0, reader.CopyString(unescaped)));
        }
        catch (InvalidOperationException error)
        {
            throw new BadInputException(
                $"A string at line {window.Line} of the JSON is not valid Unicode. Save the file as UTF-8, "
                + $"or give --encoding.",
                error);
        }
    }
}
