using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using EdgeSeizure.Cli.Options;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Events;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Review;

namespace EdgeSeizure.Cli.Commands.View;

internal static class ViewCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("view", "Read and mark a recording, or watch a live source, in your browser, until Ctrl-C");
        var input = new RecordingInput(command);
        var options = new DetectionOptions(command, terminal);
        var labels = new TruthOptions(command);
        var noOpen = new Option<bool>("--no-open") { Description = "Only print the address" };
        command.Add(noOpen);
        command.SetAction(parsed =>
        {
            bool opens = !parsed.GetValue(noOpen);
            UserSettings settings = options.Read(parsed);
            using Recording recording = input.Open(parsed, terminal);
            using var review = new RecordingReview(recording, input.Select(parsed, recording, settings.ChannelNames));
            if (!settings.HasChosenDecision && ScalpLabels.Prevail(review.Montages[0].Channels))
            {
                terminal.Warn(DetectionOptions.ScalpHint);
            }

            (MarksFile? marks, string? whyNoMarks) = OpenMarks(terminal, recording, labels.Read(parsed));
            return Serve(terminal, new ViewRoutes(review, settings.Detection.MainsHz ?? 0, marks, whyNoMarks), opens, () =>
            {
                using ProgressBar progress = terminal.Progress("Detecting");
                if (review.Analyse(settings.Detection, progress) is { } problem)
                {
                    terminal.Warn(problem);
                }

                return ExitCode.Done;
            });
        });
        return command;
    }

    private static (MarksFile?, string?) OpenMarks(Terminal terminal, Recording recording, TruthFinder finder)
    {
        try
        {
            return (new MarksFile(recording, finder), null);
        }
        catch (InputException error)
        {
            string reason = $"Nothing can be marked. {error.Message}";
            terminal.Warn(reason);
            return (null, reason);
        }
    }

    /// <summary>Serves during the work and after it, until Ctrl-C, which is the ordinary end.</summary>
    private static int Serve(Terminal terminal, ViewRoutes routes, bool opens, Func<int> work)
    {
        using var server = new LoopbackServer(routes.AnswerAsync);
        terminal.Line(server.Address.AbsoluteUri);
        int exitCode = ExitCode.Done;
        try
        {
            if (opens)
            {
                OpenBrowser(terminal, server.Address);
            }

            exitCode = work();
            terminal.Cancellation.WaitHandle.WaitOne();
        }
        catch (Exception error) when (error.GetBaseException() is OperationCanceledException)
        {
            // The marks are already saved.
        }

        return exitCode;
    }

    private static void OpenBrowser(Terminal terminal, Uri address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Warn("No browser could be started; open the address yourself.");
        }
    }
}
