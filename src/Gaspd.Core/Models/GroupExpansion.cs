namespace Gaspd.Core.Models;

/// <summary>Spells groups out, for the measures and formats that know only activities.</summary>
internal static class GroupExpansion
{
    /// <summary>
    /// The map with a node for each member, any of which may follow any other. Each keeps its expected events, but the
    /// arcs between them are estimates, so the result has no counts. A map without groups is returned as it is.
    /// </summary>
    public static Sdag WithoutGroups(this Sdag map)
    {
        if (!map.HasGroups)
        {
            return map;
        }

        var expanded = new SdagBuilder();
        var parts = new (int Id, double Share)[map.Nodes.Count][];
        var eventsPerVisit = new double[map.Nodes.Count];
        foreach (SdagNode node in map.Nodes)
        {
            // Without counts, each member is taken to occur once in a visit.
            bool counted = node.Count > 0 && node.Members.All(member => member.Count > 0);
            double[] events =
                [.. node.Members.Select(member => counted ? (double)member.Count! / node.Count!.Value : 1)];
            double total = eventsPerVisit[node.Id] = Math.Max(1, events.Sum());
            parts[node.Id] = node.Kind switch
            {
                NodeKind.Input => [(SdagBuilder.Input, 1)],
                NodeKind.Output => [(SdagBuilder.Output, 1)],
                NodeKind.Activity => [(expanded.AddNode(node.Label!), 1)],
                _ => [.. node.Members.Select((member, i) => (expanded.AddNode(member.Label), events[i] / total))],
            };
        }

        foreach (SdagNode group in map.Nodes.Where(node => node.Kind == NodeKind.Group))
        {
            Connect(group.Id, group.Id, 1 - (1 / eventsPerVisit[group.Id]));
        }

        foreach (SdagArc arc in map.Arcs)
        {
            Connect(arc.From, arc.To, arc.Probability / eventsPerVisit[arc.From]);
        }

        return expanded.Build(map.Cases);

        void Connect(int from, int to, double probability)
        {
            foreach ((int source, _) in parts[from])
            {
                foreach ((int target, double share) in parts[to])
                {
                    expanded.AddArc(source, target, probability * share);
                }
            }
        }
    }
}
