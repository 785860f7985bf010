using EdgeSeizure.Device.Ports;
using nanoFramework.Runtime.Native;

namespace EdgeSeizure.Esp32.Ports
{
    internal sealed class MemoryGauge : IMemoryGauge
    {
        public int FreeBytes() => (int)GC.Run(compactHeap: false);
    }
}
