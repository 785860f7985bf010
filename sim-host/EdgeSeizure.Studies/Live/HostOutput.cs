using EdgeSeizure.Device;
using EdgeSeizure.Device.Output;

namespace EdgeSeizure.Studies.Live;

/// <summary>The firmware's owner of the output, for a source whose only pin is the announcing of its changes.</summary>
/// <param name="announce">Takes the sample and whether the output is now on.</param>
internal sealed class HostOutput(OutputSettings limits, Func<double> realSeconds, Action<long, bool> announce)
{
    // A stream waits a few milliseconds, which the coarsest timer, that of Windows, makes 16.
    private const int LatenessMicroseconds = 20_000;

    private readonly OutputOwner _owner = new(limits, LatenessMicroseconds);
    private long _burstBeganAtSample;

    public void Judge(bool isAlarm, double atSeconds) => _owner.Judge(isAlarm, Microseconds(atSeconds));

    public void Withdraw() => _owner.Withdraw();

    /// <param name="sample">Where a change is dated.</param>
    /// <param name="samples">How far the signal will have run from there by the next call.</param>
    public void Update(long sample, int samples)
    {
        // Input may come faster than real time, and the events' own times must not show a longer burst either.
        bool wasInBurst = _owner.IsInBurst;
        if (wasInBurst && sample + samples - _burstBeganAtSample > limits.LongestOnSamples)
        {
            _owner.Withdraw();
        }

        if (_owner.Update(Microseconds(realSeconds())))
        {
            announce(sample, _owner.IsOn);
            _owner.Settle(Microseconds(realSeconds()));
        }

        _burstBeganAtSample = wasInBurst ? _burstBeganAtSample : sample;
    }

    private static long Microseconds(double seconds) => (long)Math.Round(seconds * 1e6);
}
