namespace EdgeSeizure.Recordings;

internal static class Failures
{
    /// <summary>What was thrown, without the wrapping that a parallel loop gives it.</summary>
    public static Exception Cause(Exception error) => error is AggregateException { InnerException: { } inner } ? Cause(inner) : error;
}
