using Gaspd.Core;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Tables;
using Parquet;
using Parquet.Schema;

namespace Gaspd.Formats.Logs.ParquetFiles;

/// <summary>
/// The rows of a Parquet file. It holds one row group at a time, and once the columns are chosen only those.
/// </summary>
internal sealed class ParquetRows : IRowSource
{
    private const string Format = "Parquet";
    private const int FirstSample = 1024;

    private readonly ParquetReader file;
    private readonly DataField[] fields;
    private readonly ReadContext context;
    private readonly Dictionary<int, BadInputException> unreadable = [];
    private IReadOnlySet<int>? wanted;
    private Func<int, object?>?[] columns = [];
    private int group;
    private int position;
    private int loaded;
    private long number = -1;

    private ParquetRows(ParquetReader file, ReadContext context)
    {
        (this.file, this.context) = (file, context);
        fields = [.. file.Schema.GetDataFields().Where(field => field.MaxRepetitionLevel == 0)];
    }

    public static void Read(Content content, TableReader tables, ReadContext context)
    {
        using FileStream copy = content.Spool();
        context.Reading = context.Reading with { Format = Format };
        ParquetRows rows = LibraryFaults.Guard(Format, () =>
        {
            ParquetFooter.Validate(copy, context);
            Task<ParquetReader> opening =
                ParquetReader.CreateAsync(
                    new WatchedStream(copy, context.Cancellation), cancellationToken: context.Cancellation);
            return new ParquetRows(opening.GetAwaiter().GetResult(), context);
        });
        tables.Read(rows);
    }

    public bool Read(Row row) => LibraryFaults.Guard(Format, () => Fill(row));

    public void Narrow(IReadOnlySet<int> columns)
    {
        if (columns.Select(unreadable.GetValueOrDefault).FirstOrDefault(fault => fault is not null)
            is BadInputException vital)
        {
            throw vital;
        }

        string names = Wording.List(unreadable.Keys.Select(column => fields[column].Name));
        context.Warn(
            unreadable.Count,
            $"Left aside {Wording.Count(unreadable.Count, "column")} that could not be read: {names}.");
        wanted = columns;
    }

    private bool Fill(Row row)
    {
        while (number >= 0 && position == loaded)
        {
            if (group == file.RowGroupCount)
            {
                return false;
            }

            Load();
        }

        row.Start(++number);
        for (int column = 0; column < fields.Length; column++)
        {
            row.AddValue(
                number == 0 ? string.Join('.', fields[column].Path.ToList()) : columns[column]?.Invoke(position));
        }

        position += number == 0 ? 0 : 1;
        return true;
    }

    private void Load()
    {
        using ParquetRowGroupReader rows = file.OpenRowGroupReader(group);
        columns = new Func<int, object?>?[fields.Length];
        if (position >= rows.RowCount)
        {
            (group, position, loaded) = (group + 1, 0, 0);
            return;
        }

        loaded = (int)Math.Min(rows.RowCount, wanted is null ? FirstSample + (2L * loaded) : int.MaxValue);
        for (int column = 0; column < fields.Length; column++)
        {
            columns[column] = wanted?.Contains(column) == false ? null : LoadColumn(rows, column);
        }
    }

    // A type or encoding that the library lacks matters only in a column that is then chosen.
    private Func<int, object?>? LoadColumn(ParquetRowGroupReader rows, int column)
    {
        try
        {
            return LibraryFaults.Guard(
                Format, () => ParquetColumn.Read(rows, fields[column], loaded, context.Cancellation));
        }
        catch (BadInputException fault) when (wanted is null)
        {
            unreadable[column] = fault;
            return null;
        }
    }
}
