using EdgeSeizure.Core;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Output;
using EdgeSeizure.Device.Time;

namespace EdgeSeizure.Device.Tasks
{
    /// <summary>
    /// Detects on a host's samples. An owner of its own, which keeps the recording's time and has no pin, says what the output would do.
    /// The real pin hears of the verdicts only if it was flashed for the bench, and then keeps its own limits by the real time.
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

        public Replay(Detector detector, Uptime time, OutputPin output, Heartbeat heartbeat, Outbox outbox, OutputSettings limits)
        {
            _detector = detector;
            _time = time;
            _output = output;
            _heartbeat = heartbeat;
            _outbox = outbox;
            _drivesPin = limits.ReplayDrivesPin;
            _rehearsal = new OutputOwner(limits, 0);

            // The sample queue is idle in a replay.
            _block = new ReplayBlock(detector, outbox.Samples.Buffer);
        }

        public void Begin(int verdictWords)
        {
            _block.VerdictWords = verdictWords;
            _rehearsal.Forget();
        }

        public void End()
        {
            _rehearsal.Withdraw();
            Rehearse(_detector.Samples);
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
            bool hasVerdict = _block.Step();
            if (hasVerdict)
            {
                _outbox.SetAlarms(_detector.Alarms, sample);
                _rehearsal.Judge(_detector.Alarms != 0, sample * OutputOwner.SampleMicroseconds);
            }

            if (hasVerdict || sample * OutputOwner.SampleMicroseconds >= _rehearsal.DueAt)
            {
                Rehearse(sample);
            }

            if (_drivesPin)
            {
                DrivePin(hasVerdict, heardAt);
            }
        }

        private void Rehearse(long sample)
        {
            if (_rehearsal.Update(sample * OutputOwner.SampleMicroseconds))
            {
                _outbox.AddRehearsedOutput(_rehearsal.IsOn, sample);
            }
        }

        private void DrivePin(bool hasVerdict, long heardAt)
        {
            if (hasVerdict)
            {
                _output.Judge(_detector.Alarms != 0, heardAt);
                _heartbeat.Renew(heardAt);
            }

            // A whole block can take an interpreter ten sample periods.
            _time.Read();
            _output.Tend();
        }
    }
}
