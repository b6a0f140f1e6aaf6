using System.Text.RegularExpressions;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>
/// The words of a header, and what they hint at where <see cref="ColumnNames"/> does not know the whole name. The
/// points are on the scale of <see cref="ColumnNames.Points"/>.
/// </summary>
internal sealed partial class HeaderWords(string header)
{
    private static readonly HashSet<string> Ids =
        Set("id ids no nr num number nummer numero key ref reference code codigo uuid guid identifier");

    private static readonly HashSet<string> Things = Set(
        "patient order ticket claim incident issue application request invoice opportunity deal lead loan visit "
        + "admission encounter stay episode shipment parcel package delivery job batch lot car vehicle booking "
        + "contract project complaint candidate applicant student session journey trip document workorder po "
        + "policy process instance "
        + "angebot vorgang auftrag bestellung antrag rechnung beleg commande demande facture pedido solicitud "
        + "expediente paciente processo protocolo chamado ordine pratica paziente aanvraag "
        + "заказ заявка пациент 订单 工单 注文");

    // These can be a case, as in a click stream, but beside a thing they are the party that it belongs to.
    private static readonly HashSet<string> Parties =
        Set("user customer client account visitor member contact person device kunde kunden cliente klant");

    private static readonly HashSet<string> Resources = Set(
        "resource employee agent clerk owner operator assignee performer actor author staff worker by team "
        + "group role department machine bearbeiter mitarbeiter benutzer ressource recurso usuario utilisateur");

    private static readonly HashSet<string> Properties = Set(
        "amount price cost costs total quantity qty age duration weight score count year month week priority region "
        + "country city currency category type comment note notes betrag montant importe valor");

    private static readonly HashSet<string> RowWords =
        Set("event row record history log entry change audit activity task step status state index seq sequence");

    private static readonly HashSet<string> Steps = Set(
        "activity event action task step stage phase status state operation milestone page screen station "
        + "aktivitat schritt vorgangsart zustand etape etat statut etapa estado fase stato attivita статус этап 状态");

    private static readonly HashSet<string> Former = Set("from old previous prev prior before alt alter von anterior");

    private static readonly HashSet<string> Happenings =
        Set("event activity occurred happened logged recorded created creation performed executed changed entered "
            + "erstellt erfasst");

    private static readonly HashSet<string> OtherDates = Set(
        "due deadline planned plan expected target scheduled birth dob expiry expires load loaded import imported "
        + "export exported ingested extracted sync synced modstamp case "
        + "fallig frist termin echeance vencimiento");

    private static readonly HashSet<string> Starts = Set(
        "start started starts begin began begun beginn anfang startzeit startdatum starttijd debut inicio inizio "
        + "intime checkin начало начала 开始时间 開始 開始日時 開始時刻");

    private static readonly HashSet<string> Ends = Set(
        "end ended ends complete completed completion finish finished stop stopped ende endzeit enddatum einde eind "
        + "eindtijd fin fim fine termino outtime checkout конец окончание окончания 结束时间 終了 終了日時 終了時刻");

    private static readonly HashSet<string> Orderings = Set("seq sequence sorting ordinal reihenfolge");

    private readonly string[] words = [.. Word().Matches(header).Select(word => NameDecoder.Key(word.Value))];

    public bool IsStart => ColumnNames.IsStart(header) || (Has(Starts) && !Has(OtherDates));

    public bool IsEnd => ColumnNames.IsEnd(header) || (Has(Ends) && !Has(OtherDates));

    // An order is also a thing that is sold, so the word counts only after one for what is being ordered.
    public bool IsSequence => Has(Orderings)
        || (words is [.., string what, "order"] && (RowWords.Contains(what) || what is "transaction" or "execution"));

    /// <summary>A case column is named for the thing that goes through the process: Patient, deal_id.</summary>
    public double CasePoints =>
        Has(Resources) || Has(Properties) ? -4
        : Has(RowWords) ? 0
        : words is [string only] && Ids.Contains(only) ? 2
        : !IsId && !(words is [string one] && (Things.Contains(one) || Parties.Contains(one))) ? 0
        : Mentions(Things) ? 7
        : Mentions(Parties) ? 3
        : 5;

    public double ActivityPoints =>
        Has(Resources) || Has(Former) || Has(Parties) ? -4 : Has(Steps) && !IsId ? 5 : IsId ? -2 : 0;

    public double TimePoints => Has(OtherDates) ? -4 : IsEnd ? 9 : IsStart ? 6 : Has(Happenings) ? 4 : 0;

    // Also where the words run together, as in carid and Auftragsnr.
    private bool IsId => words is [.., string last] && (Ids.Contains(last) || Ids.Contains(words[0])
        || Ids.Any(id => last.Length >= id.Length + 3 && last.EndsWith(id, StringComparison.Ordinal)
            && (id is "id" or "nr" or "nummer" || Things.Contains(last[..^id.Length])))
        || last.EndsWith("编号", StringComparison.Ordinal) || last.EndsWith('号'));

    /// <summary>The words that a start's header and an end's have in common, which make them a pair.</summary>
    public int SharedWith(HeaderWords other) => words.Intersect(other.words).Count();

    private static HashSet<string> Set(string words) => [.. words.Split(' ').Select(NameDecoder.Key)];

    [GeneratedRegex(@"\p{Lu}+(?![\p{Ll}\p{M}])|\p{Lu}?[\p{Ll}\p{M}]+|\p{Lo}[\p{Lo}\p{Lm}\p{M}]*")]
    private static partial Regex Word();

    private bool Has(HashSet<string> set) => words.Any(set.Contains);

    private bool Mentions(HashSet<string> nouns) => Has(nouns) || nouns.Any(noun =>
        noun.Length > 2 && words is [string only] && only.StartsWith(noun, StringComparison.Ordinal));
}
