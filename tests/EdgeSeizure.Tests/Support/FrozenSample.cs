namespace EdgeSeizure.Tests.Support;

/// <summary>Files as version 1 of each format wrote them.</summary>
internal static class FrozenSample
{
    public static string Board => PathOf("board-v1.json");

    public static string Settings => PathOf("settings-v1.json");

    /// <summary>A copy of a sample with one piece of text replaced.</summary>
    public static string Edited(ScratchFolder folder, string sample, string before, string after)
    {
        string text = File.ReadAllText(sample);
        Assert.Contains(before, text);
        return folder.Write(Path.GetFileName(sample), text.Replace(before, after, StringComparison.Ordinal));
    }

    public static string PathOf(string name) => Repository.PathOf($"tests/EdgeSeizure.Tests/Samples/{name}");
}
