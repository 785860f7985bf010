using System.Text;
using EdgeSeizure.Devices.Boards;

namespace EdgeSeizure.Tests.Sketch;

/// <summary>
/// An SD card behind Arduino's library. A write only fills a buffer, a flush fails in silence, "w" truncates, an error reads as
/// "no such file", and a card that was pulled stays useless until it is unmounted.
/// </summary>
internal sealed class UnkindCard
{
    private const int BufferBytes = 4096;

    private readonly List<byte> _unsaved = [];
    private List<byte> _open;
    private bool _isMounted, _wasPulled, _hasFolder;

    /// <summary>What would outlive a power cut, in the folder's own order.</summary>
    public OrderedDictionary<string, List<byte>> Files { get; } = [];

    public bool IsPresent
    {
        get;
        set
        {
            _wasPulled |= _isMounted && !value;
            field = value;
        }
    } = true;

    public bool FailsToWrite { get; set; }

    public bool FailsToList { get; set; }

    public long CapacityBytes { get; set; } = 1L << 32;

    public double FlushSeconds { get; set; } = 0.01;

    private bool Answers => _isMounted && IsPresent && !_wasPulled;

    private long UsedBytes => Files.Values.Sum(file => (long)file.Count);

    public void LosePower()
    {
        _unsaved.Clear();
        _isMounted = false;
        _wasPulled = false;
    }

    public Answer Serve(Request request)
    {
        switch (request.What)
        {
            case "card.busy_us":
                // With no card, each command waits out its half second.
                return new((long)(1e6 * (!IsPresent ? 0.5 : request.Text == "card.flush" ? FlushSeconds : 0.002)));
            case "card.mount":
                BoardCard pins = SketchRig.Wiring.Card;
                int[] wired = [pins.Sclk, pins.Mosi, pins.Miso, pins.ChipSelect];
                _isMounted |= IsPresent && request.Bytes.Select(pin => (int)pin).SequenceEqual(wired);
                return Answer.Of(_isMounted);
            case "card.unmount":
                LosePower();
                return new(0);
            case "card.mkdir":
                _hasFolder |= Answers;
                return Answer.Of(Answers);
            case "card.open":
                return Answer.Of(Answers && _hasFolder && (request.Operand == 'r' || Open(request.Text, request.Operand == 'w')));
            case "card.write":
                _unsaved.AddRange(request.Bytes);
                return new(_unsaved.Count <= BufferBytes || CanSave() ? request.Bytes.Length : request.Bytes.Length / 2);
            case "card.flush":
                Save();
                return new(0);
            default:
                return Answers ? Read(request) : new(0);
        }
    }

    private Answer Read(Request request) => request.What switch
    {
        "card.exists" => Answer.Of(!FailsToList && Files.ContainsKey(request.Text)),
        "card.list" => new(0, Encoding.ASCII.GetBytes(FailsToList ? "" : Files.Keys.ElementAtOrDefault((int)request.Operand) ?? "")),
        "card.size" => new(_open.Count),
        "card.total" => new(CapacityBytes),
        "card.used" => new(UsedBytes),
        _ => throw new NotSupportedException(request.What),
    };

    private bool Open(string path, bool truncates)
    {
        Files.TryAdd(path, []);
        _open = Files[path];
        _open.RemoveRange(0, truncates ? _open.Count : 0);
        return true;
    }

    private bool CanSave() => Answers && !FailsToWrite && UsedBytes + _unsaved.Count <= CapacityBytes;

    private void Save()
    {
        _open.AddRange(Answers && !FailsToWrite ? _unsaved.Take((int)Math.Min(_unsaved.Count, CapacityBytes - UsedBytes)) : []);
        _unsaved.Clear();
    }
}
