using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Device.Time;

namespace EdgeSeizure.Device.Output
{
    /// <summary>Makes the alarm pin follow its owner by the processor's clock. It lives from boot to reset, whatever runs meanwhile.</summary>
    internal sealed class OutputPin
    {
        // A sample period and a long pass's excess over it.
        private const int LatenessMicroseconds = 6000;
        private const int SaveMicroseconds = 1000000;

        private readonly IAlarmPin _pin;
        private readonly Uptime _time;
        private readonly Outbox _outbox;
        private readonly OutputOwner _owner;
        private readonly KeptRecord _kept;
        private long _dueAt;
        private long _saveAt;

        // True from before the pin is raised until after it is lowered.
        private bool _mayBeHigh;

        public OutputPin(BoardPorts ports, Uptime time, Outbox outbox, OutputSettings settings)
        {
            _pin = ports.Alarm;
            _time = time;
            _outbox = outbox;
            _owner = new OutputOwner(settings, LatenessMicroseconds);
            _kept = new KeptRecord(ports.Kept, _owner);

            // For all that is known, the reset was the end of a burst.
            long now = time.Read();
            if (!_kept.TryRestore(now))
            {
                _owner.Rest(now);
            }
        }

        /// <summary>Call it at least once a sample period, just after the time has been read.</summary>
        public void Tend()
        {
            if (_time.Now >= _dueAt)
            {
                Follow(samplesAgo: 0);
            }
        }

        /// <summary>Takes the verdict that the latest sample completed.</summary>
        /// <param name="sampledAt">When that sample was taken.</param>
        public void Judge(bool isAlarm, long sampledAt)
        {
            _owner.Judge(isAlarm, sampledAt);
            Follow(samplesAgo: 1);
        }

        /// <param name="samplesAgo">Dates the change for the host, counted back from the detector's next sample.</param>
        public void Withdraw(int samplesAgo)
        {
            _owner.Withdraw();
            Follow(samplesAgo);
        }

        /// <summary>After an exception. It trusts nothing that may have been left half done, and the limits hold on.</summary>
        public void Recover()
        {
            _pin.Set(false);
            _owner.Withdraw();
            if (_mayBeHigh || _owner.IsInBurst)
            {
                _owner.Rest(_time.Read());
            }

            _mayBeHigh = false;
            _outbox.SetOutput(false, 0);
        }

        private void Follow(int samplesAgo)
        {
            long now = _time.Read();
            bool wasInBurst = _owner.IsInBurst;
            if (_owner.Update(now))
            {
                // A burst is paid for before it is given, since the load may brown the board out.
                if (!wasInBurst)
                {
                    _kept.Save(now);
                }

                _mayBeHigh = true;
                _pin.Set(_owner.IsOn);
                _owner.Settle(_time.Read());
                _mayBeHigh = _owner.IsOn;
                _outbox.SetOutput(_owner.IsOn, samplesAgo);
            }

            if (now >= _saveAt)
            {
                _saveAt = now + SaveMicroseconds;
                _kept.Save(_time.Now);
            }

            _dueAt = _owner.DueAt < _saveAt ? _owner.DueAt : _saveAt;
        }
    }
}
