using EdgeSeizure.Core;
using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Studies.ClosedLoop;

/// <summary>Gathers a device's responses into bursts, pulses and blanked stretches.</summary>
internal sealed class BurstLog
{
    private readonly List<Burst> _bursts = [];
    private readonly List<Stretch> _blanked = [];
    private readonly List<double> _limitedSeconds = [];
    private List<Stretch> _pulses = [];
    private long? _burstStart, _pulseStart, _blankStart;
    private bool _isSham;

    public IReadOnlyList<Burst> Bursts => _bursts;

    public IReadOnlyList<Stretch> Blanked => _blanked;

    /// <summary>When a trigger came outside a burst and began none, because of the rest or the allowance.</summary>
    public IReadOnlyList<double> LimitedSeconds => _limitedSeconds;

    public void Take(ResponseReport response)
    {
        // A pulse outside a burst would be the device's fault, and must count against its limits too.
        bool isInBurst = response.IsInBurst || response.IsPulsing;
        if (response.HasBegun || !isInBurst)
        {
            EndBurst(response.Sample);
        }

        if (isInBurst && _burstStart is null)
        {
            _burstStart = response.Sample;
            _isSham = response.IsSham;
        }

        if (!isInBurst && response.TriggerMask != 0)
        {
            _limitedSeconds.Add((double)response.Sample / Detector.SamplesPerSecond);
        }

        Follow(_pulses, ref _pulseStart, response.IsPulsing, response.Sample);
        Follow(_blanked, ref _blankStart, response.IsBlanked, response.Sample);
    }

    /// <summary>Ends whatever is still on.</summary>
    public void Close(long sample) => Take(new ResponseReport(sample, 0));

    private static void Follow(List<Stretch> stretches, ref long? start, bool isOn, long sample)
    {
        if (!isOn && start is { } began)
        {
            stretches.Add(new Stretch(began, sample));
        }

        start = isOn ? start ?? sample : null;
    }

    private void EndBurst(long sample)
    {
        if (_burstStart is { } start)
        {
            Follow(_pulses, ref _pulseStart, isOn: false, sample);
            _bursts.Add(new Burst(new Stretch(start, sample), _isSham, _pulses));
            _pulses = [];
            _burstStart = null;
        }
    }
}
