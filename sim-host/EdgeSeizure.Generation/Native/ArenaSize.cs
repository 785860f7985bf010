using System.Runtime.CompilerServices;
using EdgeSeizure.Core;
using EdgeSeizure.Device;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Generation.Native;

/// <summary>The memory that the constructors take in C, found by running them here and walking what they made.</summary>
internal sealed class ArenaSize(int pointerBytes) : ISpiBus, IConverterPins, IClock, IAlarmPin, ISerialLine, IMemoryGauge, IButton
{
    private const int Alignment = 8, ArrayHeaderBytes = 4;

    /// <summary>With the copy of the settings, and room to align the memory.</summary>
    public int OfDetector(DeviceSettings settings, int channels) =>
        Alignment + Own(settings.Detector) + Beyond(settings, new Detector(new DetectorSettings { ChannelCount = channels }));

    public int OfLoop(DeviceSettings settings)
    {
        var ports = new BoardPorts { Bus = this, Pins = this, Clock = this, Alarm = this, Serial = this, Memory = this, Button = this };
        return Alignment + Beyond(settings, new MainLoop(ports, settings, SampleQueue.CompiledWords));
    }

    void ISpiBus.Transfer(ushort[] write, ushort[] read) => Array.Clear(read);

    bool IConverterPins.IsDataReady() => false;

    void IConverterPins.SetReset(bool asserted)
    {
    }

    void IConverterPins.SetStart(bool asserted)
    {
    }

    void IConverterPins.SetPowerDown(bool asserted)
    {
    }

    int IClock.Microseconds() => 0;

    void IClock.Wait(int microseconds)
    {
    }

    void IAlarmPin.Set(bool isRaised)
    {
    }

    int ISerialLine.Read(byte[] buffer, int offset, int count) => 0;

    void ISerialLine.Write(byte[] buffer, int count)
    {
    }

    int IMemoryGauge.FreeBytes() => 0;

    bool IButton.IsPressed() => false;

    private static int[] ArrayParts(int itemBytes, int length) =>
        [Math.Max(ArrayHeaderBytes, itemBytes), .. Enumerable.Repeat(itemBytes, length)];

    // The settings are in flash.
    private int Beyond(DeviceSettings settings, object root)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance) { this };
        Walk(settings);
        return Walk(root);

        int Walk(object? value) => value is null or ValueType or string || !seen.Add(value) ? 0 : Own(value) + value switch
        {
            object[] references => references.Sum(Walk),
            Array => 0,
            _ => ConstantData.FieldsOf(value).Sum(field => Walk(field.GetValue(value))),
        };
    }

    private int Own(object value)
    {
        int[] parts = value is Array array
            ? ArrayParts(Bytes(array.GetType().GetElementType()!), array.Length)
            : [.. ConstantData.FieldsOf(value).Select(field => Bytes(field.FieldType))];
        int grain = Math.Max(4, parts.Max());
        return (parts.Sum() + grain - 1) / grain * grain;
    }

    private int Bytes(Type type) => !type.IsValueType ? pointerBytes : RuntimeHelpers.SizeOf(type.TypeHandle);
}
