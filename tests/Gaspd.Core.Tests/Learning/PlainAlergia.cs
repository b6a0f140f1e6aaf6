namespace Gaspd.Core.Tests.Learning;

/// <summary>ALERGIA as the paper words it, with objects and recursion, to hold the fast one against.</summary>
internal static class PlainAlergia
{
    public static Sdfa Learn(EventLog log, Triple triple)
    {
        List<State> reds = [Tree(log, triple.F)];
        while (Blues(reds).FirstOrDefault(blue => blue.State.Arrivals >= triple.T)
            is (State parent, int label, State blue))
        {
            if (reds.Find(red => Compatible(red, blue, triple)) is State red)
            {
                parent.Next[label] = red;
                Fold(red, blue);
            }
            else
            {
                reds.Add(blue);
            }
        }

        while (Blues(reds).FirstOrDefault().State is State unexamined)
        {
            reds.Add(unexamined);
        }

        return Sdfa.From(reds.SelectMany((state, number) => state.Next
            .Select(next => new Transition(number, next.Key, reds.IndexOf(next.Value), state.Counts[next.Key]))
            .Append(Transition.Stop(number, state.Stops))));
    }

    private static State Tree(EventLog log, double share)
    {
        var root = new State();
        foreach ((string trace, int cases) in log.Variants()
            .OrderByDescending(variant => variant.Cases)
            .ThenBy(variant => variant.Trace, StringComparer.Ordinal))
        {
            State state = root;
            foreach (int label in trace.Select(letter => log.Activities.ToList().IndexOf(letter.ToString())))
            {
                state.Counts[label] = state.Counts.GetValueOrDefault(label) + cases;
                state.Next.TryAdd(label, new State());
                state = state.Next[label];
            }

            state.Stops += cases;
            if (root.Arrivals / log.CaseCount >= share)
            {
                break;
            }
        }

        return root;
    }

    private static IEnumerable<(State Parent, int Label, State State)> Blues(List<State> reds) =>
        reds.SelectMany(red =>
            red.Next.Where(next => !reds.Contains(next.Value)).Select(next => (red, next.Key, next.Value)));

    private static bool Compatible(State a, State b, Triple triple)
    {
        bool Alike(int g1, int g2) =>
            Math.Abs((g1 / a.Arrivals) - (g2 / b.Arrivals)) < triple.Omega * ((1 / Math.Sqrt(a.Arrivals))
                + (1 / Math.Sqrt(b.Arrivals)));

        return Alike(a.Stops, b.Stops)
            && a.Next.Keys.Union(b.Next.Keys)
                .All(label => Alike(a.Counts.GetValueOrDefault(label), b.Counts.GetValueOrDefault(label)))
            && (triple.Shallow
                || a.Next.Keys.Intersect(b.Next.Keys).All(label => Compatible(a.Next[label], b.Next[label], triple)));
    }

    private static void Fold(State into, State folded)
    {
        into.Stops += folded.Stops;
        foreach ((int label, State child) in folded.Next)
        {
            into.Counts[label] = into.Counts.GetValueOrDefault(label) + folded.Counts[label];
            if (!into.Next.TryAdd(label, child))
            {
                Fold(into.Next[label], child);
            }
        }
    }

    private sealed class State
    {
        public int Stops { get; set; }

        public Dictionary<int, int> Counts { get; } = [];

        public SortedDictionary<int, State> Next { get; } = [];

        public double Arrivals => Stops + Counts.Values.Sum();
    }
}
