using System;

namespace EdgeSeizure.Esp32
{
    /// <summary>After an exception the alarm goes low, then the run restarts in place or, failing that, the chip reboots.</summary>
    internal static class Supervisor
    {
        private const int ExceptionCause = 1;
        private const int OutOfMemoryCause = 2;

        public static void Run(IApplication application)
        {
            try
            {
                application.LowerAlarm();
                application.Open();
                while (true)
                {
                    RunUntilRestarted(application);
                }
            }
            catch (Exception error)
            {
                TryLowerAlarm(application);
                TryPrint(application, error);
            }

            // Ports that are half open cannot be opened again.
            application.Reboot();
        }

        private static void RunUntilRestarted(IApplication application)
        {
            try
            {
                application.RunLoop();
            }
            catch (Exception error)
            {
                application.LowerAlarm();
                TryPrint(application, error);
                application.Restart(error is OutOfMemoryException ? OutOfMemoryCause : ExceptionCause);
            }
        }

        private static void TryLowerAlarm(IApplication application)
        {
            try
            {
                application.LowerAlarm();
            }
            catch (Exception)
            {
                // The reboot releases the pin to its pull-down.
            }
        }

        private static void TryPrint(IApplication application, Exception error)
        {
            try
            {
                application.Print(error);
            }
            catch (Exception)
            {
                // Printing needs memory, which may be what ran out.
            }
        }
    }
}
