using System.Diagnostics;
using System.Runtime.InteropServices;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Devices.Hardware;

/// <summary>The computer's own time. A wait sleeps, and spins only for as long as the system may oversleep.</summary>
internal sealed class RealTimeClock : IClock
{
    private const int LongestSleepMicroseconds = 500_000;

    // Windows wakes a sleeper on a tick of 15.6 ms, so there every wait between samples spins.
    private static readonly int SpinMicroseconds = OperatingSystem.IsWindows() ? 17_000 : 200;

    private readonly Stopwatch _watch = Stopwatch.StartNew();

    private long ElapsedMicroseconds => _watch.Elapsed.Ticks / TimeSpan.TicksPerMicrosecond;

    public int Microseconds() => unchecked((int)ElapsedMicroseconds);

    public void Wait(int microseconds)
    {
        if (microseconds <= 0)
        {
            return;
        }

        // One more, for the part of this microsecond that has passed.
        long endsAt = ElapsedMicroseconds + microseconds + 1;
        for (long left = microseconds; left > 0; left = endsAt - ElapsedMicroseconds)
        {
            if (left > SpinMicroseconds)
            {
                Sleep((int)Math.Min(left - SpinMicroseconds, LongestSleepMicroseconds));
            }
            else
            {
                Thread.SpinWait(10);
            }
        }
    }

    private static void Sleep(int microseconds)
    {
        if (OperatingSystem.IsWindows())
        {
            Thread.Sleep(microseconds / 1000);
        }
        else
        {
            // Thread.Sleep counts whole milliseconds. If a signal ends this one early, the caller sleeps again.
            _ = SleepMicroseconds((uint)microseconds);
        }
    }

    [DllImport("libc", EntryPoint = "usleep")]
    private static extern int SleepMicroseconds(uint microseconds);
}
