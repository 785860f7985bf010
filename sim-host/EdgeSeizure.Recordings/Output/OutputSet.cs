using EdgeSeizure.Recordings.Formats.BrainVision;

namespace EdgeSeizure.Recordings.Output;

/// <summary>The files of one run, which all appear at <see cref="Commit"/> or not at all, and never replace an input.</summary>
internal sealed class OutputSet(CancellationToken cancellation = default) : IDisposable
{
    private readonly List<OutputFile> _files = [];
    private readonly List<string> _leftovers = [];
    private readonly HashSet<string> _inputs = new(OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
    private readonly Stack<string> _madeFolders = new();

    /// <summary>Names files that must not be replaced, under any name. A recording's companion files count too.</summary>
    public void Protect(params IEnumerable<string?> inputPaths)
    {
        _inputs.UnionWith(inputPaths.OfType<string>().Where(Path.Exists).SelectMany(BrainVisionFiles.WithCompanions).Select(Links.Follow));
        _files.ForEach(file => RefuseInput(file.Path));
    }

    /// <summary>Creates any missing folders.</summary>
    public OutputFile File(string path)
    {
        _files.Add(Open(path));
        return _files[^1];
    }

    /// <summary>Throws unless the file could be written.</summary>
    public void Check(string path) => Open(path).Dispose();

    /// <summary>An earlier run's file that would pass for this run's goes at <see cref="Commit"/>, unless it is written anew.</summary>
    /// <param name="isOurs">Whether one of the file's lines marks it as this tool's.</param>
    public void RemoveLeftover(string path, Func<string, bool> isOurs)
    {
        if (System.IO.File.Exists(path) && System.IO.File.ReadLines(path).Any(isOurs))
        {
            _leftovers.Add(path);
        }
    }

    public void Commit()
    {
        // A full disk shows when a file is closed, so all are closed before any is renamed.
        _files.ForEach(file => file.Close());
        cancellation.ThrowIfCancellationRequested();
        var renames = new UndoableRenames();
        foreach (string path in _leftovers.Where(path => !_inputs.Contains(Links.Follow(path))))
        {
            renames.Remove(path);
        }

        _files.ForEach(file => renames.Replace(file.Path, file.TemporaryPath));
        renames.Finish();
        _madeFolders.Clear();
    }

    public void Dispose()
    {
        _files.ForEach(file => file.Dispose());
        _files.Clear();
        while (_madeFolders.TryPop(out string? folder) && Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
        }
    }

    private OutputFile Open(string path)
    {
        try
        {
            RefuseInput(path);

            // The final rename would put a plain file in the place of a device such as /dev/null.
            string? folder = Path.GetDirectoryName(Path.GetFullPath(path));
            if (folder is null or "/dev" || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            {
                throw new InputException($"{path} is a folder or a device; give the name of a file to write.");
            }

            MakeFolder(folder);
            if (_files.Count == 0)
            {
                OutputFile.RemoveAbandoned(folder);
            }

            return new OutputFile(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw OutputFile.CannotWrite(path, error);
        }
    }

    private void MakeFolder(string folder)
    {
        if (!Directory.Exists(folder))
        {
            if (Path.GetDirectoryName(folder) is { } parent)
            {
                MakeFolder(parent);
            }

            Directory.CreateDirectory(folder);
            _madeFolders.Push(folder);
        }
    }

    private void RefuseInput(string path)
    {
        if (_inputs.Contains(Links.Follow(path)))
        {
            throw new InputException($"Writing {path} would replace an input; choose another --out.");
        }
    }
}
