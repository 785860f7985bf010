using EdgeSeizure.Models.Answering;

namespace EdgeSeizure.Tests.Models.Answering;

[TestClass]
public sealed class AnsweringPatientTests
{
    private const int Rate = Signals.Rate;

    [TestMethod]
    [DataRow(1)]
    [DataRow(30)]
    public void TheArtefactHoldsFromTheNextSampleWhileThePinIsOnAndThenFades(int pulseSamples)
    {
        var patient = new AnsweringPatient(new() { Channels = 2, ArtefactMicrovolts = 1000, ArtefactDecayMilliseconds = 8 });
        patient.Advance(7);
        Assert.AreEqual(0, Artefact(patient, ahead: 0));

        patient.IsStimulated = true;
        Assert.AreEqual(1000, Artefact(patient, ahead: 0), 1e-9);
        Assert.AreEqual(1000, Artefact(patient, ahead: pulseSamples - 1), 1e-9);
        patient.Advance(pulseSamples);
        patient.IsStimulated = false;

        Assert.AreEqual(1000 / Math.E, Artefact(patient, ahead: 1), 1e-9);
        Assert.AreEqual(1000 / Math.Exp(5), Artefact(patient, ahead: 9), 1e-9);
    }

    [TestMethod]
    [DataRow("seizure")]
    [DataRow("spike-and-wave")]
    public void WithoutAResponseTheBrainIgnoresEveryPulse(string scenario)
    {
        AnsweringSettings settings = AnsweringSettings.Named(scenario) with { Seizures = 2, Response = 0 };

        CollectionAssert.AreEqual(Live(new(settings), _ => false), Live(new(settings), sample => sample % 50 == 0));
    }

    [TestMethod]
    [DataRow("seizure")]
    [DataRow("spike-and-wave")]
    public void PulsesEndASeizureEarlyInTheSignalAndLeaveTheNextAlone(string scenario)
    {
        var patient = new AnsweringPatient(AnsweringSettings.Named(scenario) with { Seizures = 2, Response = 1 });
        AnsweringSeizure first = patient.Seizures[0], second = patient.Seizures[1];

        double[] brain = Live(patient, sample => sample % 50 == 0 && ((double)sample / Rate) - first.OnsetSeconds is > 2 and < 7);

        Assert.IsInRange(3, 7, first.DurationSeconds);
        Assert.AreEqual(second.NaturalSeconds, second.DurationSeconds);
        Assert.IsLessThan(Swing(second) / 2, Swing(first));

        // The eighth and ninth seconds, which every seizure reaches if it is left alone.
        double Swing(AnsweringSeizure seizure)
        {
            double[] part = [.. brain.Skip((int)((seizure.OnsetSeconds + 7) * Rate)).Take(2 * Rate)];
            return part.Max() - part.Min();
        }
    }

    private static double Artefact(AnsweringPatient patient, int ahead)
    {
        double[][] microvolts = [new double[ahead + 1], new double[ahead + 1]];
        patient.Peek(microvolts, ahead + 1);
        return microvolts[1][ahead] - patient.BrainMicrovolts(1, ahead);
    }

    private static double[] Live(AnsweringPatient patient, Func<int, bool> isPinOn)
    {
        double[] brain = new double[patient.SampleCount];
        for (int sample = 0; sample < brain.Length; sample++)
        {
            brain[sample] = patient.BrainMicrovolts(0, 0);
            patient.Advance(1);
            patient.IsStimulated = isPinOn(sample);
        }

        return brain;
    }
}
