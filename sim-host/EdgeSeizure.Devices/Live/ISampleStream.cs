namespace EdgeSeizure.Devices.Live;

/// <summary>Something that sends only samples, at the detector's rate, and the real time as it passes there.</summary>
internal interface ISampleStream : IDisposable
{
    string Name { get; }

    IReadOnlyList<string> ChannelNames { get; }

    double RealSeconds { get; }

    /// <summary>How long no sample has come.</summary>
    double SilentSeconds { get; }

    /// <summary>Hands over what has come, and waits a few milliseconds at most. It throws as <see cref="LiveSource.Step"/> does.</summary>
    /// <returns>False at the end.</returns>
    bool Deliver(ISampleSink sink);
}

/// <summary>Takes a stream's samples and gaps in order.</summary>
internal interface ISampleSink
{
    /// <param name="microvolts">One sample of every channel; NaN if missing.</param>
    /// <param name="readAtSeconds">When this process read it, in the stream's real time.</param>
    void Take(double[] microvolts, double readAtSeconds);

    void Skip(int samples);
}
