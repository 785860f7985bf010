using System.IO.Ports;
using EdgeSeizure.Device.Ports;
using nanoFramework.Hardware.Esp32;

namespace EdgeSeizure.Esp32.Ports
{
    /// <summary>The UART to the host. It keeps to the three members of the port that are native and leave the heap alone.</summary>
    internal sealed class SerialLine : ISerialLine
    {
        // Native memory, not the managed heap. Bytes that arrive when it is full are dropped.
        private const int ReceiveBufferBytes = 2048;

        private readonly SerialPort _port;

        /// <param name="number">2 or 3: COM1 belongs to the debugger.</param>
        public SerialLine(int number, int transmitPin, int receivePin, int baudRate)
        {
            Configuration.SetPinFunction(transmitPin, number == 2 ? DeviceFunction.COM2_TX : DeviceFunction.COM3_TX);
            Configuration.SetPinFunction(receivePin, number == 2 ? DeviceFunction.COM2_RX : DeviceFunction.COM3_RX);
            _port = new SerialPort(number == 2 ? "COM2" : "COM3", baudRate, Parity.None, 8, StopBits.One)
            {
                ReadBufferSize = ReceiveBufferBytes,

                // Out of reach on purpose. Each arrival above it posts an event, listener or not, which allocates and starts a thread.
                ReceivedBytesThreshold = int.MaxValue,
            };
            _port.Open();
        }

        public int Read(byte[] buffer, int offset, int count)
        {
            // The port waits until it has the whole count, so ask only for what is there.
            int waiting = _port.BytesToRead;
            if (waiting < count)
            {
                count = waiting;
            }

            if (count != 0)
            {
                _port.Read(buffer, offset, count);
            }

            return count;
        }

        public void Write(byte[] buffer, int count) => _port.Write(buffer, 0, count);
    }
}
