using Microsoft.Extensions.Logging;

namespace Gaspd.LocalHost.Hosting;

/// <summary>
/// A local host's log, on standard error. GASPD_DEBUG adds each step, and the warnings of the libraries.
/// </summary>
internal static class HostLogging
{
    public static void Configure(ILoggingBuilder logging, LogLevel level, bool json)
    {
        bool debug = Environment.GetEnvironmentVariable("GASPD_DEBUG") is not null;
        logging
            .SetMinimumLevel(debug ? LogLevel.Warning : LogLevel.None)
            .AddFilter("Gaspd", debug ? LogLevel.Debug : level)
            .AddFilter("Microsoft.AspNetCore", LogLevel.Error)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        if (json)
        {
            logging.AddJsonConsole(format => (format.TimestampFormat, format.UseUtcTimestamp) = ("O", true));
        }
        else
        {
            logging.AddSimpleConsole(format =>
                (format.TimestampFormat, format.SingleLine) = (debug ? "HH:mm:ss.fff " : "HH:mm:ss ", true));
        }
    }
}
