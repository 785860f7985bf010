using System.Diagnostics;
using System.Threading.Channels;
using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Devices.Piped;

/// <summary>Lines of text, read on their own thread because a read of standard input can be neither timed nor cancelled.</summary>
internal sealed class LineFeed
{
    private const int WaitMilliseconds = 20, MostWaitingLines = 1024;

    private readonly Channel<string> _lines = Channel.CreateBounded<string>(MostWaitingLines);
    private readonly Stopwatch _silence = Stopwatch.StartNew();
    private readonly CancellationToken _cancellation;
    private IOException? _failure;
    private Task<bool>? _waiting;

    public LineFeed(TextReader reader, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        new Thread(() => Read(reader)) { IsBackground = true }.Start();
    }

    public bool HasEnded => _lines.Reader.Completion.IsCompleted
        && (_failure is null ? true : throw new LinkLostException($"Standard input broke ({_failure.Message}); check its source."));

    /// <summary>0 while lines are waiting, since then it is the reader that is slow.</summary>
    public double SilentSeconds => _lines.Reader.Count > 0 ? 0 : _silence.Elapsed.TotalSeconds;

    /// <summary>Of the latest line, counted from 1.</summary>
    public long LineNumber { get; private set; }

    /// <summary>The next line; or null, after waiting a moment for one.</summary>
    public string? Next()
    {
        _cancellation.ThrowIfCancellationRequested();
        if (!_lines.Reader.TryRead(out string? line))
        {
            _waiting = _waiting is { IsCompleted: false } ? _waiting : _lines.Reader.WaitToReadAsync().AsTask();
            _waiting.Wait(WaitMilliseconds, _cancellation);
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
                _lines.Writer.WriteAsync(line).AsTask().Wait();
            }
        }
        catch (IOException error)
        {
            _failure = error;
        }

        _lines.Writer.Complete();
    }
}
