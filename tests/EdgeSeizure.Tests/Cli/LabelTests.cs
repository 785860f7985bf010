using System.Text;
using System.Text.Json;
using System.Xml.Linq;

namespace EdgeSeizure.Tests.Cli;

[TestClass]
public sealed class LabelTests
{
    private const int FirstLabelAt = 256, LabelBytes = 16;

    private static readonly string[] Labels = ["<script>x", "=cmd()", "a\e[2Jb", "D", "E", "F"];

    [TestMethod]
    [DataRow("info FILE")]
    [DataRow("info FILE --json")]
    [DataRow("detect FILE --out OUT --channels <script>x,=cmd(),a\e[2Jb", true)]
    [DataRow("validate FILE")]
    [DataRow("evaluate DIR --out OUT")]
    [DataRow("profile FILE --channel-count 6 --out OUT")]
    [DataRow("hil FILE --port virtual --junit OUT/hil.xml")]
    [DataRow("record FILE --port virtual --seconds 5 --out OUT/copy.bdf")]
    [DataRow("spike-trial FILE --out OUT")]
    [DataRow("spikes FILE --zones DIR/zones.tsv --min-spikes 1 --out OUT", true)]
    [DataRow("psp FILE --surface 10 --out OUT --channels <script>x,=cmd(),a\e[2Jb", true)]
    [DataRow("waves FILE --electrodes DIR/electrodes.tsv --out OUT")]
    public void MarkupFormulasAndEscapesStayText(string commandLine, bool pageNamesChannels = false)
    {
        using ScratchFolder input = new(), output = new();
        string file = Save(input);

        ToolRun run = ToolRun.Of([.. commandLine.Split(' ').Select(word => word switch
        {
            "FILE" => file,
            ['D', 'I', 'R', .. var rest] => input.Root + rest,
            ['O', 'U', 'T', .. var rest] => output.Root + rest,
            _ => word,
        })]).AssertSucceeded();

        AssertNoControls(run.Out + run.Error);
        string[] files = Directory.GetFiles(output.Root);
        Assert.AreEqual(commandLine.Contains("OUT"), files.Length > 0);
        Array.ForEach(files, AssertOnlyText);
        if (pageNamesChannels)
        {
            Assert.Contains("&lt;script&gt;x", File.ReadAllText(output.PathOf("report.html")));
        }
    }

    private static string Save(ScratchFolder folder)
    {
        // A formula for a name makes the patient in an evaluation one too.
        double[][] signals = [.. Labels.Select((_, at) => Signals.Background(45, (ulong)at + 1)
            .WithSpikes(-600, [.. Enumerable.Range(2, 8).Select(spike => (3 * spike) + (0.002 * at))]).WithSeizure(32, 42))];
        string path = folder.Save("=cmd().edf", signals);
        using (FileStream stream = File.OpenWrite(path))
        {
            stream.Position = FirstLabelAt;
            stream.Write(Encoding.ASCII.GetBytes(string.Concat(Labels.Select(label => label.PadRight(LabelBytes)))));
        }

        string Rows(Func<string, int, string> row) => string.Join('\n', Labels.Select(row));
        folder.Write("=cmd()_events.tsv", "onset\tduration\teventType\n32\t10\tsz\n" + Rows((label, at) => $"{4 * at}\t4\t{label}"));
        folder.Write("zones.tsv", "channel\tzone\n" + Rows((label, at) => $"{label}\t{Labels[at % 2]}"));
        folder.Write("electrodes.tsv", "name\tx\ty\n" + Rows((label, at) => $"{label}\t{at / 2}\t{at % 2}"));
        return path;
    }

    private static void AssertNoControls(string text) =>
        Assert.IsFalse(text.Any(letter => char.IsControl(letter) && letter is not ('\n' or '\r' or '\t')), text);

    private static void AssertOnlyText(string path)
    {
        string text = File.ReadAllText(path);
        switch (Path.GetExtension(path))
        {
            case ".html":
                AssertNoControls(text);
                Assert.DoesNotContain("<script", text);
                break;
            case ".tsv":
                AssertNoControls(text);
                Assert.IsFalse(text.Split('\t', '\n').Any(cell => cell.TrimStart('"').StartsWith('=')), path);
                break;
            case ".xml":
                Assert.IsEmpty(XDocument.Parse(text).Descendants("script"));
                Assert.Contains("&lt;script&gt;x", text);
                break;
            case ".json":
                JsonDocument.Parse(text).Dispose();
                break;
            default:
                AssertNoControls(ToolRun.Of("info", path).AssertSucceeded().Out);
                break;
        }
    }
}
