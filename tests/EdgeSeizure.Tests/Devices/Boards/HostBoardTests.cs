namespace EdgeSeizure.Tests.Devices.Boards;

[TestClass]
public sealed class HostBoardTests
{
    private const string Uart = "\"uart\": { \"number\": 2, \"tx\": 14, \"rx\": 15 }, \"bias\"";

    [TestMethod]
    [DataRow("pieeg", @"drdy +GPIO26 +in")]
    [DataRow("ft232h", @"pwdn +D7 +out.*\n *alarm +C0 +out")]
    public void WiringIsShownInTheHostsOwnNames(string name, string row)
    {
        ToolRun run = ToolRun.Of("boards", name).AssertSucceeded();

        Assert.MatchesRegex(row, run.Out);
        Assert.AreEqual("", run.Error);
    }

    [TestMethod]
    [DataRow("pieeg")]
    [DataRow("ft232h")]
    public void ThereIsNothingToGenerate(string name)
    {
        using var folder = new ScratchFolder();

        ToolRun.Of("boards", name, "--generate", "--out", folder.PathOf("out")).AssertRefused("nothing to generate");
        Assert.IsEmpty(Directory.GetFileSystemEntries(folder.Root));
    }

    [TestMethod]
    [DataRow("pieeg", "\"bus\": 0", "\"bus\": 1", "SPI bus 1 is not supported")]
    [DataRow("pieeg", "\"cs\": 8", "\"cs\": 5", "SPI pins are fixed")]
    [DataRow("pieeg", "\"drdy\": 26", "\"drdy\": 37", "not a place on the header")]
    [DataRow("pieeg", "\"alarm\": 17", "\"alarm\": 1", "ID memory")]
    [DataRow("pieeg", "\"bias\"", Uart, "leave 'uart' out")]
    [DataRow("ft232h", "\"bus\": 0", "\"bus\": 1", "no SPI bus 1")]
    [DataRow("ft232h", "\"miso\": 2", "\"miso\": 9", "SPI pins are fixed")]
    [DataRow("ft232h", "\"alarm\": 8", "\"alarm\": 16", "pin 16, which the FT232H cannot use")]
    [DataRow("ft232h", "\"cs\": 3", "\"cs\": 2", "D2 is used twice")]
    [DataRow("ft232h", "\"bias\"", Uart, "leave 'uart' out")]
    public void AnImpossibleBoardIsRefused(string name, string before, string after, string cause) =>
        ShowEdited(name, before, after).AssertRefused(cause);

    [TestMethod]
    public void APinWithAnotherUseIsAWarning() =>
        Assert.Contains("warning: 'alarm' is on GPIO14", ShowEdited("pieeg", "\"alarm\": 17", "\"alarm\": 14").AssertSucceeded().Error);

    private static ToolRun ShowEdited(string name, string before, string after)
    {
        using var folder = new ScratchFolder();
        return ToolRun.Of("boards", FrozenSample.Edited(folder, Repository.PathOf($"boards/{name}.json"), before, after));
    }
}
