using EdgeSeizure.Analyses.Waves;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Tables;
using EdgeSeizure.Reporting;

namespace EdgeSeizure.Cli.Commands.Waves;

/// <summary>discharges.tsv, with every discharge, and delays.tsv, with each electrode's timing in the sampled ones.</summary>
internal sealed class WaveTables(OutputFolder folder)
{
    private readonly TsvWriter _discharges = folder.Table(
        "discharges.tsv", "time", "kind", "status", "range_uV", "direction_deg", "speed_cm_s", "p", "electrodes",
        "mua_direction_deg", "mua_speed_cm_s", "mua_p", "mua_electrodes");

    private readonly TsvWriter _delays = folder.Table("delays.tsv", "time", "channel", "x_mm", "y_mm", "delay_ms");

    public void Write(WaveSurvey survey)
    {
        foreach (Discharge discharge in survey.Discharges)
        {
            _discharges.Number(discharge.Seconds, 3).Text(Wording.Word(discharge.Kind)).Text(Status(discharge))
                .Number(discharge.RangeMicrovolts, 1);
            Add(discharge.Field);
            Add(discharge.Units);
            _discharges.EndRow();
        }

        ArrayLayout layout = survey.Layout;
        foreach (DischargeDetail detail in Enum.GetValues<DischargeKind>().SelectMany(survey.Details).OrderBy(d => d.Discharge.Seconds))
        {
            for (int at = 0; at < layout.Count; at++)
            {
                _delays.Number(detail.Discharge.Seconds, 3).Text(layout.Channels[at].Name)
                    .Number(layout.XMm[at], 3).Number(layout.YMm[at], 3).Number(1000 * detail.DelaysSeconds[at], 3).EndRow();
            }
        }
    }

    private static string Status(Discharge discharge) => discharge switch
    {
        { IsArtefact: true } => "artefact",
        { Field.IsTravelling: true } => "travelling",
        { Field.P: double.NaN } => "untimed",
        _ => "standing",
    };

    private void Add(PlaneWave plane) => _discharges
        .Number(double.RadiansToDegrees(plane.DirectionRadians), 1).Number(plane.SpeedCmPerSecond, 2).Number(plane.P, 4)
        .Number(plane.Electrodes, 0);
}
