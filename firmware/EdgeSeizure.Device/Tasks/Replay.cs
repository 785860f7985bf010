using EdgeSeizure.Core;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Output;
using EdgeSeizure.Device.Time;

namespace EdgeSeizure.Device.Tasks
{
    /// <summary>
    /// Detects on a host's samples. The real pin hears of it only if it was flashed for the bench, and then follows the rehearsed bursts
    /// as far as its own limits, in real time, allow.
    /// </summary>
    internal sealed class Replay
    {
        private readonly Detector _detector;
        private readonly Uptime _time;
        private readonly OutputPin _output;
        private readonly Heartbeat _heartbeat;
        private readonly Outbox _outbox;
        private readonly ReplayBlock _block;
        private readonly OutputOwner _rehearsal;
        private readonly bool _drivesPin;
        private bool _wasGiving;
        private long _judgedAt;

        public Replay(Detector detector, Uptime time, OutputPin output, Heartbeat heartbeat, Outbox outbox, OutputSettings limits)
        {
            _detector = detector;
            _time = time;
            _output = output;
            _heartbeat = heartbeat;
            _outbox = outbox;
            _drivesPin = limits.ReplayDrivesPin;

            // The sample queue is idle in a replay.
            _block = new ReplayBlock(detector, limits, outbox.Samples.Buffer);
            _rehearsal = _block.Rehearsal;
        }

        public void Begin(ReplayForm form, BurstSettings bursts)
        {
            _block.BeginRun(form, bursts);
            _output.Owner.Adopt(null);
        }

        public void End()
        {
            if (_rehearsal.IsOn)
            {
                _outbox.AddRehearsedOutput(false, _detector.Samples);
            }

            _rehearsal.Forget();
        }

        /// <summary>Runs a block, and makes its result the reply unless it is refused.</summary>
        public CommandStatus Take(int[] frame, int valueCount)
        {
            if (_outbox.Mode != DeviceMode.Replaying)
            {
                return CommandStatus.NotReplaying;
            }

            if (valueCount <= 0 || valueCount % _detector.ChannelCount != 0)
            {
                return CommandStatus.BadLength;
            }

            if (frame[Protocol.HeaderWords] != ((int)_detector.Samples & 0xFFFFFF))
            {
                return CommandStatus.OutOfOrder;
            }

            long heardAt = _time.Now;
            _block.Begin(frame, valueCount);
            while (!_block.IsDone)
            {
                TakeSample(heardAt);
            }

            _outbox.Reply.Set(MessageType.ReplayResult, _outbox.Samples.Buffer, _block.ReplyWords);
            return CommandStatus.Done;
        }

        private void TakeSample(long heardAt)
        {
            long sample = _detector.Samples;
            bool wasOn = _rehearsal.IsOn;
            bool hasVerdict = _block.Step();
            _outbox.SetAlarms(_detector.Alarms, sample);
            if (_rehearsal.IsOn != wasOn)
            {
                _outbox.AddRehearsedOutput(!wasOn, sample);
            }

            if (_drivesPin)
            {
                DrivePin(hasVerdict, heardAt);
            }
        }

        private void DrivePin(bool hasVerdict, long heardAt)
        {
            bool isGiving = _rehearsal.IsInBurst && !_rehearsal.IsSham;
            bool hasNews = hasVerdict || _detector.Triggers != 0;
            if (hasNews || isGiving != _wasGiving)
            {
                // A burst that only follows a rest is no fresher than the verdict before it.
                _judgedAt = hasNews ? heardAt : _judgedAt;
                _wasGiving = isGiving;
                _output.Judge(isGiving, _judgedAt);
            }

            if (hasVerdict)
            {
                _heartbeat.Renew(heardAt);
            }

            // A whole block can take an interpreter ten sample periods.
            _time.Read();
            _output.Tend();
        }
    }
}
