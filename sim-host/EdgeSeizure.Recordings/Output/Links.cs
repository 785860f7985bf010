namespace EdgeSeizure.Recordings.Output;

internal static class Links
{
    private const int MostLinks = 40;

    /// <summary>The full path with every symbolic link along it followed.</summary>
    public static string Follow(string path) => Follow(path, MostLinks);

    private static string Follow(string path, int linksLeft)
    {
        path = Path.GetFullPath(path);
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        parent = Follow(parent, linksLeft);
        path = Path.Combine(parent, Path.GetFileName(path));
        return linksLeft > 0 && new FileInfo(path).LinkTarget is { } link ? Follow(Path.Combine(parent, link), linksLeft - 1) : path;
    }
}
