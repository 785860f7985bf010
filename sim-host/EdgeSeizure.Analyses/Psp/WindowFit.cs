using EdgeSeizure.Models;

namespace EdgeSeizure.Analyses.Psp;

/// <summary>Whether a window's gains can be read and, if not, the first reason.</summary>
internal enum FitStatus
{
    Readable,
    Gap,
    Flat,
    Poor,
    Bound,
    Trivial,
}

/// <param name="Gamma">The correlation of the field with its reconstruction, which is blind to size and level.</param>
/// <param name="Explained">1 less the mean squared error over the field's variance, which is not.</param>
/// <param name="EpspGamma">What the ePSP scores alone. It is a smoothed copy of the field, so any slow signal makes this high.</param>
internal readonly record struct WindowFit(SynapticGains Gains, double Gamma, double Explained, double EpspGamma, FitStatus Status)
{
    public const double LeastGamma = 0.8, LeastExplained = 0.5;

    public bool HasGains => Status is not (FitStatus.Gap or FitStatus.Flat);

    public static WindowFit Without(FitStatus defect) => new(new(double.NaN, double.NaN), double.NaN, double.NaN, double.NaN, defect);

    public static WindowFit Judge(SynapticGains gains, double gamma, double explained, double epspGamma)
    {
        FitStatus status = !(gamma >= LeastGamma && explained >= LeastExplained) ? FitStatus.Poor
            : IsOnBound(gains.Excitation / ReverseModel.MostExcitation) || IsOnBound(gains.Inhibition / ReverseModel.MostInhibition)
                ? FitStatus.Bound
            : epspGamma >= LeastGamma || 1 - gamma > (1 - epspGamma) / 2 ? FitStatus.Trivial
            : FitStatus.Readable;
        return new(gains, gamma, explained, epspGamma, status);
    }

    private static bool IsOnBound(double shareOfRange) => shareOfRange is < 0.01 or > 0.99;
}
