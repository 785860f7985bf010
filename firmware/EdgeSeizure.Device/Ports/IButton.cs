namespace EdgeSeizure.Device.Ports
{
    /// <summary>The wearer's button.</summary>
    internal interface IButton
    {
        /// <summary>It may also say so of a press that has ended since the last call.</summary>
        bool IsPressed();
    }
}
