using EdgeSeizure.Core.Decision;
using EdgeSeizure.Core.Inversion;
using EdgeSeizure.Core.Signal;

namespace EdgeSeizure.Core
{
    /// <summary>
    /// One channel of a <see cref="Detector"/>. Read the state, gains and cue when <see cref="Detector.Process"/> returns true;
    /// the numbers mean something only in the states <see cref="ChannelState.Normal"/> and <see cref="ChannelState.Alarm"/>.
    /// </summary>
    public sealed class DetectorChannel
    {
        internal const int StageCount = 22;

        private const int FirstBaselineStage = 7;
        private const int FirstInversionStage = 11;
        private const int PopRiseQ12 = 5 << 12;

        internal readonly SignalFilter Filter;
        internal readonly SpikeDetector SpikeDetector = new SpikeDetector();
        internal readonly FeatureSums Sums = new FeatureSums();
        internal readonly RelativeFeature LineLength = new RelativeFeature();
        internal readonly RelativeFeature Sharpness = new RelativeFeature();
        internal readonly RelativeFeature Peak = new RelativeFeature();
        internal readonly RelativeFeature Floor = new RelativeFeature();
        internal readonly GainLookup Gains = new GainLookup();
        internal readonly AlarmDecision Decision;
        internal ChannelState Verdict;
        internal int BadWindows;
        internal int Pops;

        private bool _isSecondUsable;
        private bool _wasSecondUsable;
        private bool _hasSeenASecond;
        private int _windowsSeen;
        private int _toweringSeconds;

        // Stages from this one on have nothing to work with in the current window.
        private int _idleFromStage;

        internal DetectorChannel(DetectorSettings settings)
        {
            Filter = new SignalFilter(settings.MainsHz);
            Decision = new AlarmDecision(settings);
        }

        /// <summary>The verdict on the latest window.</summary>
        public ChannelState State => Verdict;

        /// <summary>The latest filtered sample, in counts times 16.</summary>
        public int FilteredCountsQ4 => Filter.OutputQ4;

        /// <summary>The excitatory gain, in mV times 256.</summary>
        public int AeQ8 => Gains.AeQ8;

        /// <summary>The slow inhibitory gain, in mV times 256.</summary>
        public int BQ8 => Gains.BQ8;

        /// <summary>The fast inhibitory gain, in mV times 256.</summary>
        public int GQ8 => Gains.GQ8;

        /// <summary>Ae/(B+G) of the latest window, times 4096.</summary>
        public int CueQ12 => Gains.CueQ12;

        /// <summary>The median cue of the latest five windows, times 4096.</summary>
        public int SmoothedCueQ12 => Decision.Cue.Median;

        /// <summary>The sample, counted from 0, at which the latest spike peaked.</summary>
        public long SpikeSample => SpikeDetector.PeakSample;

        /// <summary>The filtered signal at the latest spike's peak, in counts times 16.</summary>
        public int SpikeCountsQ4 => SpikeDetector.AmplitudeQ4;

        internal void EndSecond(bool isComplete)
        {
            _isSecondUsable = Sums.Latch() & isComplete & !Filter.WasRailed;
            Filter.WasRailed = false;
            _idleFromStage = StageCount + 1;
        }

        internal void RunStage(int stage)
        {
            if (stage >= _idleFromStage)
            {
                return;
            }

            switch (stage)
            {
                case 1: SpikeDetector.EndSecond(_isSecondUsable); return;
                case 2: LineLength.AddSecond(Sums.LatchedLineLength); return;
                case 3: Sharpness.AddSecond(Sums.LatchedSharpness); return;
                case 4: Peak.AddSecond(Sums.LatchedPeak); return;
                case 5: Floor.AddSecond(Sums.LatchedFloor); return;
                case 6: JudgeWindow(); return;
                case FirstBaselineStage: LineLength.ReferToBaseline(_windowsSeen); return;
                case 8: Sharpness.ReferToBaseline(_windowsSeen); return;
                case 9: Peak.ReferToBaseline(_windowsSeen); return;
                case 10: Floor.ReferToBaseline(_windowsSeen); return;
                case FirstInversionStage: Gains.Locate(LineLength.RiseQ12, Sharpness.RiseQ12, Peak.RiseQ12); return;
                case 12: Gains.ReadLowerPlane(); return;
                case 13: Gains.AeQ8 = Gains.FinishGain(); return;
                case 14: Gains.ReadLowerPlane(); return;
                case 15: Gains.BQ8 = Gains.FinishGain(); return;
                case 16: Gains.ReadLowerPlane(); return;
                case 17: Gains.GQ8 = Gains.FinishGain(); return;
                case 18: Decision.AddWindow(Gains.FinishCue(), LineLength.RiseQ12, Sharpness.RiseQ12, Peak.RiseQ12, Floor.RiseQ12); return;
                case 19: Decision.Cue.Update(); return;
                case 20: Decision.LineLength.Update(); return;
                case 21: Verdict = Decision.Decide() ? ChannelState.Alarm : ChannelState.Normal; return;
                default: Decision.Calibrate(); return;
            }
        }

        private void JudgeWindow()
        {
            bool isWindowUsable = _isSecondUsable && _wasSecondUsable;

            // The very first second holds the filter's start-up.
            _wasSecondUsable = _isSecondUsable && _hasSeenASecond;
            _hasSeenASecond = true;
            if (!isWindowUsable)
            {
                Verdict = _isSecondUsable && _windowsSeen == 0 ? ChannelState.WarmUp : ChannelState.BadSignal;
                BadWindows += Verdict == ChannelState.BadSignal ? 1 : 0;
                Decision.Forget();
                _idleFromStage = FirstBaselineStage;
            }
            else if (++_windowsSeen <= RelativeFeature.WarmUpWindows)
            {
                Verdict = ChannelState.WarmUp;
                _idleFromStage = FirstInversionStage;
            }
            else if (Peak.SecondRiseQ12 > PopRiseQ12)
            {
                _toweringSeconds++;
            }
            else
            {
                // Only counted: a window takes its lower second, so a pop cannot raise an alarm.
                Pops += _toweringSeconds == 1 || _toweringSeconds == 2 ? 1 : 0;
                _toweringSeconds = 0;
            }
        }
    }
}
