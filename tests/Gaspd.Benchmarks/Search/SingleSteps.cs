using System.CommandLine;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Gaspd.Core;
using Gaspd.Core.Learning;
using Gaspd.Core.Logs;
using Gaspd.Core.Quality;
using Gaspd.Core.Refinement;
using Gaspd.Core.Search;

namespace Gaspd.Benchmarks.Search;

/// <summary>The two inner steps of the search, under BenchmarkDotNet.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class SingleSteps
{
    private readonly SeededRandom random = new(1);
    private FrontSearch search = null!;
    private Triple triple;
    private WorkingModel model = null!;
    private Moves moves = null!;

    [Params("sepsis", "bpic12", "bpic15-1")]
    public string Log { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        PublicLog file = PublicLog.Named(Log);
        EventLog log = file.Read();
        var settings = new SearchSettings { MaxSize = file.MaxSize, Method = SearchMethod.Paper };
        search = new FrontSearch(log, settings);
        triple = Discovery.Run(log, settings).Models[^1].Origin.Triple!.Value;

        var tree = new PrefixTree(log);
        model = new WorkingModel(tree, new LabelIndex(tree), file.MaxSize, labelled: true);
        model.Load(
            Discovery.Run(
                log, settings with { Method = SearchMethod.Refined, Effort = 0.05 }).Models[^1].Candidate.Automaton);
        moves = new Moves(model, log);
    }

    /// <summary>Learns and scores the largest model of the paper's front.</summary>
    [Benchmark]
    public double OneTriple() => search.Evaluate(triple).Relevance;

    /// <summary>Makes, scores and undoes a random move on the largest refined model.</summary>
    [Benchmark]
    public double OneMove()
    {
        moves.Propose(random);
        double bits = model.Evaluate().Bits;
        model.Rollback();
        return bits;
    }

    internal static Command Create()
    {
        var command = new Command("steps", "One triple and one refinement move, under BenchmarkDotNet.");
        command.SetAction(_ => BenchmarkRunner.Run<SingleSteps>(
            DefaultConfig.Instance.AddJob(
                Job.ShortRun.WithToolchain(InProcessNoEmitToolchain.Instance))).HasCriticalValidationErrors ? 1 : 0);
        return command;
    }
}
