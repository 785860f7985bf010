namespace EdgeSeizure.Core.Decision
{
    /// <summary>
    /// Turns one channel's windows into an alarm by a cumulative sum. Each second adds to the evidence or takes from it, and can add only
    /// so much, so that no pop or short burst raises an alarm however large it is.
    /// </summary>
    /// <remarks>Formats: the cue is Q12, and line length Q12 doublings. The evidence stays from 0 to 2,000. Overflow: none.</remarks>
    internal sealed class AlarmDecision
    {
        /// <summary>The evidence that raises the alarm.</summary>
        public const int Limit = 1200;

        private const int DefaultCueQ12 = 1024;
        private const int DefaultLineLengthQ12 = 6492;
        private const int DefaultLastingSeconds = 300;

        // An alarm takes three seconds of the first kind or four of the second, and ends after five calm ones.
        private const int QuickStep = Limit / 3, SlowStep = Limit / 4, CalmStep = -QuickStep;
        private const int CalmWindowsToRelease = 5;
        private const int Ceiling = CalmWindowsToRelease * QuickStep;

        internal readonly MedianOfFive Cue = new MedianOfFive();
        internal readonly MedianOfFive LineLength = new MedianOfFive();
        internal readonly Threshold Threshold = new Threshold();
        internal int Evidence;
        internal bool IsAlarm;
        internal HoldReason Hold;

        private AlarmRule _rule;
        private int _lastingWindows, _unusualWindows, _usualWindows;

        public void Reset(DetectorSettings settings)
        {
            _rule = settings.Rule;
            _lastingWindows = settings.LastingChangeSeconds != 0 ? settings.LastingChangeSeconds : DefaultLastingSeconds;
            bool usesCue = _rule != AlarmRule.LineLength;
            int fixedQ12 = settings.ThresholdQ12 != 0 ? settings.ThresholdQ12 : (usesCue ? DefaultCueQ12 : DefaultLineLengthQ12);
            Threshold.Reset(fixedQ12, usesCue ? GainTable.RestCueQ12 : 0, settings.DeviationsQ8);
            _unusualWindows = _usualWindows = 0;
            Forget();
        }

        /// <summary>Drops the alarm and the evidence for one: what came before a bad window must not count after it.</summary>
        public void Forget()
        {
            Cue.Fill(GainTable.RestCueQ12);
            LineLength.Fill(0);
            Evidence = 0;
            IsAlarm = false;
            Hold = HoldReason.None;
        }

        /// <summary>The medians are for people to read, and for an adaptive threshold to learn from.</summary>
        public void Smooth(int cueQ12, int lineLengthQ12)
        {
            Cue.Add(cueQ12);
            LineLength.Add(lineLengthQ12);
        }

        /// <summary>Takes a window, with its bits of <see cref="Signs"/>.</summary>
        public void Decide(int cueQ12, int lineLengthQ12, int signs)
        {
            Hold = HoldReason.None;
            int value = _rule == AlarmRule.LineLength ? lineLengthQ12 : cueQ12;
            int sum = Evidence + (IsAlarm ? StepInAlarm(value, signs) : StepTowardsAlarm(value, signs));
            if (sum >= Limit && !IsAlarm)
            {
                IsAlarm = true;
                sum = Ceiling;
            }

            Evidence = sum < 0 ? 0 : (sum > Ceiling ? Ceiling : sum);
            IsAlarm &= Evidence != 0;
        }

        /// <returns>True if the signal has now been in alarm, or held back from one, for the set time.</returns>
        public bool Review()
        {
            if (!IsAlarm)
            {
                Threshold.AddBackground(_rule == AlarmRule.LineLength ? LineLength.Median : Cue.Median);
            }

            bool isUnusual = IsAlarm || Hold == HoldReason.EvenRise || Hold == HoldReason.SmallRise;
            _usualWindows = isUnusual ? 0 : _usualWindows + (_usualWindows < CalmWindowsToRelease ? 1 : 0);
            _unusualWindows = _usualWindows == CalmWindowsToRelease ? 0 : _unusualWindows + 1;
            if (!isUnusual || _unusualWindows <= _lastingWindows)
            {
                return false;
            }

            _unusualWindows = 0;
            return true;
        }

        // Fast onsets and large discharges lie far from the model, where the cue levels off: for those, half of the threshold is enough.
        private int OnsetSigns(int cueQ12, int signs)
        {
            return _rule == AlarmRule.Gated && 2 * cueQ12 > Threshold.RaiseQ12 ? signs & (Signs.FastOnset | Signs.Discharges) : 0;
        }

        private int StepInAlarm(int value, int signs)
        {
            return value > Threshold.ReleaseQ12 || OnsetSigns(value, signs) != 0 ? QuickStep : CalmStep;
        }

        private int StepTowardsAlarm(int value, int signs)
        {
            int onset = OnsetSigns(value, signs);
            bool isAbove = value > Threshold.RaiseQ12;
            if (onset == 0 && !isAbove)
            {
                return CalmStep;
            }

            if ((signs & Signs.MainsChanged) != 0)
            {
                Hold = HoldReason.MainsChange;
                return CalmStep;
            }

            if (_rule != AlarmRule.Gated)
            {
                return _rule == AlarmRule.Cue ? SlowStep : QuickStep;
            }

            if ((onset & Signs.FastOnset) != 0 || (isAbove && (signs & Signs.ModelOnset) != 0))
            {
                return QuickStep;
            }

            if (onset != 0 || (signs & (Signs.Large | Signs.Uneven)) == (Signs.Large | Signs.Uneven))
            {
                return SlowStep;
            }

            Hold = (signs & Signs.Large) == 0 ? HoldReason.SmallRise : HoldReason.EvenRise;
            return CalmStep;
        }
    }
}
