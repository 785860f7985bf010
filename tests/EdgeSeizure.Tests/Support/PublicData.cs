namespace EdgeSeizure.Tests.Support;

/// <summary>The public recordings, which may not be redistributed and so live outside the checkout.</summary>
internal static class PublicData
{
    private const string Setting = "EDGESEIZURE_DATA";

    /// <summary>The path of a file or folder in the data set. Skips the calling test when the data set is absent.</summary>
    public static string PathOf(string relativePath)
    {
        string root = Repository.PathOf(Environment.GetEnvironmentVariable(Setting) ?? "../shared/data");
        if (!Directory.Exists(root))
        {
            Assert.Inconclusive($"Needs the public recordings: set {Setting} to their folder.");
        }

        return Path.Combine(root, relativePath);
    }
}
