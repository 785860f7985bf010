namespace EdgeSeizure.Recordings;

/// <summary>What the user said about a file that is being opened, and what its reader has to say back.</summary>
internal sealed record OpenRequest(string Path, double? RateHz, string? Unit, IProgress<double>? Progress)
{
    public List<string> Warnings { get; } = [];

    /// <summary>Replaces the unit of voltage that the file states.</summary>
    public string? ForcedUnit { get; init; }

    public string TrueUnit(string stated) =>
        ForcedUnit is not null && (stated is "" || VoltageUnit.ToMicrovolts(stated) is not null) ? ForcedUnit : stated;

    public void IgnoreRate()
    {
        if (RateHz is not null)
        {
            Warnings.Add("--rate is ignored, because the file states its own rate.");
        }
    }

    public void IgnoreUnit()
    {
        if (Unit is not null)
        {
            Warnings.Add("The unit given is ignored, because the file or its format states its own; --force-unit overrides that.");
        }
    }

    /// <summary>Names the texts, from a file that is not in Unicode, that another code page would spell differently.</summary>
    public void DoubtSpelling(IEnumerable<string> texts)
    {
        string[] doubtful = [.. texts.Where(text => !System.Text.Ascii.IsValid(text)).Distinct()];
        if (doubtful.Length > 0)
        {
            Warnings.Add(
                $"Not in UTF-8, so read as Western European: {ChannelNames.Some(doubtful)}. If that is wrong, save the file as UTF-8.");
        }
    }

    public InputException Damaged(string cause) => InputFile.Damaged(Path, cause);
}
