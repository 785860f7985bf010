using static System.FormattableString;

namespace EdgeSeizure.Devices.Logs;

/// <summary>Says what a log has lost, and where its time is in doubt.</summary>
internal static class LogTroubles
{
    public static IEnumerable<string> Of(LogSurvey survey, LogTimeline timeline, LogDecoder decoder)
    {
        LogBoot[] boots = [.. survey.Runs.Select(run => run.Boot).Distinct()];
        int unknownBreaks = timeline.Runs.Count(run => run.FollowsUnknownBreak);
        int rehearsals = survey.Runs.Count(run => run.IsRehearsal);
        int unnamedRuns = timeline.Runs.Count(run => run.Identity is null);
        long cardLostBytes = boots.Sum(boot => (long)boot.CardLostBytes);
        double driftSeconds = timeline.DriftSeconds;
        (bool Applies, FormattableString Text)[] troubles =
        [
            (!survey.BeginsWithBoot, $"The log begins {timeline.MomentAt(0).UptimeSeconds:0.#} s after the device's boot."),
            (survey.LeadingBytes > 0, $"{survey.LeadingBytes} byte(s) before the first frame are ignored."),
            (survey.SkippedBytes > 0, $"{survey.SkippedBytes} byte(s) of noise, padding or damaged frames are ignored."),
            (survey.Breaks > 0, $"Frames are missing in {survey.Breaks} place(s), so events there may be late or lost."),
            (survey.OrphanBytes > 0, $"{survey.OrphanBytes} byte(s) of frames are ignored, as nothing near them tells their time."),
            (survey.TrailingBytes > 0, $"The last {survey.TrailingBytes} byte(s) are padding or a frame that was cut, and are ignored."),
            (boots.Length > 1, $"The device rebooted {boots.Length - 1} time(s)."),
            (unknownBreaks > 0, $"No clock tells how long {unknownBreaks} reboot(s) took, so later times may be too early."),
            (rehearsals > 0, $"{rehearsals} replay(s) or self-test(s) are left out, with their alarms."),
            (decoder.OtherRuns > 0, $"{decoder.OtherRuns} run(s) on other channels or another input give only their events."),
            (unnamedRuns > 0, $"The settings of {unnamedRuns} run(s) are lost, and are taken to be those of the rest."),
            (cardLostBytes > 0, $"The device reports that its card missed {cardLostBytes} byte(s)."),
            (decoder.Index.DroppedEvents > 0, $"{decoder.Index.DroppedEvents} event(s) are over the limit; read fewer files at once."),
            (Math.Abs(driftSeconds) >= 1,
                $"Seconds are counted in samples, which drift by {driftSeconds:+0.#;-0.#} s from the clock; 'diary' gives times of day."),
        ];
        return troubles.Where(trouble => trouble.Applies).Select(trouble => Invariant(trouble.Text));
    }
}
