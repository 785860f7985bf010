using System.Text.RegularExpressions;
using System.Xml.Linq;
using EdgeSeizure.Generation.Boards;

namespace EdgeSeizure.Tests.Esp32;

/// <summary>`dotnet build` skips the .nfproj files, so these tests keep them true.</summary>
[TestClass]
public sealed partial class NanoProjectTests
{
    private const string Application = "firmware/EdgeSeizure.Esp32/EdgeSeizure.Esp32.nfproj";
    private const string CoreTests = "tests/EdgeSeizure.Core.NanoTests/EdgeSeizure.Core.NanoTests.nfproj";
    private const string RefreshVariable = "EDGESEIZURE_REFRESH_NFPROJ";
    private const string ListStart = "  <ItemGroup Label=\"Sources\">";
    private const string ListEnd = "  </ItemGroup>";

    private static readonly string[] DesktopOnlyNames = ["bin", "obj", "Friends.cs", "UnderMSTest.cs"];

    [TestMethod]
    [DataRow(Application, "firmware/EdgeSeizure.Esp32", "firmware/EdgeSeizure.Core", "firmware/EdgeSeizure.Device")]
    [DataRow(CoreTests, "tests/EdgeSeizure.Core.Tests", "firmware/EdgeSeizure.Core")]
    public void AProjectListsExactlyItsSources(string project, params string[] folders)
    {
        string path = Repository.PathOf(project);
        string[] wanted = [.. folders.SelectMany(folder => CompileLines(Path.GetDirectoryName(path)!, Repository.PathOf(folder)))];
        if (Environment.GetEnvironmentVariable(RefreshVariable) == "1")
        {
            ReplaceList(path, wanted);
        }

        string[] listed = [.. File.ReadLines(path).Where(line => line.Contains("<Compile ", StringComparison.Ordinal))];
        string[] changes =
        [
            .. wanted.Except(listed).Select(line => $"add:    {line.Trim()}"),
            .. listed.Where((line, i) => !wanted.Contains(line) || Array.IndexOf(listed, line) < i)
            .Select(line => $"remove: {line.Trim()}"),
        ];
        if (changes.Length > 0)
        {
            Assert.Fail($"{project} is out of date. Run this test with {RefreshVariable}=1, or edit it:\n{string.Join('\n', changes)}");
        }
    }

    [TestMethod]
    [DataRow(Application)]
    [DataRow(CoreTests)]
    public void AProjectReferencesExactlyThePackagesThatItRestores(string project) => CollectionAssert.AreEquivalent(
        PackagesOf(project),
        PackageFolder().Matches(File.ReadAllText(Repository.PathOf(project))).Select(match => match.Groups[1].Value).Distinct().ToArray());

    [TestMethod]
    [DataRow(Application)]
    [DataRow(CoreTests)]
    public void AProjectUsesTheCoreLibraryThatTheBuildChecksAgainst(string project)
    {
        const string Package = "nanoFramework.CoreLibrary";
        XElement pinned = XDocument.Load(Repository.PathOf("Directory.Packages.props"))
            .Descendants("PackageVersion").Single(item => (string)item.Attribute("Include") == Package);

        CollectionAssert.Contains(PackagesOf(project), $"{Package}.{(string)pinned.Attribute("Version")}");
    }

    [TestMethod]
    public void TheApplicationDoesNotBuildWithoutABoardAndGitIgnoresTheChoice()
    {
        string path = Repository.PathOf(Application);
        string settings = Relative(Path.GetDirectoryName(path)!, Repository.PathOf(BoardSource.CheckoutPath));
        XElement error = XDocument.Load(path).Descendants().Single(element => element.Name.LocalName == "Error");

        Assert.AreEqual($"!Exists('{settings}')", (string)error.Parent.Attribute("Condition"));
        Assert.Contains("CoreCompile", (string)error.Parent.Attribute("BeforeTargets"));
        Assert.Contains("boards BOARD --generate", (string)error.Attribute("Text"));
        Assert.Contains(
            line => line.Length > 1 && $"/{BoardSource.CheckoutPath}".StartsWith(line, StringComparison.Ordinal),
            File.ReadAllLines(Repository.PathOf(".gitignore")));
    }

    // The board's settings are listed whether or not they have been generated.
    private static IEnumerable<string> SourcesIn(string folder) => Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
        .Append(Repository.PathOf(BoardSource.CheckoutPath))
        .Select(Path.GetFullPath)
        .Where(file => file.StartsWith(Path.GetFullPath(folder), StringComparison.Ordinal))
        .Distinct();

    private static IEnumerable<string> CompileLines(string projectFolder, string sourceFolder) =>
        from file in SourcesIn(sourceFolder)
        where !Relative(sourceFolder, file).Split('\\').Intersect(DesktopOnlyNames).Any()
        let shownAs = $"{sourceFolder.Split('.')[^1]}\\{Relative(sourceFolder, file)}"
        let link = sourceFolder == projectFolder ? "" : $" Link=\"{shownAs}\""
        select $"    <Compile Include=\"{Relative(projectFolder, file)}\"{link} />";

    private static string Relative(string folder, string file) => Path.GetRelativePath(folder, file).Replace('/', '\\');

    private static void ReplaceList(string path, string[] wanted)
    {
        string[] lines = File.ReadAllLines(path);
        int start = Array.IndexOf(lines, ListStart);
        Assert.AreNotEqual(-1, start, $"{path} has lost its {ListStart.Trim()}.");
        int end = Array.IndexOf(lines, ListEnd, start);
        File.WriteAllText(path, string.Join('\n', [.. lines[..(start + 1)], .. wanted.Order(StringComparer.Ordinal), .. lines[end..], ""]));
    }

    private static string[] PackagesOf(string project) =>
    [
        .. XDocument.Load(Repository.PathOf($"{project}/../packages.config")).Descendants("package")
            .Select(package => $"{(string)package.Attribute("id")}.{(string)package.Attribute("version")}"),
    ];

    [GeneratedRegex(@"<HintPath>\.\.\\\.\.\\packages\\([^\\]+)\\")]
    private static partial Regex PackageFolder();
}
