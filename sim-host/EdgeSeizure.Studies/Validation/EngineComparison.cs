using System.Numerics.Tensors;
using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Detection;

namespace EdgeSeizure.Studies.Validation;

/// <summary>Measures a run's main engine against the reference beside it.</summary>
internal sealed class EngineComparison(DetectionRun run, double restCue) : IDetectionSink
{
    private readonly AlarmLog _reference = new(run.ChannelNames.Count, run.Seconds);
    private readonly Totals[] _totals = [.. run.ChannelNames.Select(_ => new Totals(new TieCheck(run.Settings, restCue)))];
    private readonly TriggerComparison[]? _triggers = run.Settings.Trigger.Source == TriggerSource.Alarm
        ? null
        : [.. run.ChannelNames.Select((_, channel) => new TriggerComparison(run.Settings.Trigger.OnChannel(channel)))];

    public void Add(DetectionBlock block)
    {
        IReadOnlyList<ChannelOutput> references = block.Comparison ?? throw new InvalidOperationException("The reference is not running.");
        _reference.Add(references);
        for (int channel = 0; channel < _totals.Length; channel++)
        {
            _totals[channel].Add(block.Main[channel], references[channel], block.Length);
            _triggers?[channel].Add(block.Main[channel], references[channel]);
        }
    }

    public IReadOnlyList<ChannelAgreement> Results(AlarmLog firmware)
    {
        ILookup<int, Alarm> found = firmware.Alarms.ToLookup(alarm => alarm.Channel);
        ILookup<int, Alarm> expected = _reference.Alarms.ToLookup(alarm => alarm.Channel);
        return
        [
            .. _totals.Select((totals, channel) =>
            {
                bool areSame =
                    found[channel].Count() == expected[channel].Count() && found[channel].Zip(expected[channel], Match).All(same => same);
                return new ChannelAgreement(
                    run.ChannelNames[channel],
                    _reference.JudgedWindows[channel] > 0 ? totals.SnrDecibels : double.NaN,
                    totals.Correlation,
                    totals.CueError,
                    totals.CueBias,
                    found[channel].Count(),
                    AlarmsAgree: areSame || totals.OnlyTies,
                    HasTie: !areSame && totals.OnlyTies)
                {
                    Triggers = _triggers?[channel].Result,
                };
            }),
        ];
    }

    // Verdicts are a whole second apart; the margin is for rounding alone.
    private static bool Match(Alarm a, Alarm b) =>
        Math.Max(
            Math.Abs(a.OnsetSeconds - b.OnsetSeconds),
            Math.Abs(a.EndSeconds - b.EndSeconds)) <= ChannelAgreement.AlarmToleranceSeconds + 1e-6;

    private sealed class Totals(TieCheck ties)
    {
        // Further off, the reduced table is only roughly the full one.
        private const double NearModel = 2;

        private double _signal, _error, _count, _x, _y, _xx, _yy, _xy, _ratios, _nearCount;
        private bool _hasUnpairedWindows;

        public bool OnlyTies => ties.StaysBetween;

        public double CueError => _hasUnpairedWindows ? double.NaN : Math.Sqrt(Math.Max(0, _xx + _yy - (2 * _xy)) / _count);

        public double CueBias => (_ratios / _nearCount) - 1;

        public double SnrDecibels => 10 * Math.Log10(_signal / _error);

        // A firmware that judges other windows than the reference, or whose cue stands still, correlates with nothing.
        public double Correlation => _hasUnpairedWindows ? 0
            : !(Spread(_y, _yy) > 1e-12 * _count) ? double.NaN
            : !(Spread(_x, _xx) > 1e-12 * _count) ? 0
            : (_xy - (_x * _y / _count)) / Math.Sqrt(Spread(_x, _xx) * Spread(_y, _yy));

        public void Add(ChannelOutput firmware, ChannelOutput reference, int length)
        {
            ReadOnlySpan<double> expected = reference.FilteredMicrovolts.AsSpan(0, length);
            _signal += TensorPrimitives.SumOfSquares(expected);
            _error += Math.Pow(TensorPrimitives.Distance(expected, firmware.FilteredMicrovolts.AsSpan(0, length)), 2);
            _hasUnpairedWindows |= firmware.Windows.Count != reference.Windows.Count;
            foreach ((WindowResult x, WindowResult y) in firmware.Windows.Zip(reference.Windows))
            {
                // A tie may move a lasting change, and with it the second warm-up.
                _hasUnpairedWindows |= x.HasGains != y.HasGains && x.HeldBy != Hold.LastingChange && y.HeldBy != Hold.LastingChange;
                ties.Add(x, y);
                if (x.HasGains && y.HasGains)
                {
                    _count++;
                    (_ratios, _nearCount) =
                        y.ModelDistance < NearModel ? (_ratios + (x.Cue / y.Cue), _nearCount + 1) : (_ratios, _nearCount);
                    (_x, _y) = (_x + x.Cue, _y + y.Cue);
                    (_xx, _yy, _xy) = (_xx + (x.Cue * x.Cue), _yy + (y.Cue * y.Cue), _xy + (x.Cue * y.Cue));
                }
            }
        }

        private double Spread(double sum, double squares) => squares - (sum * sum / _count);
    }
}
