namespace EdgeSeizure.Models.Head;

internal static class ParallelSteps
{
    /// <summary>Runs independent steps on every core, and reports the share done from one thread at a time.</summary>
    public static void Run(int count, Action<int> step, Action<double>? progress, CancellationToken cancellation)
    {
        var gate = new Lock();
        int done = 0;
        var options = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, count, options, index =>
        {
            step(index);
            lock (gate)
            {
                progress?.Invoke(++done / (double)count);
            }
        });
    }
}
