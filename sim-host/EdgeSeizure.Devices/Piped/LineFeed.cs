using System.Collections.Concurrent;
using System.Diagnostics;
using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Devices.Piped;

/// <summary>Lines of text, read on their own thread because a read of standard input can be neither timed nor cancelled.</summary>
internal sealed class LineFeed
{
    private const int WaitMilliseconds = 20, MostWaitingLines = 1024;

    private readonly BlockingCollection<string> _lines = new(MostWaitingLines);
    private readonly Stopwatch _silence = Stopwatch.StartNew();
    private readonly CancellationToken _cancellation;
    private IOException? _failure;

    public LineFeed(TextReader reader, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        new Thread(() => Read(reader)) { IsBackground = true }.Start();
    }

    public bool HasEnded => _lines.IsCompleted
        && (_failure is null ? true : throw new LinkLostException($"Standard input broke ({_failure.Message}); check its source."));

    public double SilentSeconds => _silence.Elapsed.TotalSeconds;

    /// <summary>Of the latest line, counted from 1.</summary>
    public long LineNumber { get; private set; }

    /// <summary>The next line, if one comes within a moment.</summary>
    public string? Next()
    {
        if (!_lines.TryTake(out string? line, WaitMilliseconds, _cancellation))
        {
            return null;
        }

        LineNumber++;
        return line;
    }

    /// <summary>Only samples end a silence; blank lines and comments do not.</summary>
    public void EndSilence() => _silence.Restart();

    private void Read(TextReader reader)
    {
        try
        {
            while (reader.ReadLine() is { } line)
            {
                _lines.Add(line);
            }
        }
        catch (IOException error)
        {
            _failure = error;
        }

        _lines.CompleteAdding();
    }
}
