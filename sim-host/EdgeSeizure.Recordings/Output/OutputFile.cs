using System.Text;
using EdgeSeizure.Recordings.Formats.BrainVision;

namespace EdgeSeizure.Recordings.Output;

/// <summary>A file that appears complete or not at all: it is written under a temporary name until <see cref="Commit"/>.</summary>
internal sealed class OutputFile : IDisposable
{
    private const int BufferBytes = 1 << 16;
    private const int MostLinks = 40;

    private readonly string _path;
    private readonly string _temporaryPath;
    private StreamWriter? _writer;

    private OutputFile(string path, string folder)
    {
        _path = path;
        _temporaryPath = Path.Combine(folder, $".{Path.GetRandomFileName()}.part");
        Stream = new FileStream(_temporaryPath, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferBytes);
    }

    public Stream Stream { get; }

    /// <summary>UTF-8 without a byte-order mark, with the same line ends on every system.</summary>
    public TextWriter Writer => _writer ??= new StreamWriter(Stream, new UTF8Encoding(false), BufferBytes) { NewLine = "\n" };

    /// <summary>Creates any missing folders.</summary>
    /// <param name="inputPaths">Files that must not be replaced, under any name. A recording's companion files count too.</param>
    public static OutputFile Create(string path, params IEnumerable<string?> inputPaths)
    {
        try
        {
            string target = RealPath(path, MostLinks);
            StringComparison comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
            IEnumerable<string> inputs = inputPaths.OfType<string>().SelectMany(BrainVisionFiles.WithCompanions);
            if (inputs.Any(input => RealPath(input, MostLinks).Equals(target, comparison)))
            {
                throw new InputException($"Writing {path} would replace an input; choose another --out.");
            }

            // The final rename would put a plain file in the place of a device such as /dev/null.
            string? folder = Path.GetDirectoryName(Path.GetFullPath(path));
            if (folder is null or "/dev" || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            {
                throw new InputException($"{path} is a folder or a device; give the name of a file to write.");
            }

            Directory.CreateDirectory(folder);
            return new OutputFile(path, folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw CannotWrite(path, error);
        }
    }

    public void Commit()
    {
        try
        {
            _writer?.Flush();
            Stream.Dispose();
            File.Move(_temporaryPath, _path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw CannotWrite(_path, error);
        }
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        catch (IOException)
        {
            // A full disk fails the last flush too, and these bytes are being thrown away.
        }

        File.Delete(_temporaryPath);
    }

    private static InputException CannotWrite(string path, Exception error) =>
        new($"Cannot write '{path}': {error.Message.TrimEnd('.')}; choose a folder that you can write to and that has room.", error);

    // The full path with every symbolic link along it followed.
    private static string RealPath(string path, int linksLeft)
    {
        path = Path.GetFullPath(path);
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        parent = RealPath(parent, linksLeft);
        path = Path.Combine(parent, Path.GetFileName(path));
        return linksLeft > 0 && new FileInfo(path).LinkTarget is { } link ? RealPath(Path.Combine(parent, link), linksLeft - 1) : path;
    }
}
