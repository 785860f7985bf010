// Signatures only, of nanoFramework.System.IO.Ports. The enums' values are not the package's.
namespace System.IO.Ports
{
    public enum Parity
    {
        None,
    }

    public enum StopBits
    {
        One,
    }

    public sealed class SerialPort
    {
        public extern SerialPort(string portName, int baudRate, Parity parity, int dataBits, StopBits stopBits);

        public extern int BytesToRead { get; }

        public extern int ReadBufferSize { get; set; }

        public extern int ReceivedBytesThreshold { get; set; }

        public extern void Open();

        public extern int Read(byte[] buffer, int offset, int count);

        public extern void Write(byte[] buffer, int offset, int count);
    }
}
