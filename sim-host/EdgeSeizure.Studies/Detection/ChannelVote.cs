using EdgeSeizure.Reference.Detection;

namespace EdgeSeizure.Studies.Detection;

/// <summary>The vote over all of a run's channels, which may be more than one device or engine sees.</summary>
internal static class ChannelVote
{
    /// <param name="outputs">With the same windows on every channel.</param>
    public static void Apply(ChannelOutput[] outputs, int vote)
    {
        for (int at = 0; vote > 1 && outputs.Length > 0 && at < outputs[0].Windows.Count; at++)
        {
            List<WindowResult>[] raised = [.. outputs.Select(output => output.Windows)
                .Where(windows => windows[at].State == WindowState.Alarm)];
            foreach (List<WindowResult> windows in raised.Length < vote ? raised : [])
            {
                Hold held = windows[at].HeldBy == Hold.Blanked ? Hold.Blanked : Hold.TooFewChannels;
                windows[at] = windows[at] with { State = WindowState.Normal, HeldBy = held };
            }
        }
    }
}
