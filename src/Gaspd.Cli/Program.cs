using System.CommandLine;
using Gaspd.Cli;
using Gaspd.Cli.Commands;

var root = new RootCommand("Turns an event log into the best process map of every size.")
{
    RunCommand.Create(),
    ServeCommand.Create(),
    SubmitCommand.Create(),
    DiscoverCommand.Create(),
    MeasureCommand.Create(),
    CompareCommand.Create(),
    InspectCommand.Create(),
    LearnCommand.Create(),
    ScoreCommand.Create(),
    ConvertCommand.Create(),
};

return await Shell.RunAsync(root, args);
