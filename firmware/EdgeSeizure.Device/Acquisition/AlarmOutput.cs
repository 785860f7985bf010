using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Device.Acquisition
{
    /// <summary>Drives the alarm pin within its limits, and tells the host of every change in it and in the channels behind it.</summary>
    internal sealed class AlarmOutput
    {
        /// <summary>The sample of this run at which <see cref="Set"/> is due, even if the alarms have not changed.</summary>
        internal long DueAt = OutputSchedule.Never;

        private readonly OutputSchedule _schedule;
        private readonly IAlarmPin _pin;
        private readonly Outbox _outbox;

        // The limits outlive a run, so they keep their own time.
        private long _runBeganAt, _now;
        private int _mask;
        private bool _isRaised;

        public AlarmOutput(IAlarmPin pin, Outbox outbox, OutputSettings settings)
        {
            _schedule = new OutputSchedule(settings);
            _pin = pin;
            _outbox = outbox;
        }

        public void BeginRun() => _runBeganAt = _now;

        public void Set(int mask, long sample)
        {
            if (mask == _mask && sample < DueAt)
            {
                _now = _runBeganAt + sample;
                return;
            }

            _schedule.Update(_now = _runBeganAt + sample, mask != 0);
            DueAt = _schedule.DueAt - _runBeganAt;
            bool hasChanged = _schedule.IsOn != _isRaised;
            if (hasChanged)
            {
                _pin.Set(_isRaised = !_isRaised);
            }

            if (mask != _mask)
            {
                _outbox.AddAlarm((int)sample, _outbox.Health[HealthRecord.AlarmMask] = _mask = mask);
            }

            if (hasChanged)
            {
                _outbox.AddAlarm((int)sample, _isRaised ? Outbox.OutputChange + 1 : Outbox.OutputChange);
            }
        }

        /// <summary>Trusts nothing that an exception may have left half done.</summary>
        public void LowerPin()
        {
            _pin.Set(false);
        }
    }
}
