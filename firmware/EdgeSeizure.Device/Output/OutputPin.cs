using EdgeSeizure.Core;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Device.Time;

namespace EdgeSeizure.Device.Output
{
    /// <summary>
    /// Makes the alarm pin follow its owner by the processor's clock. It lives from boot to reset, whatever runs meanwhile.
    /// </summary>
    internal sealed class OutputPin
    {
        // A sample period and a long pass's excess over it.
        private const int LatenessMicroseconds = 6000;
        private const int LongestAbsenceMicroseconds = 100000;
        private const int SaveMicroseconds = 1000000;

        internal readonly OutputOwner Owner;

        private readonly IAlarmPin _pin;
        private readonly Uptime _time;
        private readonly Outbox _outbox;
        private readonly Detector _detector;
        private readonly Responder _responder;
        private readonly KeptRecord _kept;
        private long _dueAt;
        private long _saveAt;

        // True from before the pin is raised until after it is lowered.
        private bool _mayBeHigh;

        public OutputPin(BoardPorts ports, Uptime time, Detector detector, Outbox outbox, OutputSettings settings)
        {
            _pin = ports.Alarm;
            _time = time;
            _outbox = outbox;
            _detector = detector;
            Owner = new OutputOwner(settings, LatenessMicroseconds);
            _responder = new Responder(detector, Owner);
            _kept = new KeptRecord(ports.Kept, Owner);

            // For all that is known, the reset was the end of a burst.
            long now = time.Read();
            if (!_kept.TryRestore(now))
            {
                Owner.Rest(now);
            }
        }

        /// <summary>Call it at least once a sample period, just after the time has been read.</summary>
        public void Tend()
        {
            if (_time.Now >= _dueAt)
            {
                Follow(_time.Now, samplesAgo: 0);
            }
        }

        /// <summary>The detector's latest sample, which was taken at this time, completed a verdict or made a trigger.</summary>
        public void Respond(bool hasVerdict, long sampledAt)
        {
            _responder.Take(hasVerdict, sampledAt);
            Follow(_time.Read(), samplesAgo: 1);
        }

        /// <summary>From the detector's next sample on.</summary>
        public void SetBlanked(bool isBlanked)
        {
            _detector.IsBlanked = isBlanked;
            _outbox.SetResponse(_responder.States(), samplesAgo: 0);
        }

        /// <summary>For the bench, where a replay decides.</summary>
        public void Judge(bool isAlarm, long sampledAt)
        {
            Owner.Judge(isAlarm, sampledAt);
            Follow(_time.Read(), samplesAgo: 1);
        }

        /// <param name="samplesAgo">Dates the change for the host, counted back from the detector's next sample.</param>
        public void Withdraw(int samplesAgo)
        {
            Owner.Withdraw();
            Follow(_time.Read(), samplesAgo);
        }

        /// <summary>After an exception. It trusts nothing that may have been left half done, and the limits hold on.</summary>
        public void Recover()
        {
            _pin.Set(false);
            Owner.Withdraw();
            if (_mayBeHigh || Owner.IsInBurst)
            {
                Owner.Rest(_time.Read());
            }

            _mayBeHigh = false;
            _outbox.SetResponse(_responder.States(), samplesAgo: 0);
        }

        private void Follow(long now, int samplesAgo)
        {
            if (now - _dueAt > LongestAbsenceMicroseconds)
            {
                // The samples that went with it are not counted yet, and no edge may come of them meanwhile.
                Owner.Withdraw();
            }

            if (Owner.Update(now))
            {
                // A burst is paid for before it is given, since the load may brown the board out.
                if (Owner.HasBegun)
                {
                    _kept.Save(now);
                }

                bool isOn = Owner.IsOn;
                _mayBeHigh = true;
                _pin.Set(isOn);
                if (Owner.HasBegun || !Owner.IsInBurst)
                {
                    Owner.Settle(_time.Read());
                }

                _mayBeHigh = isOn;
            }

            _outbox.SetResponse(_responder.Answer(), samplesAgo);
            if (now >= _saveAt)
            {
                _saveAt = now + SaveMicroseconds;
                _kept.Save(_time.Now);
            }

            _dueAt = Owner.DueAt < _saveAt ? Owner.DueAt : _saveAt;
        }
    }
}
