using System.Text.Json.Nodes;
using EdgeSeizure.Cli;

namespace EdgeSeizure.Tests.Cli.View;

/// <summary>The view command, serving until this is disposed of.</summary>
internal sealed class RunningView : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly FirstLine _out = new();
    private readonly StringWriter _errors = new();
    private readonly Task<int> _run;

    public RunningView(params string[] arguments)
        : this(TextReader.Null, arguments)
    {
    }

    public RunningView(TextReader input, params string[] arguments)
    {
        _run = Task.Factory.StartNew(
            () => Tool.Run(["view", .. arguments, "--no-open"], _out, _errors, _stop.Token, input), default,
            TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Assert.AreEqual(0, Task.WaitAny(_out.Line.Task, _run), _errors.ToString());
        Client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(_out.Line.Task.Result) };
    }

    public HttpClient Client { get; }

    public async Task<JsonNode> StateAsync() => JsonNode.Parse(await Client.GetStringAsync("state"));

    public int Stop()
    {
        _stop.Cancel();
        return _run.Result;
    }

    public void Dispose()
    {
        Stop();
        Array.ForEach<IDisposable>([Client, _stop, _out, _errors], part => part.Dispose());
    }

    private sealed class FirstLine : StringWriter
    {
        public TaskCompletionSource<string> Line { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override void WriteLine(string value) => Line.TrySetResult(value);
    }
}
