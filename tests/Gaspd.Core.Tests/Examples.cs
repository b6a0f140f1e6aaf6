namespace Gaspd.Core.Tests;

/// <summary>Logs to test with. An activity is one letter, and a trace is a word.</summary>
internal static class Examples
{
    public static TheoryData<int> Seeds { get; } = [.. Enumerable.Range(1, 25)];

    public static EventLog Log(params (string Trace, int Cases)[] variants) =>
        EventLog.FromTraces(variants.SelectMany(variant =>
            Enumerable.Repeat(variant.Trace.Select(letter => letter.ToString()), variant.Cases)));

    /// <summary>
    /// Walks of a random automaton, with some noise: structure to find, loops, rare variants and empty traces.
    /// </summary>
    public static EventLog RandomLog(int seed)
    {
        var random = new Random(seed);
        (int letters, int states) = (random.Next(2, 7), random.Next(2, 7));
        (char Letter, int To)[][] steps = [.. Enumerable.Range(0, states).Select(_ =>
            Enumerable.Range(0, random.Next(1, 4))
                .Select(_ => ((char)('a' + random.Next(letters)), random.Next(states)))
                .ToArray())];
        double[] stops =
            [.. Enumerable.Range(0, states).Select(state => state == states - 1 ? 0.6 : random.NextDouble() * 0.25)];
        return Log([.. Enumerable.Range(0, random.Next(20, 200))
            .Select(_ => (Walk(), random.Next(8) == 0 ? random.Next(1, 30) : 1))]);

        string Walk()
        {
            string trace = "";
            for (int state = 0; trace.Length < 14 && random.NextDouble() >= stops[state];)
            {
                (char letter, state) = steps[state][random.Next(steps[state].Length)];
                trace += random.Next(30) == 0 ? (char)('a' + random.Next(letters)) : letter;
            }

            return trace;
        }
    }

    public static IEnumerable<Triple> RandomTriples(int seed, int count)
    {
        var random = new Random(seed);
        return Enumerable.Range(0, count).Select(_ =>
            new Triple(
                0.01 + (Math.Pow(random.NextDouble(), 3) * 4),
                Math.Pow(random.NextDouble(), 3) * 30,
                Math.Min(1, random.NextDouble() * 1.3),
                random.Next(2) == 0));
    }

    public static string Word(this EventLog log, int variant) => string.Concat(log.Names(variant));

    public static (string Trace, int Cases)[] Variants(this EventLog log) =>
        [.. Enumerable.Range(0, log.VariantCount).Select(variant => (log.Word(variant), log.Cases(variant)))];

    public static Sdfa Learn(this EventLog log, Triple triple) =>
        new Alergia(new PrefixTree(log)).Learn(triple, int.MaxValue)!;
}
