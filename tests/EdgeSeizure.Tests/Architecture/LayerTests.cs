using System.Text.RegularExpressions;

namespace EdgeSeizure.Tests.Architecture;

/// <summary>
/// The plan of docs/architecture.md. It is read from the sources, which also show a borrowed constant that the
/// compiler would have folded away.
/// </summary>
[TestClass]
public sealed partial class LayerTests
{
    private static readonly Dictionary<string, string[]> Uses = Projects().ToDictionary(row => row.Name, row => row.Uses);
    private static readonly SourceFile[] Files = [.. SourceFile.Under("firmware"), .. SourceFile.Under("sim-host")];

    [TestMethod]
    public void ThePlanListsEveryProject() =>
        CollectionAssert.AreEquivalent(Uses.Keys, Files.Select(file => file.Project).Distinct().ToArray());

    [TestMethod]
    public void AProjectUsesOnlyWhatThePlanAllows() => Assert.AreEqual("", string.Join('\n',
        from file in Files
        from used in file.UsedFolders(Files)
        where !Reach(file.Project, project => Uses[project]).Append(file.Project).Contains(used.Split('.')[0])
        select $"{file.Path} uses {used}"));

    [TestMethod]
    public void TheReferenceCannotSeeTheFirmware() => Assert.DoesNotContain("Core", Reach("Reference", project => Uses[project]));

    [TestMethod]
    public void NoFoldersUseEachOtherEvenThroughOthers()
    {
        ILookup<string, string> uses = Files.SelectMany(file => file.UsedFolders(Files).Select(used => (file.Folder, used))).Distinct()
            .ToLookup(pair => pair.Folder, pair => pair.used);

        Assert.Contains("Recordings", uses["Recordings.Tables"]);
        Assert.AreEqual("", string.Join('\n',
            from folder in uses
            from used in folder
            where Reach(used, next => uses[next]).Contains(folder.Key)
            select $"{folder.Key} uses {used}, which leads back to it"));
    }

    [TestMethod]
    public void EveryHostFileIsInTheNamespaceOfItsFolder() => Assert.AreEqual("", string.Join('\n',
        SourceFile.Under("sim-host").Where(file => file.Namespace != file.Folder).Select(file => file.Path)));

    private static HashSet<string> Reach(string start, Func<string, IEnumerable<string>> next)
    {
        var reached = new HashSet<string>();
        for (var open = new Stack<string>([start]); open.TryPop(out string at);)
        {
            next(at).Where(reached.Add).ToList().ForEach(open.Push);
        }

        return reached;
    }

    private static IEnumerable<(string Name, string[] Uses)> Projects() =>
        ProjectRow().Matches(File.ReadAllText(Repository.PathOf("docs/architecture.md"))).Select(row =>
            (row.Groups[1].Value, row.Groups[2].Value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)));

    [GeneratedRegex(@"^\| `(?:firmware|sim-host)/EdgeSeizure\.(\w+)` \|[^|]*\|([^|]*)\|", RegexOptions.Multiline)]
    private static partial Regex ProjectRow();
}
