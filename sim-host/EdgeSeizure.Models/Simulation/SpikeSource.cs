namespace EdgeSeizure.Models.Simulation;

/// <summary>Evokes spikes in one population with brief volleys of input, and times each by the field's own peak.</summary>
/// <param name="intervalSeconds">The range of the pause between volleys; null for none.</param>
internal sealed class SpikeSource(SeededRandom random, (double Least, double Most)? intervalSeconds)
{
    // A weaker volley gives a flat top, whose time is ill defined.
    private const int VolleySamples = 2;
    private const double WeakestVolleyPerSecond = 1400, StrongestVolleyPerSecond = 1800;

    // The background is about 1 ± 0.25 mV and a spike's peak above 11 mV.
    private const double SpikeMillivolts = 8, OverMillivolts = 4;

    private long _samplesToVolley = Pause(random, intervalSeconds);
    private double _volleyPerSecond;
    private double _peakMillivolts = SpikeMillivolts;
    private double? _peakSeconds;

    /// <summary>The extra input for the next sample, in pulses a second.</summary>
    public double NextDrive()
    {
        if (--_samplesToVolley > 0)
        {
            return 0;
        }

        if (_samplesToVolley == 0)
        {
            _volleyPerSecond = random.Uniform(WeakestVolleyPerSecond, StrongestVolleyPerSecond);
        }

        if (_samplesToVolley == 1 - VolleySamples)
        {
            _samplesToVolley = Pause(random, intervalSeconds);
        }

        return _volleyPerSecond;
    }

    /// <summary>Gives the time of a spike's peak once it is over. A spike that the noise alone sets off counts too.</summary>
    public double? Observe(double seconds, double fieldMillivolts)
    {
        if (fieldMillivolts > _peakMillivolts)
        {
            (_peakSeconds, _peakMillivolts) = (seconds, fieldMillivolts);
        }
        else if (fieldMillivolts < OverMillivolts && _peakSeconds is double peak)
        {
            (_peakSeconds, _peakMillivolts) = (null, SpikeMillivolts);
            return peak;
        }

        return null;
    }

    private static long Pause(SeededRandom random, (double Least, double Most)? seconds) =>
        seconds is var (least, most) ? (long)(random.Uniform(least, most) * WendlingBatch.SamplesPerSecond) : long.MaxValue;
}
