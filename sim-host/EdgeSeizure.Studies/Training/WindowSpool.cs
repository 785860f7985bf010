using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Detection;

namespace EdgeSeizure.Studies.Training;

/// <summary>What training needs of one window of one channel.</summary>
internal struct SpooledWindow
{
    /// <summary>By <see cref="LearntInput"/>.</summary>
    public InputValues InputsQ12;
    public byte Signs;
    public bool IsJudged;
    public bool IsBlanked;

    [InlineArray(LearntDecision.InputCount)]
    internal struct InputValues
    {
        private short _first;
    }
}

/// <summary>One recording's windows in a temporary file, so that memory does not grow with the data.</summary>
internal sealed class WindowSpool(string path, int channelCount) : IDetectionSink
{
    private readonly SkipLog _skips = new();
    private double? _firstSeconds;
    private int _spooledSeconds;

    public delegate void SecondReader(double timeSeconds, ReadOnlySpan<SpooledWindow> channels);

    public void Add(DetectionBlock block)
    {
        _skips.Add(_spooledSeconds, block.SkippedSeconds);
        _spooledSeconds += block.Main[0].Windows.Count;
        using var stream = new FileStream(path, FileMode.Append, FileAccess.Write);
        var second = new SpooledWindow[channelCount];
        for (int at = 0; at < block.Main[0].Windows.Count; at++)
        {
            for (int channel = 0; channel < channelCount; channel++)
            {
                WindowResult window = block.Main[channel].Windows[at];
                _firstSeconds ??= window.TimeSeconds;
                second[channel].IsJudged = window.HasGains;
                second[channel].IsBlanked = window.IsBlanked;
                second[channel].Signs = (byte)window.FirmwareSigns;
                for (int input = 0; input < LearntDecision.InputCount; input++)
                {
                    // Every threshold fits 16 bits, so clipping changes no answer.
                    second[channel].InputsQ12[input] = short.CreateSaturating(window.LearntInputsQ12?[input] ?? 0);
                }
            }

            stream.Write(MemoryMarshal.AsBytes(second.AsSpan()));
        }
    }

    public void Read(SecondReader read)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, 1 << 16);
        var second = new SpooledWindow[channelCount];
        Span<byte> bytes = MemoryMarshal.AsBytes(second.AsSpan());
        for (int index = 0; stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length; index++)
        {
            read(_firstSeconds!.Value + _skips.TrueSeconds(index), second);
        }
    }
}
