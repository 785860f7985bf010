using System;

namespace EdgeSeizure.Esp32
{
    /// <summary>What the <see cref="Supervisor"/> runs. Any member may throw.</summary>
    internal interface IApplication
    {
        /// <summary>Drives the alarm pin low, and opens it first if need be.</summary>
        void LowerAlarm();

        /// <summary>Opens the other ports and makes the loop.</summary>
        void Open();

        /// <summary>Ends only by throwing.</summary>
        void RunLoop();

        void Restart(int cause);

        void Print(Exception error);

        void Reboot();
    }
}
