namespace EdgeSeizure.Device.Ports
{
    /// <summary>The UART to the host, 8N1. Neither call may wait.</summary>
    internal interface ISerialLine
    {
        /// <summary>Takes up to <paramref name="count"/> of the bytes that have already arrived, and returns how many.</summary>
        int Read(byte[] buffer, int offset, int count);

        /// <summary>Sends the buffer's first bytes. The caller paces itself so as never to overfill a FIFO of 128 bytes.</summary>
        void Write(byte[] buffer, int count);
    }
}
