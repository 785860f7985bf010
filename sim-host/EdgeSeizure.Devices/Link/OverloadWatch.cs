using EdgeSeizure.Core;
using EdgeSeizure.Device.Link;

namespace EdgeSeizure.Devices.Link;

/// <summary>Tells from its health reports whether a device cannot keep up with its converter, and so has no time for its host.</summary>
internal sealed class OverloadWatch
{
    // A pause is one overrun however long it lasts; an overload is many in every second.
    private const int OverrunsPerSecond = 5;

    private HealthReport? _previous;

    public bool IsOverloaded { get; private set; }

    public void Take(DeviceMessage message)
    {
        if (message is not HealthReport health)
        {
            return;
        }

        // A report that comes with a change of mode, or in answer to a command, covers too little time to clear a device.
        int overruns = health[HealthRecord.Overruns] - (_previous?[HealthRecord.Overruns] ?? 0);
        long samples = health.Sample - (_previous?.Sample ?? 0);
        if (samples >= Detector.SamplesPerSecond / 2)
        {
            IsOverloaded = (long)overruns * Detector.SamplesPerSecond >= OverrunsPerSecond * samples;
        }

        _previous = health;
    }
}
