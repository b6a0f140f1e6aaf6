using static Gaspd.Formats.Logs.NameDecoder;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>The headers by which one role's column is known, from the surest to the least sure.</summary>
internal sealed class ColumnNames
{
    private readonly Dictionary<string, int> ranks = new(StringComparer.Ordinal);
    private readonly string[] endings;
    private readonly int firstGuess;

    /// <param name="sure">Names, in tiers.</param>
    /// <param name="endings">How a longer name may end, which makes it the best kind of guess.</param>
    /// <param name="guesses">Names that only suggest the role, in tiers.</param>
    private ColumnNames(string[] sure, string[] endings, params string[] guesses)
    {
        (this.endings, firstGuess) = (endings, sure.Length);
        string[] tiers = [.. sure, .. guesses];
        for (int rank = 0; rank < tiers.Length; rank++)
        {
            foreach (string name in tiers[rank].Split(' '))
            {
                ranks.TryAdd(Key(name), rank < firstGuess ? rank : rank + 1);
            }
        }
    }

    public static ColumnNames Case { get; } = new(
        [
            "caseconceptname traceconceptname",
            "caseid casekey caseidentifier idcase casecaseid fallid vorgangsid "
                + "idcaso iddelcaso iddocaso casoid idcas idducas identifiantducas zaakid "
                + "idprzypadku идентификаторслучая idкейса 案例id 案例编号 案件id 案件编号 ケースid 케이스id",
            "casenumber caseno casenr casenum casename caseref casereference casecode traceid tracename "
            + "processinstanceid processinstance "
                + "processinstancekey procinstid fallnummer fallnr vorgangsnummer vorgangsnr numerodecaso numerodocaso "
                + "numerodecas zaaknummer",
            "case trace fall caso cas zaak przypadek кейс случай 案例 案件 ケース 케이스",
        ],
        ["caseid", "casekey", "casenumber", "traceid"],
        "instanceid workflowid processid ticketid ticketnumber incidentid incidentnumber issuekey issueid orderid "
        + "ordernumber orderno claimid "
            + "applicationid requestid patientid sessionid invoiceid dossier auftragsnummer belegnummer objectid ebeln "
            + "vbeln belnr",
        "number")
    { Weights = [45, 40, 35, 30, 13, 9, 5], Hint = words => words.CasePoints };

    public static ColumnNames Activity { get; } = new(
        [
            "conceptname eventconceptname",
            "activity activityname activityen activitylabel ocelactivity aktivitat "
                + "aktivitaet aktivitatsname activite nomdelactivite actividad atividade "
                + "actividade attivita activiteit aktivitet aktywnosc czynnosc aktivite активность действие 活动 活动名称 活動 "
                + "アクティビティ 활동",
            "eventname taskname activityde activityfr activityes "
                + "activitydescription eventactivity workflowmodelelement actname tatigkeit taetigkeit",
            "event task ereignis evenement evento gebeurtenis tache tarea tarefa событие 事件 イベント 이벤트",
            "action actionname step stepname processstep schritt prozessschritt aktion etape",
        ],
        ["activity", "activityname", "eventname"],
        "activityid activitycode activitykey activitytype act eventtype operation tcode",
        "tostatus newstatus statusto statusnew targetstatus nextstatus tostate newstate stateto targetstate nextstate "
            + "tostage newstage statusafter stateafter neuerstatus statusneu",
        "status state stage incidentstate",
        "newvalue valuenew tostring")
    { Weights = [45, 30, 24, 20, 16, 14, 12, 10, 7, 5], Hint = words => words.ActivityPoints };

    public static ColumnNames Time { get; } = new(
        [
            "timetimestamp eventtimetimestamp",
            "timestamp eventtime eventtimestamp oceltimestamp activitytimestamp "
                + "activitytime datetime eventdatetime dateandtime zeitstempel horodatage "
                + "marcadetiempo marcatemporal fechayhora fechahora datahora dataehora "
                + "dataora dateheure dateetheure datumzeit tijdstempel 时间戳 タイムスタンプ 日時",
            "completetimestamp completetime completiontime completiontimestamp completedat completed complete "
            + "timecomplete completedate endtimestamp "
                + "timestampend endtime enddatetime enddate end endedat finishtime finished endzeit endzeitpunkt ende "
                + "fin 结束时间",
            "starttimestamp timestampstart starttime startdatetime startdate start "
                + "startedat started begintime startzeit startzeitpunkt beginn debut inicio 开始时间",
            "date eventdate activitydate time ts when zeitpunkt datum zeit uhrzeit heure fecha hora data tijdstip tijd "
            + "udate cpudt erdat aedat "
                + "время дата датаивремя 时间 日期 時間 日付 시간 날짜",
        ],
        ["timestamp"])
    { Weights = [42, 34, 28, 22, 18, 6], Hint = words => words.TimePoints };

    public static ColumnNames Lifecycle { get; } =
        new(
            ["lifecycletransition eventlifecycletransition", "lifecycle transition lifecyclestate"],
            ["lifecycletransition"]);

    /// <summary>A number that orders events of equal time.</summary>
    public static ColumnNames Sequence { get; } = new(
        [
            "sorting sort sortorder sortkey sortindex eventorder activityorder steporder sortierung reihenfolge",
            "sequence seq seqno seqnr seqnum sequencenumber sequenceno sequenceid eventindex eventnumber eventno "
                + "eventnr stepnumber stepno stepnr ordinal",
        ],
        ["sorting", "sequence", "seq"]);

    /// <summary>The least <see cref="Rank"/> of a name that only suggests the role.</summary>
    public int FirstGuess => 2 * firstGuess;

    /// <summary>The points of each tier of names, the endings among them.</summary>
    private int[] Weights { get; init; } = [];

    private Func<HeaderWords, double> Hint { get; init; } = _ => 0;

    /// <summary>How many of the case, the activity and the time some headers name or hint at.</summary>
    public static int RolesIn(string[] headers) =>
        ((ColumnNames[])[Case, Activity, Time]).Count(role => headers.Any(header => role.Points(header) > 0));

    /// <summary>Whether it names the time at which an activity ended.</summary>
    public static bool IsEnd(string header) => Time.Rank(header) / 2 == 2;

    /// <summary>Whether it names the time at which an activity started.</summary>
    public static bool IsStart(string header) => Time.Rank(header) / 2 == 3;

    /// <summary>The columns with the surest name of this role. Several are a tie.</summary>
    public int[] Best(IReadOnlyList<string> headers)
    {
        int[] rank = [.. headers.Select(Rank)];
        int best = rank.DefaultIfEmpty(int.MaxValue).Min();
        return [.. Enumerable.Range(0, rank.Length).Where(column => rank[column] == best && best < int.MaxValue)];
    }

    /// <summary>How much a header speaks for this role, as <see cref="ReadingWeigher"/> counts it.</summary>
    public double Points(string header)
    {
        int rank = Rank(header);
        double hint = rank >= FirstGuess ? Hint(new HeaderWords(header)) : 0;

        // Start and end timestamps of any other name share one ending, and their words tell them apart.
        return rank == int.MaxValue ? hint
            : Weights[rank / 2] - (2 * (rank % 2)) + (this == Time ? hint : 0);
    }

    /// <summary>Whether some points are those of a usual name.</summary>
    public bool IsSure(double points) => points >= Weights[firstGuess - 1];

    public bool Knows(string header) => Rank(header) < int.MaxValue;

    /// <summary>Whether the name only suggests the role, so that the user should be told.</summary>
    public bool IsGuess(string header) => Rank(header) >= FirstGuess;

    /// <summary>
    /// The lower, the surer, and <see cref="int.MaxValue"/> for a name of another role. A name also counts, just after
    /// the plain one, behind a prefix or before a remark: log.case_id, Timestamp (UTC).
    /// </summary>
    public int Rank(string header)
    {
        if (ranks.TryGetValue(Key(header), out int rank))
        {
            return 2 * rank;
        }

        string bare = header.IndexOfAny(['(', '[']) is > 0 and int remark ? header[..remark] : header;
        bare = bare[(bare.LastIndexOf('.') + 1)..];
        string key = Key(bare);
        return ranks.TryGetValue(key, out rank) ? (2 * rank) + 1
            : endings.Any(ending => key.EndsWith(ending, StringComparison.Ordinal)) ? FirstGuess
            : int.MaxValue;
    }
}
