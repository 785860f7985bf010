using System.Text.RegularExpressions;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Devices.Logs;

/// <summary>The files of a log as one row of bytes, since a frame may begin in one and end in the next.</summary>
internal sealed partial class LogFiles
{
    private const int MostNoiseBytes = 1 << 20;
    private const string CardExtension = ".esl";

    private readonly long[] _ends;

    public LogFiles(IReadOnlyList<string> paths)
    {
        Paths = paths;
        _ends = new long[paths.Count];
        for (int index = 0; index < paths.Count; index++)
        {
            using FileStream stream = InputFile.Open(paths[index]);
            Length += stream.Length;
            _ends[index] = Length;
        }
    }

    public IReadOnlyList<string> Paths { get; }

    public long Length { get; }

    /// <summary>Whether two consecutive frames lie near the file's start. By chance, that needs 96 bits to be right.</summary>
    public static bool IsLog(string path)
    {
        try
        {
            // A pipe has no length, and opening one would wait for its writer.
            if ((File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)) is not FileInfo { Length: > 0 })
            {
                return false;
            }

            var files = new LogFiles([path]);
            var frames = new LogFrames(files, 0, Math.Min(files.Length, MostNoiseBytes));
            while (frames.Next() is Frame)
            {
                if (frames.IsConsecutive)
                {
                    return true;
                }
            }

            return false;
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>One log, or those in a folder in the natural order of their names: LOG9 comes before LOG10.</summary>
    public static LogFiles Find(string path, Action<string> warn)
    {
        if (!Directory.Exists(path))
        {
            var file = new LogFiles([path]);
            return IsLog(path) ? file : throw new InputException($"{path} is not a device's log; give a file that --log made.");
        }

        // A card's file may be too short to be recognised, and still hold the end of a frame.
        ILookup<bool, string> isLog = Directory.GetFiles(path)
            .Where(file => Path.GetFileName(file) is not ['.', ..] && new FileInfo(file).Length > 0)
            .OrderBy(file => Digits().Replace(Path.GetFileName(file), run => run.Value.PadLeft(20, '0')), StringComparer.OrdinalIgnoreCase)
            .ThenBy(file => file, StringComparer.Ordinal)
            .ToLookup(file => Path.GetExtension(file).Equals(CardExtension, StringComparison.OrdinalIgnoreCase) || IsLog(file));
        if (!isLog[true].Any())
        {
            throw new InputException($"{path} holds no device's log; give the folder that the files are in, such as ESLOG on a card.");
        }

        if (isLog[false].Any())
        {
            warn($"Left out for not being logs: {ChannelNames.Some([.. isLog[false].Select(file => Path.GetFileName(file))])}.");
        }

        return new LogFiles([.. isLog[true]]);
    }

    /// <summary>Fills the buffer. No file stays open, since a card may hold thousands.</summary>
    public void Read(long position, Span<byte> bytes)
    {
        int found = Array.BinarySearch(_ends, position);
        for (int index = found < 0 ? ~found : found + 1; !bytes.IsEmpty; index++)
        {
            int count = (int)Math.Min(bytes.Length, _ends[index] - position);
            using FileStream stream = InputFile.Open(Paths[index]);
            InputFile.ReadAt(Paths[index], stream.SafeFileHandle, position - (index == 0 ? 0 : _ends[index - 1]), bytes[..count]);
            position += count;
            bytes = bytes[count..];
        }
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
