namespace Gaspd.Formats.Logs;

/// <summary>What a run's deadlines found, when its log was read.</summary>
/// <param name="Json">deadlines.json, which holds no case id.</param>
/// <param name="Csv">deadlines.csv, with the ids of running and overdue cases.</param>
/// <param name="Cases">Who is in trouble, for telling what is new since an earlier run.</param>
internal sealed record DeadlineReport(byte[] Json, byte[] Csv, IReadOnlyList<DeadlineCases> Cases);

/// <summary>The ids of the cases that are late or overdue under one deadline, and of those at risk.</summary>
internal sealed record DeadlineCases(string Name, IReadOnlyList<string> Missed, IReadOnlyList<string> AtRisk);
