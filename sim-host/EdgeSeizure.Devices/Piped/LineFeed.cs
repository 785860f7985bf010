using System.Threading.Channels;
using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Devices.Piped;

/// <summary>Lines of text, read on their own thread because a read of standard input can be neither timed nor cancelled.</summary>
internal sealed class LineFeed
{
    private const int WaitMilliseconds = 4, MostWaitingLines = 1024;

    private readonly Channel<Line> _lines = Channel.CreateBounded<Line>(MostWaitingLines);
    private readonly TimeProvider _time;
    private readonly long _startTimestamp;
    private readonly CancellationToken _cancellation;
    private IOException? _failure;
    private Task<bool>? _waiting;
    private double _silentFromSeconds;

    public LineFeed(TextReader reader, TimeProvider time, CancellationToken cancellation)
    {
        _time = time;
        _startTimestamp = time.GetTimestamp();
        _cancellation = cancellation;
        new Thread(() => Read(reader)) { IsBackground = true }.Start();
    }

    public bool HasEnded => _lines.Reader.Completion.IsCompleted
        && (_failure is null ? true : throw new LinkLostException($"Standard input broke ({_failure.Message}); check its source."));

    public double RealSeconds => _time.GetElapsedTime(_startTimestamp).TotalSeconds;

    /// <summary>0 while lines are waiting, since then it is the reader that is slow.</summary>
    public double SilentSeconds => _lines.Reader.Count > 0 ? 0 : RealSeconds - _silentFromSeconds;

    /// <summary>Of the latest line, counted from 1.</summary>
    public long LineNumber { get; private set; }

    /// <summary>When the latest line was read, which may be long before it was asked for.</summary>
    public double ReadAtSeconds { get; private set; }

    /// <summary>The next line; or null, after waiting a moment for one.</summary>
    public string? Next()
    {
        _cancellation.ThrowIfCancellationRequested();
        if (!_lines.Reader.TryRead(out Line line))
        {
            _waiting = _waiting is { IsCompleted: false } ? _waiting : _lines.Reader.WaitToReadAsync().AsTask();
            _waiting.Wait(WaitMilliseconds, _cancellation);
            return null;
        }

        LineNumber++;
        ReadAtSeconds = line.ReadAtSeconds;
        return line.Text;
    }

    /// <summary>Only samples end a silence; blank lines and comments do not.</summary>
    public void EndSilence() => _silentFromSeconds = RealSeconds;

    private void Read(TextReader reader)
    {
        try
        {
            while (reader.ReadLine() is { } text)
            {
                _lines.Writer.WriteAsync(new Line(text, RealSeconds)).AsTask().Wait();
            }
        }
        catch (IOException error)
        {
            _failure = error;
        }

        _lines.Writer.Complete();
    }

    private readonly record struct Line(string Text, double ReadAtSeconds);
}
