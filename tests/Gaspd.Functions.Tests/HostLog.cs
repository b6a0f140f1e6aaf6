using System.Collections.Concurrent;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;

namespace Gaspd.Functions.Tests;

/// <summary>
/// What an operator sees. The Functions host filters its log by host.json, and logs the worker's lines under the
/// category <c>Function.{name}.User</c>, whatever their own was.
/// </summary>
internal sealed class HostLog : IDisposable
{
    private readonly ConcurrentQueue<string> lines = [];

    public HostLog()
    {
        IConfiguration host = new ConfigurationBuilder()
            .AddJsonFile(Path.Combine(Repository.Root, "host.json"))
            .Build();
        Host = LoggerFactory.Create(logging =>
            logging.AddConfiguration(host.GetSection("logging")).AddProvider(new Provider(new Recorder(lines))));
        Worker = new Provider(Host.CreateLogger("Function.AnyName.User"));
    }

    /// <summary>For the host's own libraries.</summary>
    public ILoggerFactory Host { get; }

    /// <summary>Passes on to the host what the worker's own filters have let through.</summary>
    public ILoggerProvider Worker { get; }

    public IEnumerable<string> Lines => lines;

    public void Dispose() => Host.Dispose();

    private sealed class Provider(ILogger logger) : ILoggerProvider
    {
        public ILogger CreateLogger(string categoryName) => logger;

        public void Dispose()
        {
        }
    }

    private sealed class Recorder(ConcurrentQueue<string> lines) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter) => lines.Enqueue(formatter(state, exception));
    }
}
