using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Gaspd.LocalHost.Azurite;

namespace Gaspd.EndToEnd.Tests;

public sealed class RunCommandTests
{
    [Fact]
    public async Task Run_gives_the_files_and_the_table_of_discover_and_leaves_nothing_behind()
    {
        await using var rig = new Rig();
        string[] flags = [.. TestLog.Sample().Flags];
        GaspdProcess run = rig.Own(new GaspdProcess(
            ["run", Repository.SampleLog, "--out", rig.PathOf("by-run"), .. flags],
            [.. TempIn(rig), ("GASPD_DEBUG", "1")]));
        GaspdProcess discover =
            rig.Own(new GaspdProcess(["discover", Repository.SampleLog, "--out", rig.PathOf("by-discover"), .. flags]));

        Assert.Equal((0, 0), (await run.ExitCodeAsync(), await discover.ExitCodeAsync()));
        Assert.Equal(rig.FilesIn("by-discover"), rig.FilesIn("by-run"));
        Assert.Equal(discover.Output.Replace("by-discover", "by-run"), run.Output);
        Assert.Contains("The blob trigger has fired for claims.csv", run.Errors);
        Assert.Empty(Directory.GetDirectories(rig.Folder, "gaspd-*"));
    }

    [Fact]
    public async Task A_folder_gives_the_files_of_discover_and_storage_is_not_sought_through_a_proxy()
    {
        await using var rig = new Rig();
        Directory.CreateDirectory(rig.PathOf("exports"));
        rig.Save(TestLog.FromText("exports/1.csv", "case,activity,timestamp\n1,a,2025-01-01\n2,a,2025-01-01\n"));
        rig.Save(TestLog.FromText("exports/2.csv", "case,activity,timestamp\n2,a,2025-01-01\n2,b,2025-01-02\n"));
        rig.Save(TestLog.FromText(
            "exports/gaspd.json", """{ "deadlines": [{ "name": "Größe, 50%", "stop": ["b"], "within": "1h" }] }"""));
        string[] arguments = [rig.PathOf("exports") + Path.DirectorySeparatorChar, .. TestLog.Tiny("").Flags, "--out"];

        // The proxy takes connections and never answers, so npm must have done its work before.
        await AzuriteInstallation.FindOrInstallAsync(_ => { }, TestContext.Current.CancellationToken);
        using var proxy = new TcpListener(IPAddress.Loopback, 0);
        proxy.Start();
        string address = $"http://{proxy.LocalEndpoint}";
        GaspdProcess run = rig.Own(new GaspdProcess(
            ["run", .. arguments, rig.PathOf("by-run")],
            ("HTTP_PROXY", address), ("http_proxy", address), ("NO_PROXY", ""), ("no_proxy", "")));
        GaspdProcess discover = rig.Own(new GaspdProcess(["discover", .. arguments, rig.PathOf("by-discover")]));

        Assert.Equal((0, 0), (await run.ExitCodeAsync(), await discover.ExitCodeAsync()));
        Assert.Equal(rig.FilesIn("by-discover"), rig.FilesIn("by-run"));
        Assert.Contains("Deadline 'Größe, 50%': 0 in time, 1 late, 1 overdue", run.Output);
        Assert.False(proxy.Pending());
    }

    [Fact]
    public async Task A_bad_log_ends_with_status_2_and_the_message_of_discover()
    {
        await using var rig = new Rig();
        string log = rig.Save(TestLog.Broken("broken.xes"));
        GaspdProcess run = rig.Own(new GaspdProcess(["run", log, "--out", rig.PathOf("out")]));
        GaspdProcess discover = rig.Own(new GaspdProcess(["discover", log, "--out", rig.PathOf("out")]));

        Assert.Equal((2, 2), (await run.ExitCodeAsync(), await discover.ExitCodeAsync()));
        Assert.EndsWith(discover.Errors.Trim(), run.Errors.Trim());
    }

    [Fact]
    public async Task Without_node_it_says_so()
    {
        await using var rig = new Rig();
        GaspdProcess run =
            rig.Own(new GaspdProcess(["run", Repository.SampleLog, "--out", rig.Folder], ("PATH", rig.Folder)));

        Assert.Equal(1, await run.ExitCodeAsync());
        Assert.Contains("Node.js is not on the PATH", run.Errors);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Azurite_and_its_folder_go_when_run_is_killed_or_interrupted(bool killed)
    {
        Assert.SkipWhen(!killed && OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        await using var rig = new Rig();
        GaspdProcess run = rig.Own(new GaspdProcess(
            ["run", Repository.SampleLog, "--out", rig.PathOf("out"), "--effort", "100"], TempIn(rig)));
        await run.LineAsync("Uploading");
        string folder = Assert.Single(Directory.GetDirectories(rig.Folder, "gaspd-*"));
        using var azurite = Process.GetProcessById(
            int.Parse(File.ReadAllText(Path.Combine(folder, "azurite.pid")), CultureInfo.InvariantCulture));

        await (killed ? run.KillAsync() : run.InterruptAsync());

        Assert.NotEqual(0, await run.ExitCodeAsync());
        await azurite.WaitForExitAsync(TestContext.Current.CancellationToken)
            .WaitAsync(Eventually.Timeout, TestContext.Current.CancellationToken);
        Assert.False(Directory.Exists(folder));
    }

    [Fact]
    public async Task Discover_loads_nothing_of_the_pipeline()
    {
        Assert.SkipWhen(OperatingSystem.IsMacOS(), "macOS does not list another process's modules.");
        await using var rig = new Rig();
        GaspdProcess discover =
            rig.Own(new GaspdProcess(["discover", Repository.SampleLog, "--out", rig.Folder, "--effort", "100"]));
        await discover.LineAsync("Overview round");

        string[] modules = [.. discover.Process.Modules.Cast<ProcessModule>().Select(module => module.ModuleName)];

        Assert.Contains("System.Linq.dll", modules);
        Assert.All(
            modules, name => Assert.DoesNotMatch("Azure|Durable|AspNetCore|Extensions.Hosting|Gaspd.Pipeline", name));
    }

    private static (string, string)[] TempIn(Rig rig) => [("TMPDIR", rig.Folder), ("TMP", rig.Folder)];
}
