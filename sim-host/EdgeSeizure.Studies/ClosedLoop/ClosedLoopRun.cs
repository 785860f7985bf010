using EdgeSeizure.Core;
using EdgeSeizure.Device;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Emulation.Chip;
using EdgeSeizure.Models.Answering;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Studies.ClosedLoop;

/// <summary>
/// A replay whose next block depends on the last one's answer. The device ends a block where its output changes, and the rest of the
/// block is made again, so the outcome depends neither on the port nor on the size of a block.
/// </summary>
internal sealed class ClosedLoopRun(LinkClient client, DeviceSettings device, AnsweringSettings settings)
{
    private readonly AnsweringPatient _patient = new(settings);
    private readonly EmulatedConverter _converter = new(device.Converter);
    private readonly double[][] _microvolts = [.. Enumerable.Range(0, settings.Channels).Select(_ => new double[Protocol.MaxReplayValues])];
    private readonly BurstLog _log = new();

    public int BlockSamples { get; init; } = Protocol.MaxReplayValues / settings.Channels;

    /// <summary>Gets the first channel, if given.</summary>
    public ElectrodeTrace? Trace { get; init; }

    /// <summary>Runs once. If the device is lost, the result covers the time until then.</summary>
    public ClosedLoopResult Run(Identity identity, IProgress<double>? progress = null)
    {
        if (!client.HasTriggers || identity.Limits is not { } flashed)
        {
            throw new InputException(
                $"The firmware {identity.FirmwareVersion} on {client.Transport.Name} cannot answer a replay with its output, "
                + "which a closed loop needs; flash the firmware of this release.");
        }

        string? loss = null;
        try
        {
            client.Configure(device);
            client.StartReplay();
            while (_patient.Sample < _patient.SampleCount)
            {
                Exchange((int)Math.Min(BlockSamples, _patient.SampleCount - _patient.Sample));
                progress?.Report((double)_patient.Sample / _patient.SampleCount);
            }
        }
        catch (LinkLostException lost)
        {
            loss = lost.Message;
        }

        _log.Close(_patient.Sample);
        double seconds = (double)_patient.Sample / Detector.SamplesPerSecond;
        return new ClosedLoopResult(_patient.Seizures, _log, seconds, flashed, hasShams: device.Bursts.ShamShareQ16 != 0) { Loss = loss };
    }

    private void Exchange(int length)
    {
        long first = _patient.Sample;
        int[] result = client.Replay(Payload(length));
        if (result is not [_, .., (int)MessageType.Response, _, _]
            || ResponseReport.OfReplay(result, first) is not { } response || response.Sample < first || response.Sample >= first + length)
        {
            throw new LinkLostException(
                $"The device on {client.Transport.Name} did not say which samples it took; flash the firmware of this release.");
        }

        int taken = (int)(response.Sample + 1 - first);
        for (int at = 0; Trace is not null && at < taken; at++)
        {
            Trace.Add(_patient.BrainMicrovolts(0, at), _microvolts[0][at]);
        }

        _patient.Advance(taken);
        _patient.IsStimulated = response.IsPulsing && !response.IsSham;
        _log.Take(response);
    }

    // The converter remembers no sample, so it can be given again those that the device left.
    private int[] Payload(int length)
    {
        int channels = _microvolts.Length;
        int[] payload = new int[1 + (length * channels)];
        payload[0] = (int)_patient.Sample;
        _patient.Peek(_microvolts, length);
        _converter.Load(_microvolts, 0, length);
        for (int at = 0; at < length; at++)
        {
            _converter.ReadFrame();
            Array.Copy(_converter.Counts, 0, payload, 1 + (at * channels), channels);
        }

        return payload;
    }
}
