using EdgeSeizure.Recordings;

namespace EdgeSeizure.Cli.Shell;

/// <summary>Where generated sources go: side by side in the folder asked for, or else to their own places in the checkout.</summary>
internal sealed class SourceDestination(Job job)
{
    private readonly string? _checkout = job.Folder is null ? FindCheckout() : null;

    /// <returns>A line that says where it went.</returns>
    public string Write(string checkoutPath, string text)
    {
        string path = job.Folder?.PathOf(Path.GetFileName(checkoutPath)) ?? Path.Combine(_checkout!, checkoutPath);
        job.Files.File(path).Writer.Write(text);
        return $"Wrote {path}";
    }

    private static string FindCheckout()
    {
        for (DirectoryInfo? at = new(Environment.CurrentDirectory); at is not null; at = at.Parent)
        {
            if (File.Exists(Path.Combine(at.FullName, "EdgeSeizure.sln")))
            {
                return at.FullName;
            }
        }

        throw new InputException("This folder is not inside an EdgeSeizure checkout; say where to write with --out DIR.");
    }
}
