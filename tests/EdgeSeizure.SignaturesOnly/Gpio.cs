// Signatures only, of nanoFramework.System.Device.Gpio.
namespace System.Device.Gpio
{
    public enum PinMode
    {
        InputPullUp = 2,
        Output = 3,
    }

    public readonly struct PinValue
    {
        public static extern implicit operator PinValue(bool value);

        public static extern explicit operator int(PinValue value);
    }

    public sealed class GpioController
    {
        public extern GpioPin OpenPin(int pinNumber, PinMode mode);
    }

    public sealed class GpioPin
    {
        public extern PinValue Read();

        public extern void Write(PinValue value);

        public extern void Toggle();
    }
}
