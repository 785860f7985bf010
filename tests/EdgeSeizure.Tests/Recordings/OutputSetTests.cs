using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Output;

namespace EdgeSeizure.Tests.Recordings;

[TestClass]
public sealed class OutputSetTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly OutputSet _files = new();

    public void Dispose()
    {
        _files.Dispose();
        _folder.Dispose();
    }

    [TestMethod]
    public void AFileAppearsOnlyOnCommit()
    {
        string path = _folder.PathOf("new/folder/a.tsv");
        _files.File(path).Writer.WriteLine("µ");
        Assert.IsFalse(File.Exists(path));

        _files.Commit();

        CollectionAssert.AreEqual("µ\n"u8.ToArray(), File.ReadAllBytes(path));
    }

    [TestMethod]
    public void AnAbandonedSetLeavesTheOldFileAndNothingElse()
    {
        _files.File(_folder.Write("a.tsv", "old")).Writer.Write("new");
        _files.File(_folder.PathOf("made/too/b.tsv"));
        _files.Dispose();

        Assert.AreEqual("old", File.ReadAllText(Directory.GetFileSystemEntries(_folder.Root).Single()));
    }

    [TestMethod]
    public void AFailureAtTheLastFilePutsTheOthersBack()
    {
        _files.RemoveLeftover(_folder.Write("left.tsv", "ours"), line => line == "ours");
        _files.File(_folder.Write("a.tsv", "old")).Writer.Write("new");
        _files.File(_folder.PathOf("b.tsv"));
        _files.File(_folder.PathOf("c.tsv"));
        Directory.CreateDirectory(_folder.PathOf("c.tsv"));

        Assert.Contains("c.tsv", Assert.Throws<InputException>(_files.Commit).Message);

        _files.Dispose();
        Assert.AreEqual("old ours", string.Join(' ', Directory.GetFiles(_folder.Root).Order().Select(File.ReadAllText)));
    }

    [TestMethod]
    public void OnlyOurOwnLeftoversGo()
    {
        string killed = _folder.Write(".edgeseizure-abc.part", ""), fresh = _folder.Write(".edgeseizure-def.part", "");
        File.SetLastWriteTimeUtc(killed, DateTime.UtcNow.AddHours(-1));
        _files.RemoveLeftover(_folder.Write("a.tsv", "ours"), line => line == "ours");
        _files.RemoveLeftover(_folder.Write("b.tsv", "theirs"), line => line == "ours");
        _files.Check(_folder.PathOf("c.tsv"));

        _files.Commit();

        CollectionAssert.AreEquivalent(new[] { fresh, _folder.PathOf("b.tsv") }, Directory.GetFiles(_folder.Root));
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    public void AnInputIsNotReplacedUnderAnotherName()
    {
        _files.Protect(_folder.Write("data/a.tsv", "input"));
        Directory.CreateSymbolicLink(_folder.PathOf("alias"), "data");

        Assert.Throws<InputException>(() => _files.File(_folder.PathOf("data/../data/a.tsv")));
        Assert.Throws<InputException>(() => _files.File(_folder.PathOf("alias/a.tsv")));
    }

    [TestMethod]
    public void APathThatCannotBeAFileIsBadInput()
    {
        Assert.Throws<InputException>(() => _files.File(_folder.Root));
        Assert.Throws<InputException>(() => _files.File(Path.Combine(_folder.Write("file", ""), "a.tsv")));
    }
}
