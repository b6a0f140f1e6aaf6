using System.Globalization;
using System.Reflection;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;
using Type = System.Type;

namespace Gaspd.Formats.Logs.ParquetFiles;

/// <summary>Reads one column of a row group, whatever its type.</summary>
internal static class ParquetColumn
{
    /// <summary>The first values of the column, by row.</summary>
    public static Func<int, object?> Read(
        ParquetRowGroupReader rows, DataField field, int count, CancellationToken cancellation)
    {
        if (rows.GetMetadata(field)?.MetaData?.NumValues != rows.RowCount)
        {
            throw new InvalidDataException("A column has another number of rows than its group.");
        }

        // The library cannot make dates from the delta encoding of Parquet's second version, but it can give the
        // numbers.
        if (field.ClrType == typeof(DateTime) && field.Path.Length == 1
            && TicksPerUnit(field.SchemaElement!) is decimal unit)
        {
            var numbers = new DataField(
                field.Name,
                field.SchemaElement!.Type == Parquet.Meta.Type.INT32 ? typeof(int) : typeof(long),
                field.IsNullable);
            Func<int, object?> units = Read(rows, new ParquetSchema(numbers).DataFields[0], count, cancellation);
            DateTimeKind kind = field.SchemaElement is { LogicalType.TIMESTAMP.IsAdjustedToUTC: false }
                or { Type: Parquet.Meta.Type.INT32 } ? DateTimeKind.Unspecified : DateTimeKind.Utc;
            return row => units(row) is object since1970
                ? Instant(Convert.ToDecimal(since1970, CultureInfo.InvariantCulture) * unit, kind)
                : null;
        }

        Type type = field.ClrType == typeof(string) ? typeof(ReadOnlyMemory<char>)
            : field.ClrType == typeof(byte[]) ? typeof(ReadOnlyMemory<byte>)
            : field.ClrType;
        Func<int, object?> values = typeof(ParquetColumn).GetMethod(
            nameof(ReadAs), BindingFlags.NonPublic | BindingFlags.Static)!
            .MakeGenericMethod(type)
            .CreateDelegate<Func<ParquetRowGroupReader, DataField, int, CancellationToken, Func<int, object?>>>()(
                rows, field, count, cancellation);
        return field is TimeDataField clock ? row => TimeOfDay(values(row), clock.Precision) : values;
    }

    private static Func<int, object?> ReadAs<T>(
        ParquetRowGroupReader rows, DataField field, int count, CancellationToken cancellation)
        where T : struct
    {
        var values = new T[rows.RowCount];
        int[]? levels = field.MaxDefinitionLevel > 0 ? new int[rows.RowCount] : null;
        rows.ReadRawAsync<T>(field, values, levels is null ? default(Memory<int>?) : levels, null, cancellation)
            .AsTask()
            .GetAwaiter()
            .GetResult();
        Array.Resize(ref values, count);
        if (levels is null)
        {
            return row => values[row];
        }

        // Nulls take no place among the values, so each row's level becomes the place of its value.
        Array.Resize(ref levels, count);
        for (int row = 0, next = 0; row < count; row++)
        {
            levels[row] = levels[row] == field.MaxDefinitionLevel ? next++ : -1;
        }

        return row => levels[row] < 0 ? null : values[levels[row]];
    }

    private static decimal? TicksPerUnit(SchemaElement column) => column switch
    {
        { Type: Parquet.Meta.Type.INT32 } => TimeSpan.TicksPerDay,
        { Type: not Parquet.Meta.Type.INT64 } => null,
        { LogicalType.TIMESTAMP.Unit.NANOS: not null } => 0.01m,
        { LogicalType.TIMESTAMP.Unit.MICROS: not null } or { ConvertedType: ConvertedType.TIMESTAMP_MICROS } =>
            TimeSpan.TicksPerMicrosecond,
        _ => TimeSpan.TicksPerMillisecond,
    };

    // Some databases have a time called infinity.
    private static DateTime Instant(decimal ticksSince1970, DateTimeKind kind) =>
        new((long)Math.Clamp(DateTime.UnixEpoch.Ticks + ticksSince1970, 0, DateTime.MaxValue.Ticks), kind);

    private static object? TimeOfDay(object? value, TimeUnitPrecision precision) => value switch
    {
        int milliseconds => TimeSpan.FromMilliseconds(milliseconds),
        long units =>
            precision == TimeUnitPrecision.Nanos ? new TimeSpan(units / 100) : TimeSpan.FromMicroseconds(units),
        _ => value,
    };
}
