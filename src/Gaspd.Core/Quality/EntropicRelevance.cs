using Gaspd.Core.Logs;
using Gaspd.Core.Models;

namespace Gaspd.Core.Quality;

/// <summary>Measures how well a model explains a log, in bits per case.</summary>
public static class EntropicRelevance
{
    /// <summary>
    /// Scores any map, deterministic or not. Activities are matched by name. A group counts as its members, any of
    /// which may follow any other.
    /// </summary>
    /// <exception cref="BadInputException">The log has no cases.</exception>
    public static Score Of(Sdag model, EventLog log)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(log);
        log.RequireCases();
        var automaton = new SdagAutomaton(model.WithoutGroups());
        var fit = default(Fit);
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            double bits = automaton.Bits(log.Names(variant));
            if (double.IsFinite(bits))
            {
                fit = fit.With(log, variant, +1) with { Bits = fit.Bits + (bits * log.Cases(variant)) };
            }
        }

        return fit.ScoreOn(log);
    }
}
