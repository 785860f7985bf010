// Signatures only, of nanoFramework.Runtime.Native.
namespace nanoFramework.Runtime.Native
{
    public static class GC
    {
        public static extern uint Run(bool compactHeap);
    }

    public static class Power
    {
        public static extern void RebootDevice();
    }
}
