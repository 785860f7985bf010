using System.CommandLine;

namespace EdgeSeizure.Cli.Shell;

/// <summary>An option that names something to write, which <see cref="Job"/> checks before any work.</summary>
internal sealed class OutputOption(string name, bool isFolder) : Option<string>(name)
{
    public bool IsFolder => isFolder;
}
