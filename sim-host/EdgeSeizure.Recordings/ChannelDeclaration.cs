namespace EdgeSeizure.Recordings;

/// <summary>What a table beside the recording says of one channel.</summary>
/// <param name="Type">In capitals, as BIDS has it; null if the table gives none.</param>
internal sealed record ChannelDeclaration(string? Type, bool IsBad)
{
    public bool IsIntracranial => Type is "SEEG" or "ECOG" or "DBS" or "IEEG" or "LFP";

    public bool IsAuxiliary => Type is not (null or "EEG") && !IsIntracranial;
}
