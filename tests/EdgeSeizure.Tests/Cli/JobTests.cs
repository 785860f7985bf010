using System.CommandLine;
using EdgeSeizure.Cli.Options;
using EdgeSeizure.Cli.Shell;

namespace EdgeSeizure.Tests.Cli;

/// <summary>What every command does round its work.</summary>
[TestClass]
public sealed class JobTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("detect missing.edf")]
    [DataRow("evaluate missing")]
    [DataRow("profile missing.edf")]
    [DataRow("spike-trial missing.edf")]
    [DataRow("spikes missing.edf")]
    [DataRow("psp missing.edf")]
    [DataRow("waves missing.edf --electrodes missing.tsv")]
    [DataRow("sweep missing.json")]
    [DataRow("recover --count 1")]
    [DataRow("table --rows 1")]
    public void ABadOutputFolderIsRefusedBeforeAnythingElse(string commandLine) =>
        ToolRun.Of([.. commandLine.Split(' '), "--out", _folder.Write("file", "")]).AssertRefused("Cannot write");

    [TestMethod]
    public void CtrlCAfterTheWorkWritesAndPrintsNothing()
    {
        using var stop = new CancellationTokenSource();
        var command = new Command("work") { CommonOptions.Out() };
        Job.Attach(command, new Terminal(TextWriter.Null, TextWriter.Null, stop.Token), (_, job) =>
        {
            job.Folder.Text("a.tsv").Write("whole");
            stop.Cancel();
            return new Outcome(() => Assert.Fail("It printed."));
        });

        Assert.Throws<OperationCanceledException>(() =>
            command.Parse(["--out", _folder.PathOf("out")]).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false }));
        Assert.IsEmpty(Directory.GetFileSystemEntries(_folder.Root));
    }

    [TestMethod]
    public void AnEarlierRunsOptionalFilesGo()
    {
        string[] psp = ["psp", _folder.Save("in.edf", Signals.Background(6)), "--out", _folder.PathOf("out")];
        ToolRun.Of([.. psp, "--surface", "3"]).AssertSucceeded();
        Assert.HasCount(4, Directory.GetFiles(_folder.PathOf("out")));

        ToolRun.Of([.. psp, "--no-report"]).AssertSucceeded();

        Assert.AreEqual(
            "psp.edf windows.tsv", string.Join(' ', Directory.GetFiles(_folder.PathOf("out")).Select(Path.GetFileName).Order()));
    }

    [TestMethod]
    [DataRow("profile --fault pause", "--fault does nothing without a device")]
    [DataRow("profile --seconds 5", "--seconds does nothing without a device")]
    [DataRow("profile --rate 100", "--rate does nothing without a FILE")]
    [DataRow("profile --port virtual --baud 9600", "--baud does nothing without a serial port")]
    [DataRow("profile --port virtual --fault flat:5", "no electrode 5")]
    [DataRow("profile --port virtual --fault reboot:2", "not a fault of one electrode")]
    [DataRow("profile --port /dev/none --us-per-instruction 99", "--us-per-instruction is out of range")]
    [DataRow("record --port /dev/none --us-per-instruction 1 --out never.bdf", "does nothing to a real device")]
    public void AnOptionWithoutEffectIsRefused(string commandLine, string cause) => ToolRun.Of(commandLine.Split(' ')).AssertRefused(cause);
}
