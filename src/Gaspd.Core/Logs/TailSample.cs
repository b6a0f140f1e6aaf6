namespace Gaspd.Core.Logs;

/// <summary>Samples the rare variants of a log that has very many, and keeps its number of cases.</summary>
internal static class TailSample
{
    // Past this many events in distinct variants, more of them slow a search and hardly change which models are best.
    private const int MaxSampledEvents = 400_000;

    /// <summary>
    /// Frequent variants stay as they are. Of the rest, every n-th case stands for n cases, with n just large enough
    /// for the variants to hold at most <paramref name="maxEvents"/> events. A log within that is returned itself.
    /// </summary>
    public static EventLog Of(EventLog log, int maxEvents = MaxSampledEvents)
    {
        for (long stride = 1; ; stride += 1 + (stride / 4))
        {
            int[] cases = Thin(log, stride);
            long events = Enumerable.Range(0, cases.Length)
                .Sum(variant => cases[variant] > 0 ? (long)log.Trace(variant).Length : 0);
            if (events <= maxEvents || stride >= log.CaseCount)
            {
                return stride == 1 ? log : log.WithCases(cases);
            }
        }
    }

    // Equally frequent variants are in the order of their traces, so evenly spaced cases cover every region of the log.
    private static int[] Thin(EventLog log, long stride)
    {
        var cases = new int[log.VariantCount];
        (long waiting, int last) = (0, 0);
        for (int variant = 0; variant < cases.Length; variant++)
        {
            waiting += log.Cases(variant);
            if (waiting >= stride)
            {
                cases[variant] = (int)Math.Max(stride, log.Cases(variant));
                (waiting, last) = (waiting - cases[variant], variant);
            }
        }

        cases[last] += (int)waiting;
        return cases;
    }
}
