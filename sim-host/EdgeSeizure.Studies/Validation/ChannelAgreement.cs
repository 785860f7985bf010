namespace EdgeSeizure.Studies.Validation;

/// <summary>How one channel's firmware results compare with the reference's. A figure is NaN when there was nothing to compare.</summary>
/// <param name="CueError">The RMS difference between the two cues.</param>
/// <param name="CueBias">The mean of the firmware's cue over the reference's, less 1, in windows near the model.</param>
/// <param name="AlarmsAgree">They are the same, or differ only by ties.</param>
/// <param name="HasTie">The alarms differ, but only where the reference's own windows lie on a threshold.</param>
internal sealed record ChannelAgreement(
    string Channel, double FilterSnrDecibels, double CueCorrelation, double CueError, double CueBias, int Alarms, bool AlarmsAgree,
    bool HasTie)
{
    public const double LeastSnrDecibels = 60;
    public const double LeastCorrelation = 0.95;
    public const double MostCueBias = 0.05;
    public const double AlarmToleranceSeconds = 2;

    /// <summary>A quiet channel's cue hardly moves, and so correlates poorly however close it is.</summary>
    public const double NegligibleCueError = 0.01;

    /// <summary>Null when the alarm is the trigger.</summary>
    public TriggerAgreement? Triggers { get; init; }

    public bool CuesAgree => (!(CueCorrelation < LeastCorrelation) || CueError < NegligibleCueError) && !(Math.Abs(CueBias) > MostCueBias);

    public bool Passes => !(FilterSnrDecibels < LeastSnrDecibels) && CuesAgree && AlarmsAgree && Triggers?.Agrees != false;
}
