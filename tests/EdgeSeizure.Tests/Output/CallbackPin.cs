using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Tests.Output;

internal sealed class CallbackPin(Action<bool> set) : IAlarmPin
{
    public void Set(bool isRaised) => set(isRaised);
}
