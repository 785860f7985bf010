using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Device.Output
{
    /// <summary>Changes a pin's level every second for as long as verdicts come, so that a watchdog outside can cut the output.</summary>
    internal sealed class Heartbeat
    {
        private const int PeriodMicroseconds = 1000000;

        private readonly IAlarmPin _pin;
        private long _dueAt = OutputOwner.Never;
        private long _stopsAt;
        private bool _isHigh;

        /// <param name="pin">Null if it is not wired.</param>
        public Heartbeat(IAlarmPin pin)
        {
            _pin = pin;
        }

        /// <summary>A verdict has come, on a sample of this time.</summary>
        public void Renew(long sampledAt)
        {
            _stopsAt = sampledAt + OutputOwner.LeaseMicroseconds;
            if (_dueAt == OutputOwner.Never)
            {
                _dueAt = sampledAt;
            }
        }

        public void Tend(long now)
        {
            if (now < _dueAt)
            {
                return;
            }

            if (now >= _stopsAt)
            {
                _dueAt = OutputOwner.Never;
                return;
            }

            // Beats that a pause has swallowed are not made up for.
            _dueAt = (now - _dueAt < PeriodMicroseconds ? _dueAt : now) + PeriodMicroseconds;
            _isHigh = !_isHigh;
            _pin?.Set(_isHigh);
        }
    }
}
