using EdgeSeizure.Core;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Tests.Output;

/// <summary>Works out when a board reached its verdicts, from the frames on its line and the samples that it was really given.</summary>
internal sealed class VerdictWitness(TrueTime time, Observation seen, Scenario scenario)
{
    // A live verdict is dated this many delivered samples before it is heard. That is before the pin can have answered it, and
    // a frame that waited out a pause, or that no signal stands behind, does not pass for fresh.
    private const int LagSamples = 50;

    // Verdicts give way to more urgent frames. With this many words of those in a second, some may never be sent.
    private const int CrowdedWords = 150;

    private readonly Queue<double> _deliveries = new();
    private readonly Queue<(double AwakeSeconds, int Words)> _urgentFrames = new();
    private bool _isAlarmAnnounced;
    private DeviceMode _mode;

    // A quick trigger's burst needs no alarm, only verdicts on a sound signal.
    private bool IsQuick => scenario.Trigger.Source is TriggerSource.Onset or TriggerSource.Spike;

    public void SeeSample()
    {
        _deliveries.Enqueue(time.Seconds);
        if (_deliveries.Count > LagSamples)
        {
            _deliveries.Dequeue();
        }
    }

    public void Hear(Frame frame)
    {
        switch (frame.Type)
        {
            case MessageType.Verdict:
                var state = (ChannelState)(frame.Payload[1] >> 8);
                AddLive(state == ChannelState.Alarm || (IsQuick && state == ChannelState.Normal));
                if (state != ChannelState.BadSignal)
                {
                    seen.SoundVerdicts.Add(time.Seconds);
                }

                break;
            case MessageType.Alarm:
                _isAlarmAnnounced = frame.Payload[1] != 0;
                if (_isAlarmAnnounced)
                {
                    AddLive(isAlarm: true);
                }

                break;
            case MessageType.Response when IsQuick && (frame.Payload[1] & ResponseWord.Triggers) != 0:
                AddLive(isAlarm: true);
                break;
            case MessageType.ReplayResult:
                HearReplay(frame.Payload);
                break;
            case MessageType.Health when new HealthReport(frame.Payload).Mode != _mode:
                ChangeMode(new HealthReport(frame.Payload).Mode);
                break;
            case not (MessageType.Samples or MessageType.Timing):
                if (IsCrowdedAfter(frame))
                {
                    AddLive(_isAlarmAnnounced || IsQuick);
                }

                break;
        }
    }

    private void ChangeMode(DeviceMode mode)
    {
        // The end of a run may cut off the frame of its last verdict.
        if (_mode == DeviceMode.Running)
        {
            Add(time.Seconds - ((double)LagSamples / Signals.Rate), isAlarm: false);
        }

        // Whatever alarm is announced in a replay is not a live one.
        if (mode == DeviceMode.Replaying)
        {
            _deliveries.Clear();
        }

        _mode = mode;
    }

    private bool IsCrowdedAfter(Frame frame)
    {
        _urgentFrames.Enqueue((time.AwakeSeconds, Protocol.HeaderWords + frame.Payload.Length + 1));
        while (_urgentFrames.Peek().AwakeSeconds < time.AwakeSeconds - 1)
        {
            _urgentFrames.Dequeue();
        }

        return _urgentFrames.Sum(urgent => urgent.Words) >= CrowdedWords;
    }

    private void HearReplay(int[] words)
    {
        int at = 1 + (2 * ScriptedHost.BlockSamples);
        while (at < words.Length)
        {
            var type = (MessageType)words[at];
            if (type == MessageType.Verdict)
            {
                Add(time.Seconds, scenario.Limits.ReplayDrivesPin && (ChannelState)(words[at + 2] >> 8) == ChannelState.Alarm);
            }

            at += 1 + type switch
            {
                MessageType.Verdict => ResultMessages.ShortVerdictWords,
                MessageType.Spike => ResultMessages.SpikeWords,
                _ => ResultMessages.ChangeWords,
            };
        }
    }

    private void AddLive(bool isAlarm)
    {
        if (_deliveries.TryPeek(out double seconds))
        {
            Add(seconds, isAlarm);
        }
    }

    private void Add(double seconds, bool isAlarm)
    {
        seen.PossibleVerdicts.Add(seconds);
        if (isAlarm)
        {
            seen.AlarmVerdicts.Add(seconds);
        }
    }
}
