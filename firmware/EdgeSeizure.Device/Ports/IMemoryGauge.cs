namespace EdgeSeizure.Device.Ports
{
    internal interface IMemoryGauge
    {
        /// <summary>
        /// Free managed heap, or 0 if the platform cannot tell. It may collect garbage, so it is not called between samples.
        /// </summary>
        int FreeBytes();
    }
}
