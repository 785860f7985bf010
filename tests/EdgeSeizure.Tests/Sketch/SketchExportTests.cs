using System.Text.RegularExpressions;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Tests.Sketch;

[TestClass]
public sealed partial class SketchExportTests : IDisposable
{
    private static readonly string VersionThree = FrozenSample.PathOf("board-v3.json");

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void TheSketchBuildsOnlyForTheChipOfItsBoard()
    {
        Export().AssertSucceeded();
        Assert.Contains("No ESP32 board", Assert.Throws<InputException>(() => Compile("ESP32")).Message);

        Export("--board", "esp32-devkit").AssertSucceeded();
        Assert.Contains("the pins of an esp32;", Assert.Throws<InputException>(() => Compile("ESP32C3")).Message);

        Export("--board", SmallBoard("esp32-c3")).AssertSucceeded();
        Assert.Contains("the pins of an esp32-c3;", Assert.Throws<InputException>(() => Compile("ESP32")).Message);
        Compile("ESP32C3");
    }

    [TestMethod]
    public void EachExportHasANewPasswordInOneFileUntilTheRadioIsSwitchedOff()
    {
        string settings = _folder.Write("worn.json", """{ "version": 3, "radio": "listen" }""");

        string first = Password(Export("--board", "esp32-devkit", "--radio", "control"));
        string second = Password(Export("--board", "esp32-devkit", "--settings", settings));

        Assert.AreNotEqual(first, second);
        Assert.AreEqual("access_point.h", Path.GetFileName(FilesWith(second).Single()));
        ToolRun off = Export("--board", "esp32-devkit", "--settings", settings, "--radio", "off");
        Assert.DoesNotContain("Password", off.AssertSucceeded().Out);
        Assert.IsEmpty(FilesWith(second));

        static string Password(ToolRun run) => PasswordLine().Match(run.AssertSucceeded().Out).Groups[1].Value;

        IEnumerable<string> FilesWith(string text) => Directory.GetFiles(_folder.Root, "*", SearchOption.AllDirectories)
            .Where(path => File.ReadAllText(path).Contains(text, StringComparison.Ordinal));
    }

    [TestMethod]
    public void ARadioThatCannotWorkIsRefused()
    {
        Export("--radio", "listen").AssertRefused("give an ESP32's --board");
        Export("--radio", "listen", "--board", SmallBoard("esp32-c3")).AssertRefused("has one core");
        Export("--radio", "on", "--board", "esp32-devkit").AssertRefused("choose from off, listen, control");
    }

    [TestMethod]
    public void TheExportSaysWhereTheLogGoes()
    {
        Assert.Contains("events, on the link only", Export("--board", "esp32-devkit", "--log", "events").AssertSucceeded().Out);
        Assert.Contains("nothing will be written", Export("--board", VersionThree).AssertSucceeded().Error);
        Assert.Contains("ES_USES_CARD 0\n", BoardHeader());

        ToolRun run = Export("--board", VersionThree, "--log", "samples").AssertSucceeded();

        Assert.Contains("samples and events, in /ESLOG on the card", run.Out);
        Assert.AreEqual("", run.Error);
        string[] expected =
        [
            "USES_CARD 1", "BUTTON_PIN 27", "CARD_SCLK_PIN 18", "CARD_MOSI_PIN 23", "CARD_MISO_PIN 19", "CARD_CS_PIN 32",
            "CARD_CLOCK_HZ 10000000",
        ];
        Array.ForEach(expected, line => Assert.Contains($"#define ES_{line}\n", BoardHeader()));
    }

    [TestMethod]
    public void NanoFrameworkGetsTheButtonAndSaysWhatItIgnores()
    {
        string settings = _folder.Write("worn.json", """{ "version": 3, "radio": "listen" }""");

        ToolRun run = ToolRun.Of("boards", VersionThree, "--generate", "--settings", settings, "--out", _folder.Root).AssertSucceeded();

        Assert.Contains("ButtonPin = 27;", File.ReadAllText(_folder.PathOf("BoardSettings.g.cs")));
        Assert.Contains("ignores the card", run.Error);
        Assert.Contains("ignores 'radio'", run.Error);
        ToolRun.Of("boards", SmallBoard("esp32-s3"), "--generate", "--out", _folder.Root).AssertRefused("use 'edgeseizure export'");
    }

    [TestMethod]
    public void AButtonWithoutAPullUpIsAWarning() => Assert.Contains(
        "GPIO39, which has no pull-up",
        ToolRun.Of("boards", FrozenSample.Edited(_folder, VersionThree, "\"button\": 27", "\"button\": 39")).AssertSucceeded().Error);

    [TestMethod]
    [DataRow("\"sclk\": 18", "\"sclk\": 14", "GPIO14 is used twice, by 'sclk' and 'card.sclk'")]
    [DataRow("\"button\": 27", "\"button\": 32", "used twice, by 'button' and 'card.cs'")]
    [DataRow("\"cs\": 32", "\"cs\": 39", "'card.cs' is on GPIO39, which can only be an input")]
    [DataRow("\"miso\": 19, ", "", "'card.miso' is missing")]
    [DataRow("10000000", "400000", "'card.clock_hz' is 400000")]
    [DataRow("\"chip\": \"esp32\"", "\"chip\": \"esp8266\"", "esp32-s3")]
    [DataRow("\"chip\": \"esp32\"", "\"chip\": \"esp32-c3\"", "leave 'card' out")]
    [DataRow("\"chip\": \"esp32\"", "\"chip\": \"esp32-s3\"", "leave 'uart' out")]
    [DataRow("\"platform\": \"esp32\"", "\"platform\": \"ft232h\"", "only an ESP32 board can have 'chip'")]
    public void AnImpossibleVersionThreeBoardIsRefused(string before, string after, string cause) =>
        ToolRun.Of("boards", FrozenSample.Edited(_folder, VersionThree, before, after)).AssertRefused(cause);

    [TestMethod]
    [DataRow("esp32-c3", 22, "the ESP32-C3 does not have")]
    [DataRow("esp32-c3", 12, "flash")]
    [DataRow("esp32-s3", 27, "flash")]
    [DataRow("esp32-s3", 43, "the link's UART")]
    public void EachChipHasItsOwnPins(string chip, int alarmPin, string cause) =>
        ToolRun.Of("boards", SmallBoard(chip, alarmPin)).AssertRefused(cause);

    [GeneratedRegex("Password:? +([a-z0-9]{20}) ")]
    private static partial Regex PasswordLine();

    private string SmallBoard(string chip, int alarmPin = 10) => _folder.Write("small.json", $$"""
        {
          "version": 3, "name": "small", "platform": "esp32", "chip": "{{chip}}", "spi": { "bus": 1 },
          "pins": { "sclk": 4, "mosi": 6, "miso": 5, "cs": 7, "drdy": 1, "alarm": {{alarmPin}} }
        }
        """);

    private ToolRun Export(params string[] options) => ToolRun.Of(["export", "--out", _folder.Root, .. options]);

    private string BoardHeader() => File.ReadAllText(_folder.PathOf($"{BuiltSketch.SketchFolder}/board.h"));

    private void Compile(string target) => BuiltSketch.Compile(_folder.PathOf(BuiltSketch.SketchFolder), target, "-fsyntax-only");
}
