namespace EdgeSeizure.Tests.Output;

/// <summary>Is told of every port call, and pauses, throws or resets in the ones that a scenario aims at.</summary>
internal sealed class Saboteur(Scenario scenario, TrueTime time)
{
    private readonly Queue<Strike> _coming = new(scenario.All<Strike>().OrderBy(strike => strike.From));
    private readonly List<Strike> _armed = [];

    /// <exception cref="StruckException">The call ends in an exception or a reset.</exception>
    public void Pass(Port port, bool isAfterEffect)
    {
        while (_coming.TryPeek(out Strike next) && next.From <= time.AwakeSeconds)
        {
            _armed.Add(_coming.Dequeue());
        }

        for (int index = _armed.Count - 1; index >= 0; index--)
        {
            Strike strike = _armed[index];
            if (strike.IsAfterEffect != isAfterEffect || (strike.Port != port && strike.Port != Port.Any))
            {
                continue;
            }

            if (strike.CallsSpared > 0)
            {
                _armed[index] = strike with { CallsSpared = strike.CallsSpared - 1 };
                continue;
            }

            _armed.RemoveAt(index);
            if (strike.Kind != StrikeKind.Pause)
            {
                throw new StruckException(strike);
            }

            time.Pause(strike.PauseSeconds);
        }
    }
}

internal sealed class StruckException(Strike strike) : Exception(strike.ToString())
{
    public Strike Strike => strike;
}
