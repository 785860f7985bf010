using System.Text;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Devices.Cyton;

/// <summary>Starts and stops a Cyton's stream. Its commands are single letters, and its answers end in $$$.</summary>
internal sealed class CytonCommands(ILinkTransport line, CancellationToken cancellation)
{
    private const string EndOfAnswer = "$$$";
    private const double ResetSeconds = 3, AnswerSeconds = 1;

    public void Start()
    {
        string greeting = Ask("v"u8, ResetSeconds);
        if (!greeting.Contains(EndOfAnswer, StringComparison.Ordinal))
        {
            // Another program may have left it streaming.
            Ask("s"u8, AnswerSeconds);
            greeting = Ask("v"u8, ResetSeconds);
        }

        if (!greeting.Contains(EndOfAnswer, StringComparison.Ordinal))
        {
            throw new InputException(
                $"No Cyton answers on {line.Name}; check the port, set the dongle's switch to GPIO 6 and the board's to PC.");
        }

        if (greeting.Contains("Daisy", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                $"The Cyton on {line.Name} has a Daisy, which halves its rate to 125 samples a second; take the Daisy off, "
                + "or pipe its samples into 'watch - --rate 125'.");
        }

        Ask("d"u8, AnswerSeconds);
        line.Write("b"u8);
    }

    public void Stop()
    {
        try
        {
            line.Write("s"u8);
        }
        catch (LinkLostException)
        {
            // The dongle has gone, and the next start resets the board anyway.
        }
    }

    private string Ask(ReadOnlySpan<byte> command, double seconds)
    {
        line.Write(command);
        byte[] buffer = new byte[4096];
        string answer = "";
        for (double until = line.Seconds + seconds; line.Seconds < until && !answer.Contains(EndOfAnswer, StringComparison.Ordinal);)
        {
            cancellation.ThrowIfCancellationRequested();
            answer += Encoding.Latin1.GetString(buffer, 0, line.Read(buffer));
        }

        return answer.Contains("Failure", StringComparison.Ordinal)
            ? throw new InputException(
                $"The dongle on {line.Name} answers 'Failure': it cannot reach its Cyton; switch the board to PC and check its battery.")
            : answer;
    }
}
