using Gaspd.Core;
using Gaspd.Core.Cases;
using Gaspd.Core.Models;
using Gaspd.Formats;
using Gaspd.Formats.Logs.Attributes;
using Gaspd.Formats.Logs.Comparing;
using Gaspd.Formats.Logs.Readers;
using Gaspd.Formats.Measures;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Runs;
using Gaspd.Reports.Pages;
using Gaspd.Reports.Results;

namespace Gaspd.Pipeline.Http;

/// <summary>The routes that answer questions about the cases of a run, or those that some filters choose.</summary>
internal sealed class QuestionHandlers(RunTables tables)
{
    private const int DefaultPage = 50;
    private const int MaxPage = 500;

    public async Task MeasureAsync(ApiCall call)
    {
        var question = MeasureOptions.Read(call.Single);
        bool asCsv = call.Choice("format", AnswerFormat.Json, AnswerFormat.Csv) == AnswerFormat.Csv;
        QuestionQuery query = await QuestionQuery.ReadAsync(
            call, await call.FindRunAsync(), call.Options(["format", .. MeasureOptions.Table.Select(one => one.Name)]));
        CaseFile chosen = await tables.ChooseAsync(call, query, question.By);
        if (asCsv)
        {
            call.Context.NameDownload("measure.csv");
        }

        await SendAsync(
            call,
            () => asCsv
                ? MeasureCsv.Rows(LogMeasure.Answer(chosen, query.Filters, question, int.MaxValue))
                : MeasureJson.Write(LogMeasure.Answer(chosen, query.Filters, question)),
            asCsv ? "text/csv; charset=utf-8" : Responses.Json);
    }

    public async Task AttributesAsync(ApiCall call)
    {
        QuestionQuery query = await QueryAsync(call);
        CaseFile chosen = await tables.ChooseAsync(call, query);
        await SendAsync(call, () => AttributeList.Write(chosen.Cases, query.Run.Options.Cases));
    }

    public async Task VariantsAsync(ApiCall call)
    {
        CaseFile chosen = await tables.ChooseAsync(call, await QueryAsync(call, "skip", "take"));
        await SendAsync(call, () => VariantList.Write(chosen.Cases, PageOf(call)));
    }

    public async Task CasesAsync(ApiCall call)
    {
        if (call.Single("deadline") is string deadline)
        {
            await OpenCasesAsync(call, deadline);
            return;
        }

        CaseOrder order = call.Choice("sort", CaseOrder.Longest, CaseOrder.Newest, CaseOrder.File);
        QuestionQuery query = await QueryAsync(call, "skip", "take", "sort");
        CaseFile chosen = await tables.ChooseAsync(call, query);
        await SendAsync(call, () => CaseList.Write(chosen.Cases, order, PageOf(call), query.Run.Options.Cases));
    }

    public async Task CompareAsync(ApiCall call)
    {
        QuestionQuery query = await QueryAsync(call, "against");
        CaseFile own = await tables.OwnAsync(call, query);
        CaseFile? before = null;
        if (call.Single("against") is string id)
        {
            Run other = await call.Runs.FindAsync(id, call.Cancellation)
                ?? throw ApiCall.NotFound($"There is no run {Wording.Quote(id)} to compare with.");
            before = await tables.OwnAsync(
                call, await QuestionQuery.ReadAsync(call, other, call.Options("against"), query.Run));
        }

        await SendAsync(call, () => ChangesJson.Write((before is null
            ? FileComparison.AgainstRest(own, query.Filters, call.Cancellation)
            : FileComparison.Of(before, own, query.Filters, call.Cancellation)).Comparison));
    }

    public async Task HandoversAsync(ApiCall call)
    {
        string name = call.Single("by") ?? throw new BadInputException("Name the attribute, as in ?by=org:resource.");
        QuestionQuery query = await QueryAsync(call, "by");
        CaseFile chosen = await tables.ChooseAsync(call, query, name);
        AttributeColumn attribute = chosen.Table.Named("by", name)[0];
        int limit = query.Reading.Log.Limits.MaxActivities;
        await SendAsync(call, () => attribute.Values.Count <= limit
            ? HandoverSheet.Write(chosen.Cases.ByAttribute(attribute).ToLog())
            : throw new BadInputException(
                $"{Wording.Quote(name)} has {Wording.Count(attribute.Values.Count, "value")}, which is too many for "
                + "a map of handovers. Choose a person or a team."));
    }

    private static async Task<QuestionQuery> QueryAsync(ApiCall call, params string[] own) =>
        (await QuestionQuery.ReadAsync(call, await call.FindRunAsync(), call.Options(own))).WithoutClock();

    private static (int Skip, int Take) PageOf(ApiCall call) => (
        call.Single("skip") is string skip ? ApiCall.Number("skip", skip) : 0,
        call.Single("take") is not string text ? DefaultPage
        : ApiCall.Number("take", text) is <= MaxPage and int take ? take
        : throw new BadInputException($"A page holds at most {MaxPage}."));

    private static async Task SendAsync(ApiCall call, Func<byte[]> answer, string contentType = Responses.Json) =>
        await call.Context.SendAsync(await LongWork.RunAsync(answer, call.Cancellation), contentType);

    private async Task OpenCasesAsync(ApiCall call, string name)
    {
        QuestionQuery query = await QueryAsync(call, "skip", "take", "deadline", "map");
        Deadline deadline = DeadlineSettings.Parse(query.Run.Options.Deadlines).FirstOrDefault(one => one.Name == name)
            ?? throw ApiCall.NotFound($"This run has no deadline {Wording.Quote(name)}.");
        Sdag? map =
            call.Single("map") is string path ? (await QuestionQuery.ReadMapAsync(call, query.Run, path)).Map : null;
        CaseFile whole = await tables.WholeAsync(call, query);
        await SendAsync(call, () =>
        {
            // The risks are those of deadlines.csv, whichever of the cases are listed.
            MeasureAnswer answer = deadline.Judge(whole, query.Reading.Reading);
            Selection listed = new CaseFile(whole.Name, answer.Clocks.Cases, whole.Reading)
                .Filter(query.Filters with { MayKeepNone = true }).Cases;
            return CaseList.WriteOpen(answer, listed, map, PageOf(call));
        });
    }

    private enum AnswerFormat
    {
        Json,
        Csv,
    }
}
