namespace EdgeSeizure.Device.Ports
{
    /// <summary>The converter's control lines. Setting a line that the board does not wire does nothing.</summary>
    internal interface IConverterPins
    {
        /// <summary>True while DRDY is low.</summary>
        bool IsDataReady();

        /// <summary>True drives RESET low.</summary>
        void SetReset(bool asserted);

        /// <summary>True drives START high.</summary>
        void SetStart(bool asserted);

        /// <summary>True drives PWDN low.</summary>
        void SetPowerDown(bool asserted);
    }
}
