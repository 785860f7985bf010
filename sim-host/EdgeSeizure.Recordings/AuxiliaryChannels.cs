using System.Text.RegularExpressions;

namespace EdgeSeizure.Recordings;

/// <summary>Knows the channels that do not record the brain, by label and transducer.</summary>
internal sealed partial class AuxiliaryChannels
{
    private const int FewestInAScalpMontage = 8;

    private readonly bool _isScalpMontage;
    private readonly bool _hasOximeterInputs;

    /// <param name="labels">All of the recording's: what a short label means depends on its company.</param>
    public AuxiliaryChannels(IReadOnlyList<string> labels)
    {
        int scalpCount = ScalpLabels.Among(labels).Count;
        _isScalpMontage = scalpCount >= FewestInAScalpMontage
            && 2 * scalpCount > labels.Count(label => ChannelLabel.Bare(label).Any(char.IsLetter));

        // Natus amplifiers write OSAT beside their DC1, DC2... inputs.
        _hasOximeterInputs = labels.Any(label => ChannelLabel.Bare(label) == "OSAT");
    }

    /// <param name="isDeclaredIntracranial">Settles a label that could be either.</param>
    public bool Includes(string label, string transducer, bool isDeclaredIntracranial)
    {
        string bare = ChannelLabel.Bare(label);
        if (Placeholder().IsMatch(label) || PlainWord().IsMatch(bare))
        {
            return true;
        }

        return !isDeclaredIntracranial
            && (Abbreviation().IsMatch(bare)
                || DirectInput().IsMatch(bare)
                || (_hasOximeterInputs && NumberedDirectInput().IsMatch(bare))
                || (_isScalpMontage && (SpareInput().IsMatch(bare) || Abbreviation().IsMatch(Digits().Replace(bare, ""))))
                || (OtherSensor().IsMatch(transducer) && !BrainSensor().IsMatch(transducer)));
    }

    // CHB-MIT's "-" and ".", also as MNE numbers them.
    [GeneratedRegex(@"^[-.]+(-[0-9]+)?$")]
    private static partial Regex Placeholder();

    // Words that no one calls a depth electrode, so a number may follow.
    [GeneratedRegex(
        "(?<![A-Z])((ECG|EKG|EMG|[LRHV]?EOG|RESPIR|PHOTI|THORA|ABDOM|SNOR|PLETH|SUBMENT|OXIM|ACCEL|GYRO|TIBIAL|STIMUL)[A-Z]*"
        + "|RESP|VNS|CHIN|CHEST|AIRFLOW|FLOW|NASAL|CANNULA|EFFORT|THERMISTOR|PULSE|HEART|S[AP]O2|OSAT|ETCO2|PPG|GSR|PHOTO|FLASH"
        + "|TRIGGER|MARKER|EVENTS?|BURSTS|SUPPR|TEMPERATURE|POSITION|ERGO)(?![A-Z])|^[LR](ECG|EKG|EMG)$")]
    private static partial Regex PlainWord();

    // With a number these may be depth contacts: LOC1 is often lateral occipital, and RAT1 right anterior temporal.
    [GeneratedRegex(
        "^((LEFT|RIGHT|[LR])[ _-]?(LEG|ARM|EYE)|LOC|ROC|LUC|RLC|LUE|RAE|LAT|RAT|LEG|EYE|ABDO?|THOR?|HR|PR|BP|IBI|MK|MARK|TRIG|STIM?|SYNC"
        + @"|TEMP|EDA|CO2|AUX|MISC|PG|DC|ACC[ _]?[XYZ]?)($|[ _+-]+($|[A-Z]))")]
    private static partial Regex Abbreviation();

    // Nihon Kohden's DC01 and $A1, TUH's DC1-DC, and MNE's trigger channel.
    [GeneratedRegex(@"^(DC0[0-9]|DC[0-9]+-DC|\$A[12]|STI ?[0-9]{3})$")]
    private static partial Regex DirectInput();

    [GeneratedRegex("^DC[0-9]+$")]
    private static partial Regex NumberedDirectInput();

    // Inputs that were never given an electrode's name: Siena's "1", TUH's "EEG 31-REF", Nihon Kohden's X1.
    [GeneratedRegex("^X?[1-9][0-9]*$")]
    private static partial Regex SpareInput();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex(
        @"\b(ECG|EKG|EMG|EOG|resp\b|respirat|electro(cardio|myo|oculo)|thermist|thermocouple|(pulse ?)?oxim|pleth|photic|photodiode"
        + "|accelerom|strain|piezo|pressure|microphone|stimulator|marker)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OtherSensor();

    [GeneratedRegex("EEG|ECoG", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BrainSensor();
}
