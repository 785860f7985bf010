namespace EdgeSeizure.Emulation.Chip;

/// <summary>The signal at the converter's inputs, which runs on whether or not anyone reads it.</summary>
internal interface IElectrodes
{
    /// <summary>A channel's voltage against its reference, or NaN if its electrode is off.</summary>
    /// <param name="channel">From 0. Only channels that are powered and switched to their electrodes are asked for.</param>
    /// <param name="conversion">
    /// Sample periods since the chip's first conversion. It skips those that went unread or passed during a restart.
    /// </param>
    double Microvolts(int channel, long conversion);
}
