using System.Runtime.InteropServices;

namespace EdgeSeizure.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

        // Unlike Console.In, this heeds a byte-order mark. It stays open, because a thread may still be waiting on it at the end.
        var stdin = new StreamReader(Console.OpenStandardInput());
        return Tool.Run(args, Console.Out, Console.Error, stop.Token, stdin);

        // The first signal lets the command remove its unfinished outputs; a second one ends the process at once.
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }
    }
}
