namespace EdgeSeizure.Reporting.Charts;

internal readonly record struct ChartPoint(double X, double Y);
