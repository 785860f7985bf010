using System.Diagnostics;
using System.Runtime.InteropServices;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Emulation.Native;

/// <summary>Serves a virtual board's ports to the exported loop in another process. firmware/native/bench/piped_ports.c is the other end.</summary>
internal sealed class PipedLoop(Process process, BoardPorts ports) : IDisposable
{
    private readonly BinaryReader _requests = new(new BufferedStream(process.StandardOutput.BaseStream));
    private readonly BinaryWriter _answers = new(new BufferedStream(process.StandardInput.BaseStream));
    private readonly Task<string> _errors = process.StandardError.ReadToEndAsync();
    private bool _hasBooted;

    public bool IsSampling { get; private set; }

    public int LoopBytes { get; private set; }

    /// <summary>Known after <see cref="Finish"/>.</summary>
    public int StackBytes { get; private set; }

    public void Step()
    {
        if (!_hasBooted)
        {
            ServeUntil('N');
            _hasBooted = true;
        }

        Answer(1);
        IsSampling = ServeUntil('N') != 0;
    }

    /// <returns>What the process wrote to standard error.</returns>
    public string Finish()
    {
        Answer(0);
        LoopBytes = ServeUntil('L');
        StackBytes = ServeUntil('K');
        return _errors.Result;
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        _requests.Dispose();
        try
        {
            _answers.Dispose();
        }
        catch (IOException)
        {
            // Nobody is left to read the last answer.
        }

        process.Dispose();
    }

    private int ServeUntil(char wanted)
    {
        try
        {
            while (true)
            {
                (char letter, int operand) = ((char)_requests.ReadByte(), _requests.ReadInt32());
                if (letter == wanted)
                {
                    return operand;
                }

                Serve(letter, operand);
            }
        }
        catch (IOException error)
        {
            throw new LinkLostException($"The compiled firmware ended early: {_errors.Result.Split('\n')[0]}", error);
        }
    }

    private void Serve(char letter, int operand)
    {
        switch (letter)
        {
            case 'T':
                ushort[] read = new ushort[operand];
                ports.Bus.Transfer(MemoryMarshal.Cast<byte, ushort>(_requests.ReadBytes(2 * operand)).ToArray(), read);
                _answers.Write(MemoryMarshal.AsBytes(read.AsSpan()));
                _answers.Flush();
                break;
            case 'D':
                Answer(ports.Pins.IsDataReady() ? 1 : 0);
                break;
            case 'P':
                Action<bool>[] pins = [ports.Alarm.Set, level => ports.Heartbeat?.Set(level), ports.Pins.SetStart, ports.Pins.SetReset, ports.Pins.SetPowerDown];
                pins[operand / 2](operand % 2 != 0);
                break;
            case 'M':
                Answer(ports.Clock.Microseconds());
                break;
            case 'W':
                ports.Clock.Wait(operand);
                break;
            case 'R':
                byte[] bytes = new byte[operand];
                int count = ports.Serial.Read(bytes, 0, operand);
                _answers.Write(count);
                _answers.Write(bytes, 0, count);
                _answers.Flush();
                break;
            default:
                ports.Serial.Write(_requests.ReadBytes(operand), operand);
                break;
        }
    }

    private void Answer(int value)
    {
        _answers.Write(value);
        _answers.Flush();
    }
}
