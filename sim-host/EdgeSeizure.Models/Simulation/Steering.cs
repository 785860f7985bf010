namespace EdgeSeizure.Models.Simulation;

/// <summary>
/// What drives a population at one moment: the seizure's gains while it is near, and otherwise the volleys that evoke spikes.
/// </summary>
internal readonly struct Steering(SeizureCourse? seizure, double seconds, double lastVolleySeconds)
{
    // No spike is evoked this close to the seizure.
    private const double SeizureMarginSeconds = 2;

    private readonly WendlingGains? _gains = seizure?.Covers(seconds, SeizureMarginSeconds) == true ? seizure.GainsAt(seconds) : null;

    public void Apply(WendlingBatch populations, int population, double volleyPerSecond)
    {
        if (_gains is { } gains)
        {
            populations.SetGains(population, gains);
        }
        else if (volleyPerSecond > 0 && seconds < lastVolleySeconds)
        {
            populations.AddDrive(population, volleyPerSecond);
        }
    }
}
