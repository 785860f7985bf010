using EdgeSeizure.Core;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Devices.Logs;

/// <summary>
/// The first pass over a log, which sorts its frames into boots and runs. Only a health report says whose a frame is, and after damage
/// that report comes later.
/// </summary>
internal sealed class LogSurvey
{
    // Frames that are further than this from any report could be of a run that the log does not show.
    private const int FurthestSamples = 300 * Detector.SamplesPerSecond;

    // A host that sets the clock again moves the time of the boot by less.
    private const double SameBootSeconds = 60;

    private readonly List<LogPiece> _pieces = [];
    private HealthReport? _health;
    private Identity? _identity;
    private int _bootFrames;
    private bool _hasBooted;
    private bool _hasBroken;

    public LogSurvey(string path, LogFiles files, IProgress<double>? progress)
    {
        var frames = new LogFrames(files, 0, files.Length);
        var parser = new MessageParser();
        while (frames.Next() is { } frame)
        {
            DeviceMessage? message = parser.Parse(frame);
            if (message is Identity { Settings: null } later)
            {
                throw new InputException($"{path} is a log of version {later.ProtocolVersion}; read it with a release that knows it.");
            }

            Take(frames, message);
            if (_pieces.Count > RecordingLimits.MaxPieces)
            {
                throw InputFile.Damaged(path, $"it is in more than {RecordingLimits.MaxPieces} pieces");
            }

            if (message is HealthReport)
            {
                progress?.Report((double)frames.EndByte / files.Length);
            }
        }

        TrailingBytes = files.Length - frames.EndByte;
        if (Runs.Count > 0 && !_hasBooted)
        {
            Runs[^1].Identity ??= _identity;
        }

        Adopt();
    }

    public List<LogRun> Runs { get; } = [];

    public bool BeginsWithBoot { get; private set; }

    public long LeadingBytes { get; private set; }

    public long TrailingBytes { get; }

    /// <summary>Between frames.</summary>
    public long SkippedBytes { get; private set; }

    /// <summary>The places where frames are missing.</summary>
    public int Breaks { get; private set; }

    /// <summary>In whole frames that belong to no run that can be told.</summary>
    public long OrphanBytes { get; private set; }

    private void Take(LogFrames frames, DeviceMessage? message)
    {
        bool isBoot = message is Identity { IsBoot: true };
        if (_pieces.Count == 0)
        {
            BeginsWithBoot = isBoot;
            LeadingBytes = frames.SkippedBytes;
        }
        else
        {
            SkippedBytes += frames.SkippedBytes;
            Breaks += frames.IsConsecutive || isBoot ? 0 : 1;
        }

        _bootFrames += isBoot ? 1 : 0;
        _hasBooted |= isBoot;
        _hasBroken |= !frames.IsConsecutive && !isBoot && _pieces.Count > 0;
        bool isNewRun = message is HealthReport report && BeginRunIfNew(report);
        if (isBoot || isNewRun || !frames.IsConsecutive)
        {
            _pieces.Add(new LogPiece(frames.StartByte, _bootFrames));
        }

        LogPiece piece = _pieces[^1];
        piece.UntilByte = frames.EndByte;
        piece.Take(message);
        _identity = message as Identity ?? _identity;
        if (message is HealthReport health)
        {
            Take(piece, health, isNewRun);
        }
    }

    private void Take(LogPiece piece, HealthReport health, bool isNewRun)
    {
        LogRun run = Runs[^1];
        run.Take(health);
        piece.Run = run;
        piece.ReportedSamples = (piece.ReportedSamples?.First ?? health.Sample, health.Sample);
        piece.NearSample = piece.ReportedSamples.Value.First;

        // A stopped device already names its next run's settings, and those from before a break may be the last run's.
        if (health.Mode != DeviceMode.Stopped && !(isNewRun && _hasBroken && _health is not null && !_hasBooted))
        {
            run.Identity ??= _identity;
        }

        _identity = null;
        _health = health;
        _hasBooted = false;
        _hasBroken = false;
    }

    private bool BeginRunIfNew(HealthReport health)
    {
        bool isSameBoot = _health is not null && IsSameBoot(_health, health);
        if (isSameBoot && health[HealthRecord.Runs] == _health![HealthRecord.Runs] && health.Sample >= _health.Sample)
        {
            return false;
        }

        Runs.Add(new LogRun(isSameBoot ? Runs[^1].Boot : new LogBoot(Runs.Count == 0 ? 1 : Runs[^1].Boot.Number + 1)));
        return true;
    }

    // The firmware also sends Boot after an exception, but then its clock and its count of runs go on.
    private bool IsSameBoot(HealthReport before, HealthReport health) =>
        LogRun.UptimeSeconds(health) >= LogRun.UptimeSeconds(before)
        && health[HealthRecord.Runs] >= before[HealthRecord.Runs] + (_hasBooted ? 1 : 0)
        && (!_hasBooted || health[HealthRecord.Restarts] != 0)
        && (!_hasBroken || before.BootedAt is not { } at || (health.BootedAt - at)?.Duration().TotalSeconds < SameBootSeconds);

    // A piece with no report of its own joins the run of the report before or after it, whichever has the nearer number.
    private void Adopt()
    {
        LogPiece? before = null;
        int next = 0;
        foreach ((int index, LogPiece piece) in _pieces.Index())
        {
            while (next < _pieces.Count && (next < index || _pieces[next].ReportedSamples is null))
            {
                next++;
            }

            if (piece.ReportedSamples is not null)
            {
                before = piece;
            }
            else if (piece.FirstLow is { } low)
            {
                LogPiece? after = _pieces.ElementAtOrDefault(next);
                long behind = Distance(piece, before, before?.ReportedSamples?.Last);
                long ahead = Distance(piece, after, after?.ReportedSamples?.First);
                if (Math.Min(behind, ahead) > FurthestSamples)
                {
                    OrphanBytes += piece.UntilByte - piece.FromByte;
                    continue;
                }

                piece.Run = behind <= ahead ? before!.Run : after!.Run;
                piece.NearSample = MessageParser.Widen(low, behind <= ahead ? before!.ReportedSamples!.Value.Last : after!.NearSample);
            }

            piece.Run?.Pieces.Add(piece);
        }

        static long Distance(LogPiece piece, LogPiece? other, long? sample) => other?.BootFrames == piece.BootFrames && sample is { } near
            ? Math.Abs(MessageParser.Widen(piece.FirstLow!.Value, near) - near)
            : long.MaxValue;
    }
}
