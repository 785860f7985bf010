using System.Text.Json.Nodes;
using EdgeSeizure.Recordings.Events;
using PuppeteerSharp;
using static System.FormattableString;

namespace EdgeSeizure.Tests.Cli.View;

[TestClass]
public sealed class ViewBrowserTests : IDisposable
{
    private const string Chromium = "/usr/bin/chromium";

    private readonly ScratchFolder _folder = new();
    private readonly List<string> _errors = [];

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public async Task AReaderPagesJudgesDragsAndUndoesAndEvaluateReadsTheMarks()
    {
        const string Label = "<img src=x onerror=alert(1)>";
        double[] signal = Signals.Background(200).WithSeizure(50, 70).WithSeizure(130, 150);
        string recording =
            _folder.Write("a.csv", $"time,{Label}\n" + string.Concat(signal.Select((value, n) => Invariant($"{n / 250.0},{value:0.0}\n"))));
        using var view = new RunningView(recording);
        await using IBrowser browser = await LaunchAsync();
        IPage page = await OpenAsync(browser, view);
        async Task<string> MarksAfter(int revision)
        {
            await page.WaitForFunctionAsync($"async () => (await (await fetch('state')).json()).revision === {revision}", Polling);
            return string.Join(' ', EventsFile.Read(_folder.PathOf("a_marks.tsv")).Select(mark => mark.Type));
        }

        await UntilAsync(page, "status", "textContent === '2 alarms.'");
        Assert.AreEqual((Label, 0), (await page.EvaluateExpressionAsync<string>("channel.value"),
            await page.EvaluateExpressionAsync<int>("document.images.length")));
        Assert.IsGreaterThan(1000, await page.EvaluateExpressionAsync<int>(
            "traces.getContext('2d').getImageData(100, 30, 600, traces.height - 60).data.filter((alpha, at) => at % 4 === 3 && alpha > 100).length"));
        await page.Keyboard.PressAsync("ArrowRight");
        await UntilAsync(page, "traces", "dataset.from === '10'");

        await page.Keyboard.TypeAsync("ncnr");
        Assert.AreEqual("sz rejected", await MarksAfter(2));
        await page.Keyboard.PressAsync("End");
        await UntilAsync(page, "traces", "dataset.from === '190'");
        await page.Mouse.MoveAsync(300, 250);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(600, 250);
        await page.Mouse.UpAsync();
        Assert.AreEqual("sz rejected sz", await MarksAfter(3));
        await page.Keyboard.TypeAsync("z");
        Assert.AreEqual("sz rejected", await MarksAfter(4));

        JsonNode scores = ToolRun.Of("evaluate", _folder.Root, "--json").AssertSucceeded().Json();
        Assert.Contains("\"seizures\":1,\"found\":1", scores.ToJsonString());
        Assert.IsEmpty(_errors);
    }

    [TestMethod]
    public async Task ALiveSourceShowsItsAlarmAndItsEndIsNotTakenForQuiet()
    {
        using var samples = new StringReader(
            "A\n" + string.Concat(Signals.Background(70).WithSeizure(40, 50).Select(value => Invariant($"{value:0.0}\n"))));
        using var view = new RunningView(samples, "-", "--rate", "250");
        await using IBrowser browser = await LaunchAsync();
        IPage page = await OpenAsync(browser, view);

        await UntilAsync(page, "problem", "textContent.includes('Nothing is being detected')");
        await UntilAsync(page, "traces", "dataset.from === '60'");

        Assert.AreEqual("1 alarm.", await page.EvaluateExpressionAsync<string>("document.getElementById('status').textContent"));
        Assert.IsEmpty(_errors);
    }

    private static WaitForFunctionOptions Polling => new() { PollingInterval = 50, Timeout = 120_000 };

    private static Task<IBrowser> LaunchAsync()
    {
        if (!File.Exists(Chromium))
        {
            Assert.Inconclusive("Needs Linux and the packages chromium.");
        }

        // A container's root user cannot have Chromium's sandbox, and the only page is our own.
        return Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Chromium,
            Args = ["--no-sandbox", "--no-proxy-server", "--disable-component-update"],
            Timeout = 120_000,
        });
    }

    private static Task<IJSHandle> UntilAsync(IPage page, string id, string condition) =>
        page.WaitForFunctionAsync($"() => document.getElementById('{id}').{condition}", Polling);

    private async Task<IPage> OpenAsync(IBrowser browser, RunningView view)
    {
        IPage page = await browser.NewPageAsync();
        page.PageError += (_, error) => _errors.Add(error.Message);
        await page.GoToAsync(view.Client.BaseAddress.AbsoluteUri, new NavigationOptions { Timeout = 120_000 });
        return page;
    }
}
