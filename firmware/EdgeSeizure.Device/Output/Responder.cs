using EdgeSeizure.Core;
using EdgeSeizure.Device.Link;

namespace EdgeSeizure.Device.Output
{
    /// <summary>Tells an owner what a detector has found, by the trigger in use, and puts the owner's answer into a word.</summary>
    internal sealed class Responder
    {
        private readonly Detector _detector;
        private readonly OutputOwner _owner;
        private int _triggers;
        private int _burstChannelBit;

        public Responder(Detector detector, OutputOwner owner)
        {
            _detector = detector;
            _owner = owner;
        }

        /// <summary>After a sample that completed a verdict or made a trigger.</summary>
        public void Take(bool hasVerdict, long sampledAt)
        {
            Detector detector = _detector;
            _triggers = detector.Triggers;
            if (detector.TriggerKind == TriggerKind.Alarm)
            {
                TakeAlarms(sampledAt);
                return;
            }

            // A quick trigger's burst runs to its set end, unless its own channel goes bad.
            if (hasVerdict)
            {
                _owner.Sustain((detector.BadSignals & _burstChannelBit) == 0, sampledAt);
            }

            if (_triggers != 0)
            {
                _owner.Fire(sampledAt);
            }
        }

        /// <summary>Once after each update of the owner, laid out as <see cref="ResponseWord"/> says.</summary>
        public int Answer()
        {
            int word = _triggers | States();
            _triggers = 0;
            if (!_owner.HasBegun)
            {
                return word;
            }

            // An alarm that outlasts the rest triggers again.
            int triggers = word & ResponseWord.Triggers;
            int channels = triggers != 0 ? triggers : _detector.ConfirmedAlarms;
            _burstChannelBit = channels & -channels;
            return word | _burstChannelBit | ResponseWord.HasBegun;
        }

        public int States()
        {
            OutputOwner owner = _owner;
            return (owner.IsInBurst ? ResponseWord.IsInBurst | (owner.IsSham ? ResponseWord.IsSham : 0) : 0)
                | (owner.IsPulsing ? ResponseWord.IsPulsing : 0)
                | (_detector.Blanking.IsOn ? ResponseWord.IsBlanked : 0);
        }

        private void TakeAlarms(long sampledAt)
        {
            if (_detector.ConfirmedAlarms != 0)
            {
                _owner.Judge(isAlarm: true, sampledAt);
            }
            else
            {
                _owner.Sustain(_detector.Alarms != 0, sampledAt);
            }
        }
    }
}
