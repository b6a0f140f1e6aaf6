using System.Text.RegularExpressions;
using Gaspd.Core.Cases;
using Gaspd.Core.Times;
using Gaspd.Formats.Logs;

namespace Gaspd.Formats.Measures;

/// <summary>What there is to ask about: a log's attributes, and the activities of the chosen cases.</summary>
internal static partial class AttributeList
{
    private const int TopValues = 30;

    public static byte[] Write(Selection cases, bool hasIds) => JsonText.Compact(json =>
    {
        CaseTable table = cases.Table;
        json.WriteStartObject();
        json.WriteObjects("attributes", AttributeSummary.Listed(table), attribute =>
        {
            var summary = AttributeSummary.Of(attribute, TopValues);
            json.WriteString("name", summary.Name);
            json.WriteString("kind", summary.Kind);
            json.WriteNumberOrNull("distinct", summary.Distinct);
            json.WriteObjects("values", summary.Values, value =>
            {
                json.WriteString("value", value.Value);
                json.WriteNumberOrNull("count", value.Count);
            });
            if (Bounds(attribute.Typed.Value, table.Calendar.Zone) is (string min, string max))
            {
                json.WriteString("min", min);
                json.WriteString("max", max);
            }

            json.WriteBoolean("ofCase", attribute.IsOfCase);
            json.WriteBoolean("isResource", !attribute.IsOfCase && ResourceName().IsMatch(attribute.Name));
        });
        json.WriteObjects("activities", CountActivities(cases), activity =>
        {
            json.WriteString("name", activity.Name);
            json.WriteNumber("cases", activity.Cases);
            json.WriteNumber("events", activity.Events);
        });
        json.WriteBoolean("hasIds", hasIds && table.Ids is not null);
        json.WriteBoolean("hasTimes", table.Times.HasTimes);
        json.WriteBoolean("hasStarts", table.Times.HasStarts);
        json.WriteEndObject();
    });

    // In the spelling that --where takes.
    private static (string Min, string Max)? Bounds(TypedValues values, Zone zone)
    {
        IEnumerable<double> numbers = values.Numbers.Where(double.IsFinite);
        IEnumerable<long> dates = values.Dates.Where(date => date != EventTimes.None);
        return values.Kind switch
        {
            AttributeKind.Number =>
                (FormattableString.Invariant($"{numbers.Min()}"), FormattableString.Invariant($"{numbers.Max()}")),
            AttributeKind.Date => (
                Wording.Instant(dates.Min(), zone)![..10], Wording.Instant(dates.Max(), zone)![..10]),
            _ => null,
        };
    }

    private static IEnumerable<(string Name, int Cases, int Events)> CountActivities(Selection cases)
    {
        var counts = new (int Cases, int Events, int LastCase)[cases.Table.Activities.Count];
        var reader = new CaseReader(cases);
        foreach (int number in cases.Cases)
        {
            foreach (int activity in reader.Read(number))
            {
                ref (int Cases, int Events, int LastCase) count = ref counts[activity];
                count = (count.Cases + (count.LastCase == number + 1 ? 0 : 1), count.Events + 1, number + 1);
            }
        }

        return cases.Table.Activities.Zip(counts, (name, count) => (name, count.Cases, count.Events))
            .Where(activity => activity.Events > 0)
            .OrderByDescending(activity => activity.Cases);
    }

    [GeneratedRegex(
        "^org:|resource|originator|actor|user|employee|clerk|agent|assignee|owner|operator|team|group|role|department",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ResourceName();
}
