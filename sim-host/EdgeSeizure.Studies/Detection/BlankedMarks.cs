using EdgeSeizure.Recordings;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Studies.Detection;

/// <summary>The times that a device blanked while it made a recording. Ask about samples in order.</summary>
internal sealed class BlankedMarks(IEnumerable<RecordingEvent> events)
{
    private readonly Queue<(long From, long Until)> _marks = new(events
        .Where(mark => mark.Type == RecordingEvent.BlankedType)
        .Select(mark => (From: SampleAt(mark.OnsetSeconds), Until: SampleAt(mark.EndSeconds)))
        .OrderBy(mark => mark.From));

    /// <returns>Whether the sample is blanked, and for at least how many samples from it that stays so.</returns>
    public (bool IsBlanked, long Samples) At(long sample)
    {
        while (_marks.TryPeek(out (long From, long Until) mark))
        {
            if (sample < mark.Until)
            {
                return sample >= mark.From ? (true, mark.Until - sample) : (false, mark.From - sample);
            }

            _marks.Dequeue();
        }

        return (false, long.MaxValue);
    }

    private static long SampleAt(double seconds) => (long)Math.Round(seconds * DetectionSettings.SamplesPerSecond);
}
