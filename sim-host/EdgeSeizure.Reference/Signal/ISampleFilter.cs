namespace EdgeSeizure.Reference.Signal;

/// <summary>A filter at 250 samples/s. Those that implement it are structs, so a copy has its own state.</summary>
internal interface ISampleFilter
{
    double Step(double x);
}
