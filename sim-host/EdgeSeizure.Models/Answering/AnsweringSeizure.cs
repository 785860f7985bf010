using EdgeSeizure.Models.Simulation;

namespace EdgeSeizure.Models.Answering;

/// <summary>
/// A seizure that enough inhibition ends early. Its onset, natural length and tolerance are drawn beforehand, so no stimulus changes
/// another seizure, and its unstimulated course is known.
/// </summary>
internal sealed class AnsweringSeizure
{
    private const double ShortestSeconds = 10, LongestSeconds = 20, FadeSeconds = 1;
    private const double ShortestPauseSeconds = 45, LongestPauseSeconds = 75;
    private const double LeastToleranceSeconds = 0.2, MostToleranceSeconds = 2;

    // Every seizure begins as one of this length does, so that its length says nothing of how soon it can be found.
    private const double CourseSeconds = 15, IctalAtSeconds = 10;

    // No spike is evoked this close to a seizure.
    private const double MarginSeconds = 2;

    private readonly SeizureCourse _course;

    // In seconds of full inhibition.
    private double _toleranceLeftSeconds;

    private AnsweringSeizure(double pauseBeginsSeconds, SeededRandom random)
    {
        _course = new SeizureCourse(pauseBeginsSeconds + random.Uniform(ShortestPauseSeconds, LongestPauseSeconds), CourseSeconds);
        NaturalSeconds = random.Uniform(ShortestSeconds, LongestSeconds);
        DurationSeconds = NaturalSeconds;
        _toleranceLeftSeconds = random.Uniform(LeastToleranceSeconds, MostToleranceSeconds);
    }

    public double OnsetSeconds => _course.OnsetSeconds;

    /// <summary>How long it lasts if it is left alone.</summary>
    public double NaturalSeconds { get; }

    public double DurationSeconds { get; private set; }

    public double EndSeconds => OnsetSeconds + DurationSeconds;

    /// <summary>Up to here no other seizure can have begun.</summary>
    public double QuietUntilSeconds => OnsetSeconds + NaturalSeconds + ShortestPauseSeconds;

    /// <summary>In order. The first comes after a pause, which is longer than a detector's warm-up.</summary>
    public static List<AnsweringSeizure> Draw(int count, SeededRandom random)
    {
        var seizures = new List<AnsweringSeizure>();
        while (seizures.Count < count)
        {
            seizures.Add(new AnsweringSeizure(seizures is [.., var last] ? last.OnsetSeconds + last.NaturalSeconds : 0, random));
        }

        return seizures;
    }

    public bool IsNear(double seconds) => seconds >= OnsetSeconds - MarginSeconds && seconds <= EndSeconds + MarginSeconds;

    /// <summary>1 from the onset, falling to 0 in the last second.</summary>
    public double StrengthAt(double seconds) => seconds < OnsetSeconds ? 0 : Math.Clamp((EndSeconds - seconds) / FadeSeconds, 0, 1);

    public WendlingGains GainsAt(double seconds) =>
        WendlingGains.Interictal.Towards(_course.GainsAt(Math.Min(seconds, OnsetSeconds + IctalAtSeconds)), StrengthAt(seconds));

    /// <param name="doseSeconds">The inhibition, from 0 to 1, times how long it acted.</param>
    public void Inhibit(double seconds, double doseSeconds)
    {
        if (StrengthAt(seconds) < 1)
        {
            return;
        }

        _toleranceLeftSeconds -= doseSeconds;
        if (_toleranceLeftSeconds <= 0)
        {
            DurationSeconds = seconds + FadeSeconds - OnsetSeconds;
        }
    }
}
