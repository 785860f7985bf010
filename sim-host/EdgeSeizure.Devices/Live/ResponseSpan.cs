using System.Text.RegularExpressions;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Events;

namespace EdgeSeizure.Devices.Live;

internal enum ResponseKind
{
    Trigger,
    Burst,
    Pulse,
    Blanked,
}

/// <summary>A trigger, which takes no time, or a burst, a pulse or a blanked time from its start to its end.</summary>
/// <param name="Outcome">It means nothing for a blanked time.</param>
/// <param name="Channel">Of a trigger.</param>
internal readonly record struct ResponseSpan(
    ResponseKind Kind, double OnsetSeconds, double EndSeconds, TriggerOutcome Outcome = default, string? Channel = null)
{
    /// <summary>As an annotation.</summary>
    public string Text => Kind switch
    {
        ResponseKind.Trigger => $"trigger {Outcome.Key()} {Channel}",
        ResponseKind.Burst => $"burst {Outcome.Key()}",
        ResponseKind.Pulse => Outcome == TriggerOutcome.Sham ? "pulse withheld" : "pulse given",
        _ => RecordingEvent.BlankedType,
    };

    /// <returns>Null for an annotation of something else.</returns>
    public static ResponseSpan? Of(RecordingEvent annotation)
    {
        if (ResponseWords.Pattern().Match(annotation.Type) is not { Success: true, Groups: GroupCollection words })
        {
            return null;
        }

        return new ResponseSpan(
            Enum.Parse<ResponseKind>(words["kind"].ValueSpan, ignoreCase: true),
            annotation.OnsetSeconds,
            annotation.EndSeconds,
            TriggerOutcomes.Of(words["outcome"].Value != "limited", words["outcome"].Value is "sham" or "withheld"),
            words["channel"].Success ? words["channel"].Value : null);
    }
}
