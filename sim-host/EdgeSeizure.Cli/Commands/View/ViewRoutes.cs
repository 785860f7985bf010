using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Events;
using EdgeSeizure.Studies.Review;
using Microsoft.AspNetCore.Http;
using static System.FormattableString;

namespace EdgeSeizure.Cli.Commands.View;

/// <summary>What the page may ask for. No path is ever looked up on disk.</summary>
/// <param name="marks">Null if nothing can be marked, for the reason given.</param>
internal sealed class ViewRoutes(IReview review, int mainsHz, MarksFile? marks, string? whyNoMarks)
{
    private const int LongestPageSeconds = 61, LongestVerdictSeconds = 600;

    private readonly Lock _saving = new();
    private int _revision;

    public async Task AnswerAsync(HttpContext context, string path)
    {
        try
        {
            await ((context.Request.Method, path) switch
            {
                ("GET", "state") => context.Response.WriteAsJsonAsync(State()),
                ("GET", "traces") => context.Response.Body.WriteAsync(Traces(context.Request.Query)).AsTask(),
                ("GET", "verdicts") => context.Response.WriteAsJsonAsync(Verdicts(context.Request.Query)),
                ("GET", "responses") => context.Response.WriteAsJsonAsync(Responses(context.Request.Query)),
                ("PUT", "marks") => SaveAsync(context),
                ("GET", _) => SendPageAsync(context.Response, path.Length == 0 ? "index.html" : path),
                _ => RefuseAsync(context.Response, StatusCodes.Status405MethodNotAllowed, "That cannot be done here."),
            }).ConfigureAwait(false);
        }
        catch (Exception error)
            when (Failures.Cause(error) is InputException or JsonException or IOException or UnauthorizedAccessException)
        {
            await RefuseAsync(context.Response, StatusCodes.Status400BadRequest, Failures.Cause(error).Message).ConfigureAwait(false);
        }
    }

    private static async Task SendPageAsync(HttpResponse response, string name)
    {
        using Stream? resource = typeof(ViewRoutes).Assembly.GetManifestResourceStream($"view/{name}");
        response.ContentType =
            $"text/{(Path.GetExtension(name) switch { ".js" => "javascript", ".css" => "css", _ => "html" })}; charset=utf-8";
        await (resource?.CopyToAsync(response.Body) ?? RefuseAsync(response, StatusCodes.Status404NotFound, "There is no such page."))
            .ConfigureAwait(false);
    }

    private static Task RefuseAsync(HttpResponse response, int status, string cause)
    {
        (response.StatusCode, response.ContentType) = (status, "text/plain; charset=utf-8");
        return response.WriteAsync(cause);
    }

    private static int Whole(IQueryCollection query, string name, int least, int most) =>
        int.TryParse(query[name], CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
            ? value
            : throw new InputException(Invariant($"Give {name} from {least} to {most}."));

    private static bool IsSound(Mark? mark) =>
        mark is { Onset: > -1e9 and < 1e9, Duration: >= 0 and < 1e9, Type.Length: > 0 and < 1000, Channels: null or { Length: < 10_000 } };

    private object State()
    {
        lock (_saving)
        {
            return new
            {
                review.Name,
                review.IsLive,
                review.TriggerName,
                review.Montages,
                StartClockSeconds = review.Start?.TimeOfDay.TotalSeconds,
                Progress = review.State(),
                Marks = marks?.Marks.Select(mark => new Mark(mark.OnsetSeconds, mark.DurationSeconds, mark.Type, mark.Channels)) ?? [],
                MarksName = Path.GetFileName(marks?.Path),
                WhyNoMarks = whyNoMarks,
                Revision = _revision,
            };
        }
    }

    private byte[] Traces(IQueryCollection query) => MemoryMarshal.AsBytes(TracePage.Read(
        review,
        Whole(query, "montage", 0, review.Montages.Count - 1),
        Whole(query, "from", 0, int.MaxValue),
        Whole(query, "seconds", 1, LongestPageSeconds),
        Whole(query, "filtered", 0, 1) == 1 ? mainsHz : null).AsSpan()).ToArray();

    private IReadOnlyList<ReviewResponse> Responses(IQueryCollection query)
    {
        double from = Whole(query, "from", 0, int.MaxValue);
        return review.Responses(from, from + Whole(query, "seconds", 1, LongestPageSeconds));
    }

    // JSON has no NaN.
    private IEnumerable<double?[]> Verdicts(IQueryCollection query)
    {
        double from = Whole(query, "from", 0, int.MaxValue);
        double to = from + Whole(query, "seconds", 1, LongestVerdictSeconds);
        return review.Verdicts(Whole(query, "channel", 0, review.Montages[0].Channels.Count - 1), from, to)
            .Select(one => new double[] { one.Seconds, one.State, one.Ae, one.B, one.G, one.Distance, one.Evidence }
                .Select(value => double.IsFinite(value) ? Math.Round(value, 3) : (double?)null).ToArray());
    }

    private async Task SaveAsync(HttpContext context)
    {
        Change? change =
            await JsonSerializer.DeserializeAsync<Change>(context.Request.Body, JsonSerializerOptions.Web).ConfigureAwait(false);
        if (change?.Marks is not { } wanted || !wanted.All(IsSound))
        {
            throw new InputException("A mark needs an onset, a duration and a type.");
        }

        lock (_saving)
        {
            if (change.Revision != _revision)
            {
                throw new InputException("The marks were changed in another window; this one now shows them.");
            }

            (marks ?? throw new InputException(whyNoMarks!))
                .Save([.. wanted.Select(mark => new RecordingEvent(mark!.Onset, mark.Duration, mark.Type, mark.Channels))]);
            _revision++;
        }
    }

    internal sealed record Mark(double Onset, double Duration, string Type, string? Channels);

    internal sealed record Change(int Revision, Mark?[]? Marks);
}
