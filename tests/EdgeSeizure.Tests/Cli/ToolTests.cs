namespace EdgeSeizure.Tests.Cli;

[TestClass]
public sealed class ToolTests
{
    [TestMethod]
    [DataRow("", "No command was given; choose from")]
    [DataRow("inof a.edf", "'inof' is not a command")]
    [DataRow("info", "Required argument missing")]
    [DataRow("info a.edf --colour", "'--colour'; see 'edgeseizure info --help'")]
    [DataRow("info a.edf --rate fast", "'fast'")]
    [DataRow("info a.edf --rate -1", "--rate must be")]
    [DataRow("info @a.edf", "'@a.edf' does not exist")]
    public void AUsageErrorIsOneLine(string commandLine, string cause) =>
        ToolRun.Of(commandLine.Split(' ', StringSplitOptions.RemoveEmptyEntries)).AssertRefused(cause);

    [TestMethod]
    public void HelpListsTheCommands() => Assert.Contains("info <FILE>", ToolRun.Of("--help").AssertSucceeded().Out);

    [TestMethod]
    public void AnInterruptExitsWith130AndNoResult()
    {
        using var folder = new ScratchFolder();

        var run = ToolRun.Of(["info", new RawEdf(new RawSignal("A")).Save(folder)], new CancellationToken(canceled: true));

        Assert.AreEqual(new ToolRun(130, "", "error: Interrupted.\n"), run);
    }
}
