namespace EdgeSeizure.Device.Ports
{
    /// <summary>
    /// Words that outlast a reset, and hold anything after a power cut. They are written every second, so they must not be in flash.
    /// </summary>
    internal interface IKeptMemory
    {
        int Read(int place);

        void Write(int place, int word);
    }
}
