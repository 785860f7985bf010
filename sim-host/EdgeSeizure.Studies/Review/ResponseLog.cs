using System.Runtime.InteropServices;
using EdgeSeizure.Devices.Live;

namespace EdgeSeizure.Studies.Review;

/// <summary>Triggers, pulses and blanked times, to be looked up by time. Those of one kind and outcome must be added in order.</summary>
/// <param name="isRecorded">They are a recording's own annotations.</param>
internal sealed class ResponseLog(bool isRecorded)
{
    // The most that an overview tells apart.
    private const int OverviewParts = 800;

    private readonly Dictionary<(ResponseKind, TriggerOutcome), List<ResponseSpan>> _sorts = [];

    public void Add(ResponseSpan span)
    {
        // A burst shows as its trigger and its pulses.
        if (span.Kind != ResponseKind.Burst)
        {
            ref List<ResponseSpan>? sort = ref CollectionsMarshal.GetValueRefOrAddDefault(_sorts, (span.Kind, span.Outcome), out _);
            sort ??= [];
            sort.Add(span);
        }
    }

    public void ForgetBefore(double seconds)
    {
        foreach (List<ResponseSpan> sort in _sorts.Values)
        {
            sort.RemoveRange(0, FirstEndingFrom(sort, seconds));
        }
    }

    /// <param name="leastGapSeconds">Neighbours that are closer than this are joined.</param>
    public List<ReviewResponse> Between(double fromSeconds, double toSeconds, double leastGapSeconds = 0)
    {
        List<ReviewResponse> found = [];
        foreach (List<ResponseSpan> sort in _sorts.Values)
        {
            for (int next = FirstEndingFrom(sort, fromSeconds); next < sort.Count && sort[next].OnsetSeconds <= toSeconds;)
            {
                ResponseSpan span = sort[next++];
                for (; next < sort.Count && sort[next].OnsetSeconds - span.EndSeconds < leastGapSeconds; next++)
                {
                    span = span with { EndSeconds = sort[next].EndSeconds, Channel = null };
                }

                found.Add(ReviewResponse.Of(span, isRecorded));
            }
        }

        return found;
    }

    /// <summary>A bounded number, however many there are.</summary>
    public List<ReviewResponse> Overview(double fromSeconds, double toSeconds) =>
        Between(fromSeconds, toSeconds, (toSeconds - fromSeconds) / OverviewParts);

    private static int FirstEndingFrom(List<ResponseSpan> sort, double seconds)
    {
        int first = 0;
        for (int end = sort.Count; first < end;)
        {
            int middle = (first + end) / 2;
            if (sort[middle].EndSeconds < seconds)
            {
                first = middle + 1;
            }
            else
            {
                end = middle;
            }
        }

        return first;
    }
}
