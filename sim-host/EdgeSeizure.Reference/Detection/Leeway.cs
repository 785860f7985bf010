namespace EdgeSeizure.Reference.Detection;

/// <summary>How far each of a window's numbers is moved towards an alarm, or when negative away from one, before it is judged.</summary>
/// <param name="CueShare">A share of the cue.</param>
internal readonly record struct Leeway(double CueShare, double Doublings, double Distance, double Score)
{
    public static Leeway operator -(Leeway leeway) => new(-leeway.CueShare, -leeway.Doublings, -leeway.Distance, -leeway.Score);
}
