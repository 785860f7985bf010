namespace EdgeSeizure.Models;

/// <summary>The excitatory and inhibitory synaptic gains, EXC and INH, in mV.</summary>
internal readonly record struct SynapticGains(double Excitation, double Inhibition)
{
    public double Ratio => Excitation / Inhibition;
}

/// <summary>The Jansen-Rit population as Yochum et al. (2019) revised it: their equations 1 and 2, and table 2.</summary>
internal sealed class JansenRit(SynapticGains gains)
{
    public const double ExcitatoryRate = 100, InhibitoryRate = 35;
    public const double InputMeanHz = 90, InputDeviationHz = 30;
    public const double PyramidalMidpointMillivolts = 6;
    public const double PyramidalMostHz = 45.4, InterneuronMostHz = 143;

    // Euler's error at the sampling step alone would shift the rhythm, and with it the gains that fit.
    private const int Substeps = 16;

    private double _y0, _y1, _y2, _y3, _y4, _y5;

    public double ExcitatoryMillivolts => _y1;

    public double InhibitoryMillivolts => _y2;

    public double FieldMillivolts => _y1 - _y2;

    public static double PyramidalHz(double millivolts) =>
        PyramidalMostHz / (1 + Math.Exp(0.519 * (PyramidalMidpointMillivolts - millivolts)));

    public static double InterneuronHz(double millivolts) => InterneuronMostHz / (1 + Math.Exp(0.262 * (12.9 - millivolts)));

    /// <summary>Advances with the input held.</summary>
    public void Step(double seconds, double inputHz)
    {
        const double A = ExcitatoryRate, B = InhibitoryRate;
        double dt = seconds / Substeps;
        for (int i = 0; i < Substeps; i++)
        {
            double d3 = A * ((gains.Excitation * PyramidalHz(_y1 - _y2)) - (2 * _y3) - (A * _y0));
            double d4 = A * ((gains.Excitation * (inputHz + PyramidalHz(_y0))) - (2 * _y4) - (A * _y1));
            double d5 = B * ((gains.Inhibition * InterneuronHz(_y0)) - (2 * _y5) - (B * _y2));
            (_y0, _y1, _y2) = (_y0 + (dt * _y3), _y1 + (dt * _y4), _y2 + (dt * _y5));
            (_y3, _y4, _y5) = (_y3 + (dt * d3), _y4 + (dt * d4), _y5 + (dt * d5));
        }
    }
}
