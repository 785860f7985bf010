using Spectre.Console;

namespace EdgeSeizure.Cli.Shell;

/// <summary>
/// Progress from 0 to 1. It appears only once the work has proved slow, so that quick runs never load the drawing library.
/// </summary>
internal sealed class ProgressBar : IProgress<double>, IDisposable
{
    private const int DelayMilliseconds = 400;
    private const int RefreshMilliseconds = 100;

    private readonly ManualResetEventSlim _finished = new();
    private readonly CancellationToken _cancellation;
    private readonly Thread? _drawing;
    private double _fraction;

    /// <param name="screen">Null to draw nothing.</param>
    public ProgressBar(string label, TextWriter? screen, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        if (screen is not null)
        {
            _drawing = new Thread(() =>
            {
                if (!_finished.Wait(DelayMilliseconds, CancellationToken.None))
                {
                    Draw(label, screen);
                }
            })
            { IsBackground = true };
            _drawing.Start();
        }
    }

    /// <summary>Cheap, and safe from any thread. Throws after Ctrl-C, so work that reports progress also stops when asked.</summary>
    public void Report(double value)
    {
        _cancellation.ThrowIfCancellationRequested();
        Volatile.Write(ref _fraction, value);
    }

    public void Dispose()
    {
        _finished.Set();
        _drawing?.Join();
        _finished.Dispose();
    }

    private void Draw(string label, TextWriter screen)
    {
        var settings = new AnsiConsoleSettings { Out = new AnsiConsoleOutput(screen), Interactive = InteractionSupport.Yes };
        AnsiConsole.Create(settings).Progress().AutoClear(true).Start(context =>
        {
            ProgressTask task = context.AddTask(Markup.Escape(label), maxValue: 1);
            do
            {
                task.Value = Volatile.Read(ref _fraction);
            }
            while (!_finished.Wait(RefreshMilliseconds, CancellationToken.None));
        });
    }
}
