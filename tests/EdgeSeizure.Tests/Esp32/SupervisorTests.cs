using EdgeSeizure.Esp32;

namespace EdgeSeizure.Tests.Esp32;

[TestClass]
public sealed class SupervisorTests
{
    // Each row is every call in order. A call marked ! throws, and one marked ? runs out of memory.
    [TestMethod]
    [DataRow("lower open! lower print reboot")]
    [DataRow("lower! lower! print! reboot")]
    [DataRow("lower open run! lower print restart1 run? lower print? restart2 run! lower print restart1! lower print reboot")]
    [DataRow("lower open run? lower? lower print reboot")]
    public void TheAlarmIsLoweredFirstAndAfterEveryException(string script)
    {
        var application = new ScriptedApplication(script.Split(' '));

        Supervisor.Run(application);

        CollectionAssert.AreEqual(script.Split(' ').Select(call => call.TrimEnd('!', '?')).ToList(), application.Calls);
    }

    private sealed class ScriptedApplication(string[] script) : IApplication
    {
        public List<string> Calls { get; } = [];

        public void LowerAlarm() => Call("lower");

        public void Open() => Call("open");

        public void RunLoop() => Call("run");

        public void Restart(int cause) => Call($"restart{cause}");

        public void Print(Exception error) => Call("print");

        public void Reboot() => Call("reboot");

        private void Call(string name)
        {
            Calls.Add(name);
            char mark = script[Calls.Count - 1][^1];
            if (mark is '!' or '?')
            {
                throw mark == '?' ? new InsufficientMemoryException() : new InvalidOperationException();
            }
        }
    }
}
