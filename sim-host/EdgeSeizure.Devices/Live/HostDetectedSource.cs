using EdgeSeizure.Core;
using EdgeSeizure.Core.Decision;
using EdgeSeizure.Device.Output;
using EdgeSeizure.Devices.Boards;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Devices.Live;

/// <summary>A source that sends only samples, so the firmware's detector and output schedule run here.</summary>
internal abstract class HostDetectedSource : LiveSource
{
    private const int Group = Detector.MaxChannels;

    private readonly DetectionSettings _settings;
    private readonly Detector[] _detectors;
    private readonly OutputOwner _schedule;
    private readonly int[] _counts = new int[Group];
    private readonly bool[] _isInAlarm;

    // For a lead that is off, the sample after its latest unusable one.
    private readonly long?[] _offUntilSample;
    private bool _isOutputOn;

    protected HostDetectedSource(string name, IReadOnlyList<string> channelNames, DetectionSettings settings)
        : base(name, channelNames)
    {
        int count = channelNames.Count;
        _settings = settings.Checked().OnChannels(channelNames);
        _detectors = [.. Enumerable.Range(0, count).Chunk(Group).Select(group =>
            new Detector(FirmwareSettings.ForDetector(_settings.OnGroup(group[0], group.Length, count), group.Length)))];
        _schedule = new OutputOwner(FirmwareSettings.ForOutput(_settings.Output), 0);
        (_isInAlarm, _offUntilSample) = (new bool[count], new long?[count]);
    }

    protected long NextSample => _detectors[0].SampleCount;

    /// <param name="microvolts">By channel. They are rounded to the converter's counts.</param>
    protected void Detect(double[][] microvolts)
    {
        Raise(NextSample, microvolts);
        for (int index = 0; index < microvolts[0].Length; index++)
        {
            long sample = NextSample;
            bool hasVerdicts = false;
            for (int group = 0; group < _detectors.Length; group++)
            {
                hasVerdicts = Process(_detectors[group], group * Group, microvolts, index);
            }

            if (hasVerdicts)
            {
                Judge(sample);
            }

            DriveOutput(sample);
        }
    }

    protected void Skip(int samples)
    {
        long sample = NextSample;
        Raise(new LiveEvent(LiveEvent.Gap, sample / Rate, Detail: FormattableString.Invariant($"{samples / Rate:0.###} s")));
        Array.ForEach(_detectors, detector => detector.Skip(samples));
        for (int channel = 0; channel < _isInAlarm.Length; channel++)
        {
            SetAlarm(sample, channel, _isInAlarm[channel] && _detectors[channel / Group].AlarmMask != 0);
        }

        DriveOutput(sample);
    }

    // The schedule keeps time in samples, so without them nothing else would turn the output off.
    protected override void OnSamplesStopped() => SetOutput(NextSample, isOn: false);

    private bool Process(Detector detector, int firstChannel, double[][] microvolts, int index)
    {
        long sample = detector.SampleCount;
        for (int input = 0; input < detector.ChannelCount; input++)
        {
            double counts = Math.Round(microvolts[firstChannel + input][index] / _settings.MicrovoltsPerCount);
            _counts[input] = double.IsFinite(counts)
                ? (int)Math.Clamp(counts, -Detector.FullScaleCounts - 1, Detector.FullScaleCounts)
                : Detector.FullScaleCounts;
            WatchLead(sample, firstChannel + input, Math.Abs(_counts[input]) >= Detector.FullScaleCounts);
        }

        bool hasVerdicts = detector.Process(_counts);
        for (int mask = detector.SpikeMask; mask != 0; mask &= mask - 1)
        {
            int input = int.TrailingZeroCount(mask);
            Raise(new LiveEvent(LiveEvent.Spike, detector[input].SpikeSample / Rate, ChannelNames[firstChannel + input]));
        }

        return hasVerdicts;
    }

    // A loose electrode flickers, so it is on again only after a clean second.
    private void WatchLead(long sample, int channel, bool isUnusable)
    {
        if (isUnusable)
        {
            if (_offUntilSample[channel] is null)
            {
                Raise(new LiveEvent(LiveEvent.LeadOff, sample / Rate, ChannelNames[channel]));
            }

            _offUntilSample[channel] = sample + 1;
        }
        else if (_offUntilSample[channel] is { } until && sample - until >= Rate)
        {
            _offUntilSample[channel] = null;
            Raise(new LiveEvent(LiveEvent.LeadOn, until / Rate, ChannelNames[channel]));
        }
    }

    private void Judge(long sample)
    {
        bool hasVote = _detectors.Sum(detector => int.PopCount(detector.AlarmMask)) >= _settings.Vote;
        for (int channel = 0; channel < _isInAlarm.Length; channel++)
        {
            DetectorChannel result = _detectors[channel / Group][channel % Group];
            ChannelState state = result.State == ChannelState.Alarm && !hasVote ? ChannelState.Normal : result.State;
            SetAlarm(sample, channel, state == ChannelState.Alarm);
            Raise(new LiveVerdict(
                sample / Rate,
                channel,
                state,
                result.AeQ8 / 256.0,
                result.BQ8 / 256.0,
                result.GQ8 / 256.0,
                result.SmoothedCueQ12 / 4096.0,
                result.ModelDistanceQ8 / 256.0,
                (double)result.Decision.Evidence / AlarmDecision.Limit));
        }
    }

    private void SetAlarm(long sample, int channel, bool isOn)
    {
        if (isOn != _isInAlarm[channel])
        {
            _isInAlarm[channel] = isOn;
            Raise(new LiveEvent(isOn ? LiveEvent.AlarmOn : LiveEvent.AlarmOff, sample / Rate, ChannelNames[channel]));
        }
    }

    private void DriveOutput(long sample)
    {
        _schedule.Judge(_isInAlarm.AsSpan().Contains(true), sample * OutputOwner.SampleMicroseconds);
        _schedule.Update(sample * OutputOwner.SampleMicroseconds);
        SetOutput(sample, _schedule.IsOn);
    }

    private void SetOutput(long sample, bool isOn)
    {
        if (isOn != _isOutputOn)
        {
            _isOutputOn = isOn;
            Raise(new LiveEvent(isOn ? LiveEvent.OutputOn : LiveEvent.OutputOff, sample / Rate));
        }
    }
}
