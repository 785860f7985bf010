namespace EdgeSeizure.Reporting.Charts;

internal readonly record struct ChartBox(double X1, double X2, double Y1, double Y2);
