using System.Runtime.CompilerServices;

namespace Gaspd.Formats.Pictures;

/// <summary>
/// Slides lanes sideways until arcs are short and straight, heavy arcs first. MSAGL's quick placement treats all arcs
/// alike, which lets rare ones push the main path to and fro, and its exact one is too slow for a whole front.
/// </summary>
internal static class RowSpacing
{
    private const int RoughSteps = 60;
    private const int Steps = 240;
    private const double StepSize = 40;
    private const double GapStiffness = 12;

    // An arc's cost grows with its sideways run, and from about this many pixels on with the square of it.
    private const double LongRun = 120;

    /// <summary>Sets every slot's X.</summary>
    public static void Apply(MapGrid grid)
    {
        // The first placing shows where each arc would like to pass between two rows of nodes.
        foreach (int steps in (ReadOnlySpan<int>)[RoughSteps, Steps])
        {
            OrderLabelRows(grid);
            Place(grid, steps);
        }
    }

    private static void OrderLabelRows(MapGrid grid)
    {
        foreach (Slot[] track in grid.Tracks.OfType<Slot[]>())
        {
            for (int step = 1; step < track.Length; step += 2)
            {
                (Slot above, Slot slot) = (track[step - 1], track[step]);

                // An arc that has its label on its right goes to the right of any other between the same two nodes.
                slot.X = slot.Side == 0
                    ? ((above.X + track[step + 1].X) / 2) + (slot.Extra > 0 ? 1 : 0)
                    : above.X + (slot.Side * above.Width / 2);
            }
        }

        for (int row = 1; row < grid.Rows.Length; row += 2)
        {
            grid.Rows[row] = [.. grid.Rows[row].OrderBy(slot => slot.X)];
        }
    }

    private static void Place(MapGrid grid, int steps)
    {
        var x = new double[Lanes.Assign(grid)];
        Constraint[] gaps = Gaps(grid, x.Length);
        Separate(x, gaps);
        Relax(x, [.. gaps, .. Springs(grid)], steps);
        Separate(x, gaps);
        foreach (Slot slot in grid.Rows.SelectMany(row => row))
        {
            slot.X = x[slot.Lane];
        }
    }

    // The least distance between each two lanes that are neighbours somewhere, ordered from left to right.
    private static Constraint[] Gaps(MapGrid grid, int lanes)
    {
        var toTheRight = new List<Constraint>?[lanes];
        var waiting = new int[lanes];
        foreach (List<Slot> row in grid.Rows)
        {
            for (int column = 1; column < row.Count; column++)
            {
                (Slot left, Slot right) = (row[column - 1], row[column]);
                List<Constraint> known = toTheRight[left.Lane] ??= [];
                if (known.Count == 0 || known[^1].Right != right.Lane)
                {
                    known.Add(new Constraint(left.Lane, right.Lane, GapStiffness));
                    waiting[right.Lane]++;
                }

                double space = left.IsNode && right.IsNode
                    ? 18
                    : left.IsNode || right.IsNode ? 11 : left.Height > 0 || right.Height > 0 ? 4 : 8;
                known[^1].Gap = Math.Max(known[^1].Gap, (left.Width / 2) + left.Extra + space + (right.Width / 2));
            }
        }

        List<Constraint> ordered =
            [.. toTheRight.Where((_, lane) => waiting[lane] == 0).SelectMany(gaps => gaps ?? [])];
        for (int index = 0; index < ordered.Count; index++)
        {
            if (--waiting[ordered[index].Right] == 0)
            {
                ordered.AddRange(toTheRight[ordered[index].Right] ?? []);
            }
        }

        return [.. ordered];
    }

    private static IEnumerable<Constraint> Springs(MapGrid grid)
    {
        foreach (Slot[] track in grid.Tracks.OfType<Slot[]>())
        {
            for (int step = 1; step < track.Length; step++)
            {
                if (track[step - 1].Lane != track[step].Lane)
                {
                    yield return new Constraint(track[step - 1].Lane, track[step].Lane, track[1].Pull);
                }
            }
        }
    }

    // Pushing everything to the right keeps every gap, and so does pushing to the left; so their mean does too.
    private static void Separate(double[] x, Constraint[] gaps)
    {
        (double[] rightwards, double[] leftwards) = ([.. x], [.. x]);
        for (int index = 0; index < gaps.Length; index++)
        {
            (Constraint early, Constraint late) = (gaps[index], gaps[^(index + 1)]);
            rightwards[early.Right] = Math.Max(rightwards[early.Right], rightwards[early.Left] + early.Gap);
            leftwards[late.Left] = Math.Min(leftwards[late.Left], leftwards[late.Right] - late.Gap);
        }

        for (int lane = 0; lane < x.Length; lane++)
        {
            x[lane] = (rightwards[lane] + leftwards[lane]) / 2;
        }
    }

    // Chambolle and Pock's primal-dual steps: each constraint's force follows its stretch, and each lane follows its
    // forces.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Relax(double[] x, Constraint[] constraints, int steps)
    {
        (double[] mass, double[] forces, double[] ahead) = (new double[x.Length], new double[x.Length], [.. x]);
        foreach (Constraint constraint in constraints)
        {
            mass[constraint.Left] += constraint.Strength;
            mass[constraint.Right] += constraint.Strength;
        }

        for (int step = 0; step < steps; step++)
        {
            foreach (Constraint constraint in constraints)
            {
                double strain = constraint.Strain
                    + ((ahead[constraint.Right] - ahead[constraint.Left] - constraint.Gap) * (0.5 / StepSize));
                double capped = strain > 1 ? 1 : strain < -1 ? -1 : strain;
                constraint.Strain = constraint.Gap > 0
                    ? (strain < 0 ? strain : 0)
                    : capped + ((strain - capped) * (1 / (1 + (LongRun * 0.5 / StepSize))));
                forces[constraint.Left] += constraint.Strain * constraint.Strength;
                forces[constraint.Right] -= constraint.Strain * constraint.Strength;
            }

            for (int lane = 0; lane < x.Length; lane++)
            {
                double move = mass[lane] > 0 ? StepSize * forces[lane] / mass[lane] : 0;
                x[lane] += move;
                (ahead[lane], forces[lane]) = (x[lane] + move, 0);
            }
        }
    }

    /// <summary>With a gap, keeps two lanes at least that far apart. Without, pulls them into line.</summary>
    private sealed record Constraint(int Left, int Right, double Strength)
    {
        public double Gap { get; set; }

        public double Strain { get; set; }
    }
}
