using Gaspd.Core;
using Gaspd.Core.Cases;
using Gaspd.Formats.Logs.Filters;

namespace Gaspd.Formats.Logs.Readers;

/// <summary>Some or all cases of a file's case table, and how the file was understood.</summary>
internal sealed record CaseFile(string Name, Selection Cases, LogReading Reading)
{
    public CaseTable Table => Cases.Table;

    /// <summary>The cases that pass the options' filters too. The options that read a file play no part.</summary>
    /// <exception cref="BadInputException">A filter needs something that the log lacks, or keeps nothing.</exception>
    public CaseFile Filter(LogOptions options)
    {
        var context = new ReadContext(options, CancellationToken.None) { Reading = Reading };
        return new(Name, CaseFilter.Apply(Cases, context), context.Reading);
    }

    /// <summary>Filters the cases, and projects them to the log that searches work on.</summary>
    /// <inheritdoc cref="Filter" path="/exception"/>
    public LogFile ToLogFile(LogOptions options, CancellationToken cancellation)
    {
        CaseFile kept = Filter(options);
        return new(Name, kept.Cases.ToLog(!options.TracesOnly, cancellation), kept.Reading)
        {
            Attributes = options.AttributeScope == AttributeScope.Named ? null : AttributeSummary.Of(Table),
        };
    }
}
