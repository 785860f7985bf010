using EdgeSeizure.Recordings;

namespace EdgeSeizure.Settings;

internal enum DetectionRule
{
    Gated,
    Cue,
    LineLength,
}

/// <summary>A user's choices for the detector, in physical units. Both engines start from these.</summary>
internal sealed record DetectionSettings
{
    public const int SamplesPerSecond = 250;

    private static readonly string[] RuleNames = ["gated", "cue", "line-length"];

    /// <summary>50 or 60; null to notch both.</summary>
    public int? MainsHz { get; init; }

    /// <summary>The converter's amplifier.</summary>
    public int Gain { get; init; } = 24;

    public DetectionRule Rule { get; init; }

    /// <summary>A value of the cue or, for the line-length rule, a multiple of the baseline; null for the rule's default.</summary>
    public double? Threshold { get; init; }

    /// <summary>Above 0, the threshold becomes mean + this many SD after five minutes without an alarm.</summary>
    public double Deviations { get; init; }

    /// <summary>An alarm that lasts this long is named a lasting change, and the baseline is learnt again.</summary>
    public int LastingChangeSeconds { get; init; } = 300;

    /// <summary>In the order of the chip's codes.</summary>
    public static IReadOnlyList<int> Gains { get; } = [1, 2, 4, 6, 8, 12, 24];

    public string RuleName => RuleNames[(int)Rule];

    public double EffectiveThreshold => Threshold ?? (Rule == DetectionRule.LineLength ? 3 : 0.25);

    public double MicrovoltsPerCount => 4.5e6 / Gain / (1 << 23);

    public static DetectionRule ParseRule(string name)
    {
        int index = Array.FindIndex(RuleNames, known => known.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? (DetectionRule)index
            : throw new InputException($"'{name}' is not a rule; choose from {string.Join(", ", RuleNames)}.");
    }

    /// <summary>These settings, if the firmware can take them.</summary>
    public DetectionSettings Checked()
    {
        (double lowest, double highest) = Rule == DetectionRule.LineLength ? (1.01, 256) : (0.01, 8);
        FormattableString? problem = null;
        if (MainsHz is not (null or 50 or 60))
        {
            problem = $"There is no notch for mains at {MainsHz} Hz; choose 50 or 60.";
        }
        else if (!Gains.Contains(Gain))
        {
            problem = $"The ADS1299 has no gain of {Gain}; choose from {string.Join(", ", Gains)}.";
        }
        else if (!(EffectiveThreshold >= lowest && EffectiveThreshold <= highest))
        {
            problem = $"A threshold of {Threshold} is out of range for the {RuleName} rule; give one from {lowest} to {highest}.";
        }
        else if (Deviations is not (0 or (>= 0.01 and <= 100)))
        {
            problem = $"{Deviations} deviations is out of range; give from 0.01 to 100, or 0 for a fixed threshold.";
        }
        else if (LastingChangeSeconds is < 10 or > 86_400)
        {
            problem = $"A lasting change cannot be named after {LastingChangeSeconds} s; give from 10 to 86400.";
        }

        return problem is null ? this : throw new InputException(FormattableString.Invariant(problem));
    }
}
