using EdgeSeizure.Models;
using EdgeSeizure.Models.Simulation;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Studies.Recovery;

/// <summary>A recording with one trial a channel: the interictal gains while the detector learns its baseline, then the trial's.</summary>
internal static class TrialRecording
{
    public const int BaselineSeconds = 40, TrialSeconds = 20;

    private const int SettlingSeconds = 4;
    private const int Rate = WendlingBatch.SamplesPerSecond;

    public static MemoryRecording Simulate(WendlingGains[] trials, ulong seed)
    {
        var model = new WendlingBatch(trials.Length, seed);
        VirtualElectrode[] electrodes = [.. trials.Select((_, trial) => new VirtualElectrode(new SeededRandom(seed, -1 - trial), Rate))];
        double[][] microvolts = [.. trials.Select(_ => new double[(BaselineSeconds + TrialSeconds) * Rate])];
        float[] millivolts = new float[trials.Length];
        for (int sample = -SettlingSeconds * Rate; sample < microvolts[0].Length; sample++)
        {
            for (int trial = 0; sample == BaselineSeconds * Rate && trial < trials.Length; trial++)
            {
                model.SetGains(trial, trials[trial]);
            }

            model.Step(millivolts);
            for (int trial = 0; trial < trials.Length; trial++)
            {
                // While the model settles, each sample lands on the first and is overwritten.
                microvolts[trial][Math.Max(sample, 0)] = electrodes[trial].Record(millivolts[trial]);
            }
        }

        return new MemoryRecording(
            "the trials", [.. trials.Select((_, trial) => FormattableString.Invariant($"T{trial}"))], Rate, microvolts);
    }
}
