using EdgeSeizure.Core;
using EdgeSeizure.Device;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Devices.Sessions;

/// <summary>Writes what a device sends into a file whose time stays true through lost samples, faults and reboots.</summary>
/// <param name="settings">What the device must run with; it is told again if it forgets.</param>
/// <param name="lastSample">Where the file ends.</param>
internal sealed class Recorder(
    LinkClient client, DeviceSettings settings, RecordingFile file, IReadOnlyList<string> channelNames, long lastSample)
{
    private const int Rate = Detector.SamplesPerSecond;
    private const double SilenceSeconds = 10;

    // The shortest cut that can outlast the device's patience, given when the last keep-alive went.
    private const double CutSeconds = (Protocol.HostTimeoutMicroseconds / 1e6) - LinkClient.KeepAliveSeconds;

    // The most raw samples that a device can have waiting for the line.
    private const int QueuedSamples = 6 * Rate;

    // What has come since a cut, until a health report says whether it is of the same run; otherwise null.
    private List<DeviceMessage>? _held;

    // A sample's place in the file less its number on the device; null until the device's present run has been placed.
    private long? _offset;
    private long _latestDeviceSample;
    private long _nextBlockSample;
    private int? _hostTimeouts;
    private double? _wroteAtSeconds;
    private bool _mustCheckSettings;
    private int _alarmMask;
    private int _leadOffMask;
    private bool _isFaulted;

    /// <summary>An annotation has been written: its time in seconds and its text. Spikes are too many to be announced.</summary>
    public event Action<double, string>? Noted;

    /// <summary>The device runs on settings from this host, so it restarts if it loses the host.</summary>
    public bool HasConfiguredDevice { get; set; }

    public long GapSamples { get; private set; }

    public int Alarms { get; private set; }

    public int Spikes { get; private set; }

    public bool IsDone => file.Samples >= lastSample;

    /// <summary>
    /// Takes in whatever has come. It throws <see cref="LinkLostException"/> when the device has been silent for too long.
    /// </summary>
    public void Step()
    {
        double heardAtSeconds = client.HeardAtSeconds;
        if (client.Poll() is { } message)
        {
            _held ??= _offset is not null && client.HeardAtSeconds - heardAtSeconds > CutSeconds ? [] : null;
            HoldOrTake(message);
        }
        else if (client.Transport.Seconds - client.HeardAtSeconds > SilenceSeconds)
        {
            throw new LinkLostException(
                $"The device on {client.Transport.Name} has been silent for {SilenceSeconds} s; check its power and the cable.");
        }

        if (_mustCheckSettings)
        {
            RestoreSettings();
        }
    }

    private void RestoreSettings()
    {
        _mustCheckSettings = false;
        HasConfiguredDevice = !LinkClient.Words(client.Identify().Settings!).SequenceEqual(LinkClient.Words(settings));
        if (HasConfiguredDevice)
        {
            client.Configure(settings);
            client.StartConverter();
        }

        (_offset, _latestDeviceSample, _nextBlockSample, _hostTimeouts) = (null, 0, 0, null);
    }

    private void HoldOrTake(DeviceMessage message)
    {
        if (_held is not null && message is not (HealthReport or Identity { IsBoot: true }))
        {
            _held.Add(message);
            return;
        }

        if (_held is not null && message is HealthReport health && !IsOfNewRun(health))
        {
            foreach (DeviceMessage held in _held.TakeWhile(_ => !_mustCheckSettings))
            {
                Take(held);
            }
        }

        _held = null;
        if (!_mustCheckSettings)
        {
            Take(message);
        }
    }

    // After a long cut, a new run may already have counted more samples than the old one had.
    private bool IsOfNewRun(HealthReport health) =>
        health.Sample < _latestDeviceSample
        || (HasConfiguredDevice && _hostTimeouts is { } before && health[HealthRecord.HostTimeouts] != before);

    private void Take(DeviceMessage message)
    {
        switch (message)
        {
            case Identity { IsBoot: true }:
                LoseRun("reboot");
                break;
            case HealthReport health when IsOfNewRun(health):
                LoseRun("restart");
                break;
            case SampleBlock block when block.Channels != channelNames.Count || block.FirstSample < _nextBlockSample:
                LoseRun("restart");
                break;
            case SampleBlock block:
                Take(block);
                break;
            case HealthReport health:
                Take(health);
                break;
            case AlarmChange alarm:
                NoteAlarms(Place(alarm.Sample), alarm.Mask);
                break;
            case SpikeReport spike when spike.Sample + _offset is >= 0 and long sample && sample < lastSample
                && spike.Channel < channelNames.Count:
                Spikes++;
                file.Annotate(sample, 0, $"spike {channelNames[spike.Channel]}");
                break;
        }
    }

    private void Take(SampleBlock block)
    {
        _offset ??= PlaceByHostClock(block.Length) - block.FirstSample;
        _nextBlockSample = block.FirstSample + block.Length;
        long first = block.FirstSample + _offset.Value;
        FillGap(first);
        for (long sample = file.Samples - first; sample < block.Length && !IsDone; sample++)
        {
            file.Write(block.Counts.AsSpan((int)sample * block.Channels, block.Channels));
        }

        _wroteAtSeconds = client.Transport.Seconds;
    }

    private void Take(HealthReport health)
    {
        (_latestDeviceSample, _hostTimeouts) = (health.Sample, health[HealthRecord.HostTimeouts]);
        long sample = Place(health.Sample);
        bool isFaulted = health.Mode == DeviceMode.Faulted;
        if (isFaulted != _isFaulted)
        {
            Note(sample, 0, isFaulted ? $"fault: {health.FaultText}" : "fault cleared");
            _isFaulted = isFaulted;
        }

        // These masks also make good a message that was lost on the line.
        NoteAlarms(sample, health[HealthRecord.AlarmMask]);
        NoteChanges(sample, ref _leadOffMask, health[HealthRecord.LeadOffMask], "lead off", "lead on");
        if (isFaulted)
        {
            // No samples come during a fault, and the file must still grow to take its annotations.
            _wroteAtSeconds ??= client.Transport.Seconds;
            if (sample - file.Samples > 2 * QueuedSamples)
            {
                _wroteAtSeconds += (double)FillGap(sample - QueuedSamples) / Rate;
            }
        }
    }

    // A device that starts afresh has no idea how long it was away.
    private long PlaceByHostClock(int samplesAgo) =>
        file.Samples + Math.Max(
            0, (long)Math.Round((client.Transport.Seconds - (_wroteAtSeconds ?? client.Transport.Seconds)) * Rate) - samplesAgo);

    private long Place(long deviceSample) => Math.Max(0, deviceSample + _offset ?? PlaceByHostClock(0));

    private void LoseRun(string cause)
    {
        NoteAlarms(file.Samples, 0);
        if (_wroteAtSeconds is not null)
        {
            Note(file.Samples, 0, $"device {cause}");
        }

        _mustCheckSettings = true;
    }

    private long FillGap(long untilSample)
    {
        long samples = Math.Max(0, Math.Min(untilSample, lastSample) - file.Samples);
        if (samples > 0)
        {
            GapSamples += samples;
            Note(file.Samples, samples, "gap");
            file.HoldUntil(file.Samples + samples);
        }

        return samples;
    }

    private void NoteAlarms(long sample, int mask)
    {
        Alarms += int.PopCount(mask & ~_alarmMask);
        NoteChanges(sample, ref _alarmMask, mask, "alarm on", "alarm off");
    }

    private void NoteChanges(long sample, ref int known, int mask, string set, string cleared)
    {
        for (int channel = 0; channel < channelNames.Count; channel++)
        {
            if ((((known ^ mask) >> channel) & 1) != 0)
            {
                Note(sample, 0, $"{(((mask >> channel) & 1) != 0 ? set : cleared)} {channelNames[channel]}");
            }
        }

        known = mask;
    }

    private void Note(long sample, long samples, string text)
    {
        file.Annotate(sample, samples, text);
        Noted?.Invoke(
            (double)sample / Rate, samples > 0 ? FormattableString.Invariant($"{text} of {(double)samples / Rate:0.###} s") : text);
    }
}
