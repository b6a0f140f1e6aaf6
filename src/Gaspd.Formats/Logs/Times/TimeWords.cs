using System.Globalization;

namespace Gaspd.Formats.Logs.Times;

internal enum WordKind
{
    Unknown,
    Filler,
    Month,
    HalfOfDay,
    Zone,

    /// <summary>An abbreviation that several zones use.</summary>
    DoubtfulZone,
}

/// <summary>
/// The words that turn up in times. They are listed here, not taken from the system, so that every machine reads alike.
/// </summary>
internal static class TimeWords
{
    private const int MinAbbreviationLength = 3;

    private static readonly string[] Months =
    [
        "january february march april may june july august september october november december",
        "januar februar märz april mai juni juli august september oktober november dezember",
        "jänner feber mrz april mai juni juli august september oktober november desember",
        "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
        "janv fevrier mars avr mai juin juil aout sept oct nov decembre",
        "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
        "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
        "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
        "januari februari maart april mei juni juli augustus september oktober november december",
        "januari februari mrt april maj juni juli augusti september oktober november december",
        "januar februar marts april maj juni juli august september oktober november december",
        "stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października listopada grudnia",
        "ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık",
        "января февраля марта апреля мая июня июля августа сентября октября ноября декабря",
        "январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь",
    ];

    private const string Weekdays =
        "monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag freitag samstag "
        + "sonntag "
        + "lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miércoles jueves viernes sábado domingo "
        + "lunedì martedì mercoledì giovedì venerdì sabato domenica maandag dinsdag woensdag donderdag vrijdag "
        + "zaterdag zondag";

    private const string Fillers =
        "t at of st nd rd th er de del las às à um uhr om alle kl klo h m s г в mo di mi do fr sa so 年 月 日 時 时 分 秒 년 월 "
        + "일 시 분 초";

    // Minutes ahead of UTC. Where a name has several meanings, one zone's rows still keep their order.
    private const string Zones = "z 0 utc 0 gmt 0 ut 0 wet 0 west 60 bst 60 cet 60 cest 120 mez 60 mesz 120 eet 120 "
        + "eest 180 sast 120 msk 180 ist 330 "
        + "sgt 480 hkt 480 awst 480 jst 540 kst 540 acst 570 acdt 630 aest 600 aedt 660 nzst 720 nzdt 780 brt -180 ast "
        + "-240 adt -180 "
        + "est -300 edt -240 cst -360 cdt -300 mst -420 mdt -360 pst -480 pdt -420 akst -540 akdt -480 hst -600";

    private static readonly Dictionary<string, (WordKind Kind, int Value)> Words = Collect();

    // Oracle writes EUROPE/BERLIN, which the system finds only in its own letter case.
    private static readonly Lazy<Dictionary<string, TimeZoneInfo>> Regions =
        new(() =>
            TimeZoneInfo.GetSystemTimeZones(skipSorting: true)
                .ToDictionary(zone => zone.Id, StringComparer.OrdinalIgnoreCase));

    /// <summary>What a word is, with its month, its minutes ahead of UTC, or 1 for the afternoon.</summary>
    public static (WordKind Kind, int Value) Find(ReadOnlySpan<char> word) =>
        Words.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out (WordKind, int) meaning)
            ? meaning
            : default;

    /// <summary>A zone such as Europe/Berlin, if the system knows it.</summary>
    public static TimeZoneInfo? FindRegion(string name) =>
        Regions.Value.TryGetValue(name, out TimeZoneInfo? zone)
            || TimeZoneInfo.TryFindSystemTimeZoneById(name, out zone)
            ? zone
            : null;

    // The first meaning of a word wins, so "mar" is March and not a Tuesday.
    private static Dictionary<string, (WordKind, int)> Collect()
    {
        var words = new Dictionary<string, (WordKind, int)>(StringComparer.OrdinalIgnoreCase);
        Add("am a vorm 上午 午前 오전", WordKind.HalfOfDay, 0);
        Add("pm p nachm 下午 午後 오후", WordKind.HalfOfDay, 1);
        Add(Fillers, WordKind.Filler, 0);
        foreach (string[] zone in Zones.Split(' ').Chunk(2))
        {
            WordKind kind = zone[0] is "ist" or "bst" or "ast" or "cst" or "pst"
                ? WordKind.DoubtfulZone
                : WordKind.Zone;
            Add(zone[0], kind, int.Parse(zone[1], CultureInfo.InvariantCulture));
        }

        foreach (string language in Months)
        {
            foreach ((int index, string name) in language.Split(' ').Index())
            {
                AddAbbreviated(name, WordKind.Month, index + 1);
            }
        }

        foreach (string name in Weekdays.Split(' '))
        {
            AddAbbreviated(name, WordKind.Filler, 0);
        }

        return words;

        void Add(string names, WordKind kind, int value) =>
            Array.ForEach(names.Split(' '), name => words.TryAdd(name, (kind, value)));

        void AddAbbreviated(string name, WordKind kind, int value)
        {
            for (int length = MinAbbreviationLength; length <= name.Length; length++)
            {
                words.TryAdd(name[..length], (kind, value));
            }
        }
    }
}
