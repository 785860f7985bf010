using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Reference.Inversion;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Detection;

namespace EdgeSeizure.Tests.Support;

/// <summary>One channel held in memory, through one engine.</summary>
internal sealed record EngineRun(ChannelOutput Output, IReadOnlyList<Alarm> Alarms)
{
    public const string InFixedPoint = "firmware";
    public const string InDoubles = "reference";

    public static EngineRun Of(string engine, double[] microvolts, DetectionSettings settings = null)
    {
        settings ??= new DetectionSettings();
        EngineFactory factory = engine == InFixedPoint ? FirmwareEngine.Factory : ReferenceEngine.Factory(FeatureTable.BuiltIn);
        ChannelOutput[] outputs = [new(microvolts.Length)];
        factory(settings, 1).Single().Process([microvolts], microvolts.Length, outputs);
        var log = new AlarmLog(1, (double)microvolts.Length / Signals.Rate);
        log.Add(outputs);
        return new EngineRun(outputs[0], log.Alarms);
    }

    public WindowResult At(int seconds) => Output.Windows.Single(window => (int)window.TimeSeconds == seconds);
}
