using System.Numerics;
using EdgeSeizure.Reference.Signal;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Reference.Published;

/// <summary>The band of Fan et al. (2019): a 0.16 Hz offset remover, a fourth-order 65 Hz Butterworth low-pass and a mains notch.</summary>
/// <param name="mainsHz">Notched with its second harmonic; null to notch both 50 and 60 Hz.</param>
internal struct PublishedFilter(int? mainsHz) : ISampleFilter
{
    private const double LowHz = 0.16, HighHz = 65, NotchWidthHz = 2;
    private const double RadiansPerHz = 2 * Math.PI / DetectionSettings.SamplesPerSecond;

    private readonly Biquad _near = Notch(mainsHz ?? 50);
    private readonly Biquad _far = Notch(2 * mainsHz ?? 60);
    private readonly Biquad _soft = Butterworth(7), _sharp = Butterworth(5);
    private OffsetRemover _offset = new(LowHz);
    private double _soft1, _soft2, _sharp1, _sharp2, _near1, _near2, _far1, _far2;

    public void Restart()
    {
        _offset.IsRunning = false;
        _soft1 = _soft2 = _sharp1 = _sharp2 = _near1 = _near2 = _far1 = _far2 = 0;
    }

    public double Step(double x)
    {
        double band = _sharp.Step(_soft.Step(_offset.Step(x), ref _soft1, ref _soft2), ref _sharp1, ref _sharp2);
        return _far.Step(_near.Step(band, ref _near1, ref _near2), ref _far1, ref _far2);
    }

    private static Biquad Butterworth(int eighthsOfPi)
    {
        var s = Complex.FromPolarCoordinates(Math.Tan(HighHz * RadiansPerHz / 2), eighthsOfPi * Math.PI / 8);
        return Biquad.WithNull((1 + s) / (1 - s), Math.PI);
    }

    private static Biquad Notch(double hertz) => Biquad.WithNull(
        Complex.FromPolarCoordinates(Math.Exp(-NotchWidthHz * RadiansPerHz / 2), hertz * RadiansPerHz), hertz * RadiansPerHz);
}
