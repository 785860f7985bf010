using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Device.Tasks
{
    /// <summary>Reports each press of the wearer's button. It looks too seldom to see a contact bounce.</summary>
    internal sealed class ButtonWatch
    {
        // Interpreted, a look costs as much as a poll of DRDY.
        private const int LookMicroseconds = 100000;

        private readonly IButton _button;
        private readonly Outbox _outbox;
        private long _lookAt;

        // A button that is stuck or held at boot is no press.
        private bool _wasPressed = true;

        public ButtonWatch(IButton button, Outbox outbox)
        {
            _button = button;
            _outbox = outbox;
        }

        public void Tend(long now)
        {
            if (now < _lookAt)
            {
                return;
            }

            bool isPressed = _button.IsPressed();
            if (isPressed && !_wasPressed)
            {
                _outbox.AddButtonPress();
            }

            _wasPressed = isPressed;
            _lookAt = now + LookMicroseconds;
        }
    }
}
