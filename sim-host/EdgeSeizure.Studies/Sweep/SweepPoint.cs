using EdgeSeizure.Models.Patient;

namespace EdgeSeizure.Studies.Sweep;

/// <summary>One patch as one kind of electrode sees it. SBR and nRMSE are means over all electrodes of the kind.</summary>
/// <param name="SbrDeviationDecibels">Over the draws of the synchronous triangles; NaN where there is only one draw.</param>
/// <param name="Nrmse">Against the patient's own patch.</param>
internal sealed record SweepView(double SbrDecibels, double SbrDeviationDecibels, double Nrmse, FirmwareCatch Firmware);

/// <param name="Value">Of what the curve varies.</param>
/// <param name="PeakMicrovolts">The mean at the spikes' peaks, for each electrode.</param>
internal sealed record SweepPoint(double Value, IReadOnlyDictionary<ElectrodeKind, SweepView> Views, double[] PeakMicrovolts);

internal sealed record SweepCurve(SweepAxis Axis, IReadOnlyList<SweepPoint> Points)
{
    /// <summary>
    /// Where the SBR first reaches a level, on a straight line between points; the first value if it starts there; else NaN.
    /// </summary>
    public double ValueAt(ElectrodeKind kind, double decibels)
    {
        for (int index = 0; index < Points.Count; index++)
        {
            (SweepPoint before, SweepPoint after) = (Points[Math.Max(0, index - 1)], Points[index]);
            (double low, double high) = (before.Views[kind].SbrDecibels, after.Views[kind].SbrDecibels);
            if (high >= decibels)
            {
                return index == 0 ? after.Value : double.Lerp(before.Value, after.Value, (decibels - low) / (high - low));
            }
        }

        return double.NaN;
    }
}
