using EdgeSeizure.Core;
using EdgeSeizure.Emulation.Faults;

namespace EdgeSeizure.Tests.Output;

/// <summary>A moment at which a host looks at its input, and the samples that it finds there.</summary>
internal sealed record Arrival(double Seconds, (long Number, int Counts)[] Samples);

/// <summary>A scenario as a host source meets it: samples that are lost, late, bunched or too fast, and pauses of the host.</summary>
internal static class SampleStream
{
    // What the operating system keeps for a program that is not reading.
    private const int BufferedSamples = 120;
    private const int RushSamples = 8;

    public static IEnumerable<Arrival> Of(Scenario scenario, Observation seen)
    {
        var pauses = new Queue<Strike>(scenario.All<Strike>().Where(strike => strike.PauseSeconds > 0));
        double periodSeconds = 1 / (Signals.Rate * scenario.ConverterSpeed);
        List<(long, int)> waiting = [];
        double pausedSeconds = 0, heldUntil = 0;
        long number = 0;
        for (double awake = 0; awake < scenario.AwakeSeconds; awake += periodSeconds)
        {
            Episode[] present = Array.FindAll(scenario.Episodes, episode => episode.Covers(awake));
            if (pauses.TryPeek(out Strike pause) && pause.From <= awake)
            {
                seen.Pauses.Add((awake + pausedSeconds, awake + pausedSeconds + pause.PauseSeconds));
                pausedSeconds += pauses.Dequeue().PauseSeconds;
                long missed = (long)(pause.PauseSeconds / periodSeconds);
                waiting.AddRange(Take(present, number, (int)Math.Min(missed, BufferedSamples)));
                number += missed;
            }

            int count = present.OfType<Replay>().Any() ? RushSamples : 1;
            waiting.AddRange(Take(present, number, count));
            number += count;
            if (awake < heldUntil)
            {
                yield return new Arrival(awake + pausedSeconds, []);
                continue;
            }

            yield return new Arrival(awake + pausedSeconds, [.. waiting]);
            waiting.Clear();
            heldUntil = awake + (present.OfType<Chatter>().FirstOrDefault()?.EverySeconds ?? 0);
        }
    }

    private static IEnumerable<(long, int)> Take(Episode[] present, long first, int count)
    {
        bool isRailed = present.Any(episode => episode is ConverterFault { Kind: FaultKind.LeadOff or FaultKind.Railed });
        bool isSilent = !isRailed && present.OfType<ConverterFault>().Any();
        for (long number = first; number < first + count && !isSilent; number++)
        {
            if (!present.OfType<Loss>().Any(loss => number % (loss.KeptSamples + loss.LostSamples) >= loss.KeptSamples))
            {
                yield return (number, isRailed ? Detector.FullScaleCounts : EndlessEeg.Counts(number, present.OfType<Seizure>().Any()));
            }
        }
    }
}
