using EdgeSeizure.Analyses.Psp;
using EdgeSeizure.Reporting;
using EdgeSeizure.Reporting.Charts;
using EdgeSeizure.Reporting.Pages;
using static System.FormattableString;

namespace EdgeSeizure.Cli.Commands.Psp;

/// <summary>A cost surface as nested bands around its floor. A long band means that the window does not fix the gains.</summary>
internal static class SurfaceFigure
{
    private static readonly double[] Multiples = [8, 4, 2, 1.5, 1.1];

    public static Markup Of(CostSurface surface)
    {
        const double HalfWidth = CostSurface.ExcitationStep / 2, HalfHeight = CostSurface.InhibitionStep / 2;
        var chart = new Chart(
            $"Cost at {Wording.Clock(surface.CentreSeconds)}, as a multiple of the least",
            ChartAxis.Linear("EXC (mV)", 0, ReverseModel.MostExcitation),
            ChartAxis.Linear("INH (mV)", 0, ReverseModel.MostInhibition));
        double least = surface.Cells.Min(cell => cell.Cost);
        foreach ((int band, double multiple) in Multiples.Index())
        {
            chart.Boxes(
                surface.Cells.Where(cell => cell.Cost <= multiple * least).Select(cell => cell.Gains).Select(at => new ChartBox(
                    at.Excitation - HalfWidth, at.Excitation + HalfWidth, at.Inhibition - HalfHeight, at.Inhibition + HalfHeight)),
                Hues.Grid.MixedWith(Hues.Blue, (band + 0.5) / (Multiples.Length - 0.5)),
                Invariant($"≤ {multiple}"));
        }

        chart.Points([surface.Best.Excitation], [surface.Best.Inhibition], Hues.Vermilion, "Fit", size: 8);
        return chart.ToFigure();
    }
}
