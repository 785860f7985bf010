using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Device.Acquisition
{
    /// <summary>Drives the alarm pin, and tells the host of every change in the channels behind it.</summary>
    internal sealed class AlarmOutput
    {
        private readonly IAlarmPin _pin;
        private readonly Outbox _outbox;
        private int _mask;

        public AlarmOutput(IAlarmPin pin, Outbox outbox)
        {
            _pin = pin;
            _outbox = outbox;
        }

        public void Set(int mask, int sample)
        {
            int before = _mask;
            if (mask == before)
            {
                return;
            }

            if (mask == 0 || before == 0)
            {
                _pin.Set(mask != 0);
            }

            _outbox.AddAlarm(sample, _mask = mask);
        }
    }
}
