using EdgeSeizure.Device.Ports;
using nanoFramework.Runtime.Native;

namespace EdgeSeizure.Esp32.Ports
{
    internal sealed class MemoryGauge : IMemoryGauge
    {
        // By way of long, because a cast from uint compiles to nothing and would keep nanoCLR's unsigned tag.
        public int FreeBytes() => (int)(long)GC.Run(compactHeap: false);
    }
}
