using EdgeSeizure.Models;

namespace EdgeSeizure.Analyses.Psp;

/// <summary>One window's cost over the whole range of both gains, as in the paper's figure 2.</summary>
internal sealed record CostSurface(double CentreSeconds, SynapticGains Best, IReadOnlyList<(SynapticGains Gains, double Cost)> Cells)
{
    public const double ExcitationStep = ReverseModel.MostExcitation / Steps, InhibitionStep = ReverseModel.MostInhibition / Steps;

    private const int Steps = 100;

    /// <returns>Null for a window that cannot be fitted.</returns>
    public static CostSurface? Of(ChannelWindow window, FieldScale scale, double centreSeconds)
    {
        var model = new ReverseModel(window.Raw.Length - PspSettings.LeadSamples);
        if (model.Fit(window, scale) is not { HasGains: true } fit)
        {
            return null;
        }

        IEnumerable<int> steps = Enumerable.Range(0, Steps + 1);
        return new(centreSeconds, fit.Gains,
        [
            .. from e in steps
               let cost = model.CostAt(e * ExcitationStep)
               from i in steps
               select (new SynapticGains(e * ExcitationStep, i * InhibitionStep), cost.At(i * InhibitionStep)),
        ]);
    }
}
