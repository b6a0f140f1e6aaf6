namespace Gaspd.Testing;

/// <summary>
/// One finished run of the gaspd command, as a real process. The test project must reference Gaspd.Cli.
/// </summary>
internal sealed record GaspdCommand(int Status, string Output, string Errors)
{
    public static Task<GaspdCommand> RunAsync(params string[] arguments) => RunAsync([], arguments);

    public static async Task<GaspdCommand> RunAsync(Dictionary<string, string> environment, params string[] arguments)
    {
        await using var gaspd =
            new GaspdProcess(arguments, [.. environment.Select(variable => (variable.Key, variable.Value))]);
        return new GaspdCommand(await gaspd.ExitCodeAsync(), gaspd.Output, gaspd.Errors);
    }

    /// <summary>Its standard output, if it succeeded.</summary>
    public string Succeeded()
    {
        Assert.True(Status == 0, $"Exit status {Status}: {Errors}");
        return Output;
    }

    /// <summary>Its one message, if it refused its input.</summary>
    public string Refused()
    {
        Assert.Equal((2, ""), (Status, Output));
        Assert.DoesNotContain("   at ", Errors, StringComparison.Ordinal);
        return Assert.Single(Errors.Split('\n'), line => line.StartsWith("gaspd: ", StringComparison.Ordinal));
    }
}
