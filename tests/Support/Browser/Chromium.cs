using Microsoft.Playwright;

namespace Gaspd.Testing;

/// <summary>The machine's own Chromium, driven by Playwright. Nothing is downloaded.</summary>
internal sealed class Chromium(IPlaywright playwright, IBrowser browser) : IAsyncDisposable
{
    public const string Absent = "Neither Chromium nor Chrome is on PATH, and GASPD_CHROMIUM names none.";

    public static string? Program { get; } =
        Environment.GetEnvironmentVariable("GASPD_CHROMIUM")
            ?? InstalledProgram.Find("chromium", "chromium-browser", "google-chrome", "chrome");

    public static async Task<Chromium> LaunchAsync()
    {
        string program = Program ?? throw new FileNotFoundException(Absent);
        IPlaywright playwright = await Playwright.CreateAsync();
        return new Chromium(playwright, await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program }));
    }

    /// <summary>A page with storage of its own, by default in a laptop's window.</summary>
    public Task<IPage> NewPageAsync(BrowserNewPageOptions? options = null) =>
        browser.NewPageAsync(options ?? new() { ViewportSize = new() { Width = 1440, Height = 800 } });

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
