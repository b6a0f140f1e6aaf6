using System.Text;
using Microsoft.Playwright;

namespace Gaspd.Viewer.Tests;

/// <summary>
/// A page in the browser. Closing it fails the test if a script threw, or broke the page's security policy.
/// </summary>
public sealed class Tab : IAsyncDisposable
{
    private readonly List<string> faults = [];

    public Tab(IPage page)
    {
        Page = page;
        page.SetDefaultTimeout(60_000);
        page.PageError += (_, error) => faults.Add(error);
        page.Console += (_, message) => faults.AddRange(
            message.Text.Contains("Content Security Policy", StringComparison.Ordinal) ? [message.Text] : []);
    }

    public IPage Page { get; }

    public ILocator this[string selector] => Page.Locator(selector);

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name });

    public ILocator Slider(string name) => Page.GetByRole(AriaRole.Slider, new() { Name = name });

    public ILocator Radio(string name) => Page.GetByRole(AriaRole.Radio, new() { Name = name, Exact = true });

    public Task ChooseAsync(string name) => Radio(name).CheckAsync();

    public ILocator Switch(string name) => Page.GetByRole(AriaRole.Switch, new() { Name = name });

    /// <summary>Opens the section on scores and fronts, which is closed at first.</summary>
    public Task OpenMethodAsync() => this["#method > summary"].ClickAsync();

    public Task GoToAsync(string tab) => this[$"#tabs button:text-is('{tab}')"].ClickAsync();

    /// <summary>The boxes of an activity on the map.</summary>
    public ILocator Boxes(string activity) => this[$"#map .activity:has(> title:text-is('{activity}'))"];

    /// <summary>Waits until the map that is drawn has this size, view, show or generation.</summary>
    public Task ShowsAsync(string property, object value) =>
        Expect(this["#map"]).ToHaveAttributeAsync($"data-{property}", $"{value}");

    public Task PickFileAsync(string name, string content) =>
        this["#file"].SetInputFilesAsync(
            new FilePayload { Name = name, MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(content) });

    public async Task<(string Name, byte[] Content)> DownloadAsync(string format)
    {
        await this["#download summary"].ClickAsync();
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => Button(format).ClickAsync());
        return (download.SuggestedFilename, await File.ReadAllBytesAsync(await download.PathAsync()));
    }

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(faults);
    }
}
