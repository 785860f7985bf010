using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Output;

namespace EdgeSeizure.Tests.Recordings;

[TestClass]
public sealed class OutputFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void AFileAppearsOnlyOnCommit()
    {
        string path = _folder.PathOf("new/folder/a.tsv");
        using var output = OutputFile.Create(path);
        output.Writer.WriteLine("µ");
        Assert.IsFalse(File.Exists(path));

        output.Commit();

        CollectionAssert.AreEqual("µ\n"u8.ToArray(), File.ReadAllBytes(path));
    }

    [TestMethod]
    public void AnAbandonedFileLeavesTheOldOneAndNothingElse()
    {
        string path = _folder.Write("a.tsv", "old");

        using (var output = OutputFile.Create(path))
        {
            output.Writer.Write("new");
        }

        Assert.AreEqual("old", File.ReadAllText(Directory.GetFiles(_folder.Root).Single()));
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    public void AnInputIsNotReplacedUnderAnotherName()
    {
        string input = _folder.Write("data/a.tsv", "input");
        Directory.CreateSymbolicLink(_folder.PathOf("alias"), "data");

        Assert.Throws<InputException>(() => OutputFile.Create(_folder.PathOf("data/../data/a.tsv"), input));
        Assert.Throws<InputException>(() => OutputFile.Create(_folder.PathOf("alias/a.tsv"), input));
    }

    [TestMethod]
    public void APathThatCannotBeAFileIsBadInput()
    {
        Assert.Throws<InputException>(() => OutputFile.Create(_folder.Root));
        Assert.Throws<InputException>(() => OutputFile.Create(Path.Combine(_folder.Write("file", ""), "a.tsv")));
    }
}
