namespace EdgeSeizure.Recordings.Formats.Edf;

/// <summary>One signal's entry in an EDF or BDF header.</summary>
/// <param name="ByteOffset">Where its samples start in each data record.</param>
/// <param name="Gain">Physical units a count; NaN when the header's ranges are empty or unreadable.</param>
/// <param name="Offset">The physical value of a count of zero.</param>
internal sealed record EdfSignal(string Label, string Unit, int SamplesPerRecord, int ByteOffset, double Gain, double Offset)
{
    public string Transducer { get; init; } = "";

    public bool HoldsAnnotations => IsLabelled("EDF Annotations") || IsLabelled("BDF Annotations");

    public ChannelKind Kind => ChannelInfo.KindOf(Label, Unit, isUsed: SamplesPerRecord > 0 && !double.IsNaN(Gain));

    private bool IsLabelled(string label) => Label.Equals(label, StringComparison.OrdinalIgnoreCase);
}
