using System.Text.RegularExpressions;
using EdgeSeizure.Recordings.Events;

namespace EdgeSeizure.Recordings.DataSets;

/// <summary>An events file, and the files beside it that may be its recording, the likeliest first.</summary>
internal sealed record LabelledRecording(string Patient, string EventsPath, IReadOnlyList<string> Candidates);

internal sealed record SkippedFile(string Path, string Reason);

/// <summary>Pairs the recordings under a folder with their events files and their patients.</summary>
internal sealed partial class RecordingFinder
{

    // Tables and notes end in these too, so such a file is a recording only if it has an events file.
    private static readonly string[] TextExtensions = [".csv", ".txt", ".tsv"];

    // Files with these endings are offered to Recording.Open, in this order.
    private static readonly string[] Extensions =
        [".edf", ".bdf", ".vhdr", ".ns2", ".ns3", ".ns4", ".ns5", ".ns6", ".ns1", .. TextExtensions];

    // BIDS keeps copies of its recordings in these.
    private static readonly string[] BidsCopies = ["derivatives", "sourcedata"];

    private readonly string _root;
    private readonly HashSet<string> _visited = [];

    public RecordingFinder(string root)
    {
        _root = Directory.Exists(root)
            ? root
            : throw new InputException($"'{root}' is not a folder; give one that holds recordings and their events files.");
        Search(root, Path.TrimEndingDirectorySeparator(Path.GetFullPath(root)));
        if (Found.Count == 0)
        {
            throw new InputException(
                $"{root} holds no recording ({string.Join(", ", Extensions)}) with an events file; "
                + $"put NAME{EventsFile.Ending} beside each NAME.edf.");
        }
    }

    public List<LabelledRecording> Found { get; } = [];

    /// <summary>Recordings without events, events without a recording, and folders that cannot be read.</summary>
    public List<SkippedFile> Skipped { get; } = [];

    /// <summary>BIDS's subject, else the first folder, else the file's name without a trailing -N.</summary>
    public static string PatientOf(string relativePath)
    {
        string[] parts = Path.ChangeExtension(relativePath, null).Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar);
        return parts.Select(part => BidsSubject().Match(part)).LastOrDefault(match => match.Success)?.Value
            ?? (parts.Length > 1 ? parts[0] : TrailingNumber().Replace(parts[0], ""));
    }

    private static int Rank(string path) => Array.IndexOf(Extensions, Path.GetExtension(path).ToLowerInvariant());

    private static bool IsText(string path) => TextExtensions.Contains(Path.GetExtension(path).ToLowerInvariant());

    private static string? EventsOf(string recording, HashSet<string> eventsFiles) =>
        new[] { EventsFile.PathBeside(recording), BidsSuffix().Replace(Path.ChangeExtension(recording, null), "") + EventsFile.Ending }
            .FirstOrDefault(eventsFiles.Contains);

    [GeneratedRegex("^sub-[A-Za-z0-9+]+")]
    private static partial Regex BidsSubject();

    [GeneratedRegex("_i?eeg$")]
    private static partial Regex BidsSuffix();

    [GeneratedRegex("(?<=.)-[0-9]+$")]
    private static partial Regex TrailingNumber();

    /// <param name="realPath">With links followed, so that a folder that is reached twice is searched once.</param>
    private void Search(string folder, string realPath)
    {
        if (!_visited.Add(realPath))
        {
            return;
        }

        try
        {
            Pair([.. Visible(Directory.GetFiles(folder))]);
            string[] children = [.. Visible(Directory.GetDirectories(folder))];
            bool isBids = children.Any(child => BidsSubject().IsMatch(Path.GetFileName(child)));
            foreach (string child in children.Where(child => !isBids || !BidsCopies.Contains(Path.GetFileName(child))))
            {
                string target = Path.Combine(realPath, Path.GetFileName(child));
                Search(
                    child,
                    Path.TrimEndingDirectorySeparator(Directory.ResolveLinkTarget(target, returnFinalTarget: true)?.FullName ?? target));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Skipped.Add(new SkippedFile(folder, error.Message));
        }

        static IEnumerable<string> Visible(string[] paths) =>
            paths.Where(path => Path.GetFileName(path) is not ['.', ..]).Order(StringComparer.Ordinal);
    }

    private void Pair(string[] files)
    {
        HashSet<string> eventsFiles = [.. files.Where(file => file.EndsWith(EventsFile.Ending, StringComparison.Ordinal))];
        ILookup<string?, string> recordings =
            files.Where(file => Rank(file) >= 0).OrderBy(Rank).ToLookup(file => EventsOf(file, eventsFiles));
        Skipped.AddRange(
            recordings[null].Where(file => !IsText(file)).Select(file => new SkippedFile(file, $"{file} has no events file.")));
        foreach (string events in files.Where(eventsFiles.Contains))
        {
            if (recordings[events].ToArray() is [string first, ..] candidates)
            {
                Found.Add(new LabelledRecording(PatientOf(Path.GetRelativePath(_root, first)), events, candidates));
            }
            else
            {
                Skipped.Add(new SkippedFile(events, $"{events} has no recording in a known format."));
            }
        }
    }
}
