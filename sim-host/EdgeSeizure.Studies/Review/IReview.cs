using EdgeSeizure.Devices.Live;

namespace EdgeSeizure.Studies.Review;

/// <summary>A way to show the channels.</summary>
internal sealed record Montage(string Name, IReadOnlyList<string> Channels);

/// <summary>One second's verdict on one channel. The numbers are NaN if it was blanked, or is neither normal nor alarm.</summary>
/// <param name="State">0 warm-up, 1 bad signal, 2 normal, 3 alarm.</param>
internal readonly record struct ReviewVerdict(double Seconds, float State, float Ae, float B, float G, float Distance, float Evidence);

/// <summary>Overlapping alarms of any channels.</summary>
internal sealed record ReviewAlarm(double Onset, double End, string Channels);

/// <summary>A trigger, a pulse or a blanked time.</summary>
/// <param name="IsRecorded">It is from the recording's own annotations, not from the detector's run.</param>
internal sealed record ReviewResponse(string Kind, string Outcome, double Onset, double End, string? Channel, bool IsRecorded)
{
    public static ReviewResponse Of(ResponseSpan span, bool isRecorded) => new(
        span.Kind.ToString().ToLowerInvariant(), span.Outcome.Key(), span.OnsetSeconds, span.EndSeconds, span.Channel, isRecorded);
}

/// <summary>How far a review has come.</summary>
/// <param name="Seconds">How much signal there is.</param>
/// <param name="Problem">Why there are no more verdicts, if that is so before the end.</param>
/// <param name="Overview">For equal parts of the signal, the most evidence on any channel; -1 where nothing was judged.</param>
/// <param name="Contact">For each channel of a live source, what is wrong with it; empty if nothing is.</param>
/// <param name="Responses">For the overview, so close ones are joined.</param>
internal sealed record ReviewState(
    double Seconds, double JudgedSeconds, string? Problem, IReadOnlyList<ReviewAlarm> Alarms, float[] Overview,
    IReadOnlyList<string> Contact, IReadOnlyList<ReviewResponse> Responses);

/// <summary>A signal and the detector's verdicts on it, for a person to read. Any thread may ask.</summary>
internal interface IReview
{
    string Name { get; }

    bool IsLive { get; }

    DateTime? Start { get; }

    /// <summary>What starts the detector's bursts.</summary>
    string TriggerName { get; }

    /// <summary>The first has the channels that are judged.</summary>
    IReadOnlyList<Montage> Montages { get; }

    ReviewState State();

    /// <summary>Writes unfiltered microvolts at 250 samples/s, and leaves alone the places for which there are none.</summary>
    void Read(int montage, long fromSeconds, double[][] microvolts);

    IReadOnlyList<ReviewVerdict> Verdicts(int channel, double fromSeconds, double toSeconds);

    IReadOnlyList<ReviewResponse> Responses(double fromSeconds, double toSeconds);
}
