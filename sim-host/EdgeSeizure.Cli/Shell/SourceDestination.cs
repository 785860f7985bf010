using EdgeSeizure.Recordings;

namespace EdgeSeizure.Cli.Shell;

/// <summary>Where generated sources go: side by side in the folder asked for, or else to their own places in the checkout.</summary>
internal sealed class SourceDestination(string? folder)
{
    private readonly string _root = folder ?? FindCheckout();

    public void Write(Terminal terminal, IReadOnlyList<(string CheckoutPath, string Text)> files, params string?[] inputPaths)
    {
        using var output = new OutputFolder(_root, inputPaths);
        string[] names = [.. files.Select(file => folder is null ? file.CheckoutPath : Path.GetFileName(file.CheckoutPath))];
        foreach ((string name, (_, string text)) in names.Zip(files))
        {
            output.Text(name).Write(text);
        }

        output.Commit();
        Array.ForEach(names, name => terminal.Line($"Wrote {output.PathOf(name)}"));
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
