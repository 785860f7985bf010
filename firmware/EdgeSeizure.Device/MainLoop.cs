using EdgeSeizure.Core;
using EdgeSeizure.Device.Acquisition;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Output;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Device.Tasks;
using EdgeSeizure.Device.Time;

namespace EdgeSeizure.Device
{
    /// <summary>
    /// The firmware, on one thread: call <see cref="Step"/> for ever. It detects from boot, host or no host, and allocates nothing.
    /// </summary>
    internal sealed class MainLoop
    {
        private readonly Uptime _time;
        private readonly Outbox _outbox;
        private readonly OutputPin _output;
        private readonly Heartbeat _heartbeat;
        private readonly SamplePacer _pacer;
        private readonly LiveRun _live;
        private readonly Runs _runs;
        private readonly HostLink _link;

        public MainLoop(BoardPorts ports, DeviceSettings settings, int queueWords = SampleQueue.InterpretedWords)
        {
            ports.Alarm.Set(false);
            var detector = new Detector(settings.Detector, Detector.MaxChannels);
            _time = new Uptime(ports.Clock);
            _outbox = new Outbox(ports.Serial, _time, settings, detector, queueWords);
            _output = new OutputPin(ports, _time, detector, _outbox, settings.Output);
            _heartbeat = new Heartbeat(ports.Heartbeat);

            var source = new SampleSource(ports, _time, _output, _outbox.Health);
            var replay = new Replay(detector, _time, _output, _heartbeat, _outbox, settings.Output);
            _pacer = source.Pacer;
            _live = new LiveRun(source, detector, _output, _heartbeat, _outbox);
            _runs = new Runs(settings, source, detector, replay, _output, _outbox, ports.Memory);
            _link = new HostLink(ports, settings, _pacer, new Commands(_runs, replay, _outbox), detector, _outbox);
            _runs.StartAsFlashed();
        }

        public DeviceMode Mode => _outbox.Mode;

        /// <summary>Laid out as <see cref="HealthRecord"/> says.</summary>
        public int[] Health => _outbox.Health;

        /// <summary>Nothing is being sent or decoded.</summary>
        public bool IsLinkIdle => _link.IsIdle;

        /// <summary>One sample while the converter runs; otherwise a short turn at whatever else there is to do.</summary>
        public void Step()
        {
            if (_outbox.Mode == DeviceMode.Running)
            {
                StepWithSample();
            }
            else
            {
                StepWithoutSample();
            }
        }

        /// <summary>After an exception in <see cref="Step"/>: lowers the output, starts again as flashed, and tells the host why.</summary>
        /// <param name="cause">2 for a lack of memory, and 1 for anything else.</param>
        public void Restart(int cause)
        {
            _output.Recover();
            _link.Restart(cause);
            _runs.StartAsFlashed();
        }

        /// <summary>For the serial port to call, whenever the bytes that it is handing over came over the radio.</summary>
        public void NoteRadioBytes() => _link.NoteRadioBytes();

        /// <summary>Puts the state of the card that stores the log into the health message.</summary>
        public void ReportCard(CardState state, int lostBytes) => _outbox.SetCard(state, lostBytes);

        private void StepWithSample()
        {
            bool hasSample = _live.Read();
            long readAt = _time.Now;
            _output.Tend();
            _heartbeat.Tend(readAt);
            if (!hasSample)
            {
                return;
            }

            if (_pacer.SamplesToWatch > 0 || !_live.MayWatch)
            {
                _live.Detect();
            }
            else if (_live.DetectAndWatch())
            {
                return;
            }

            if (_outbox.Stream == LinkStream.Timing)
            {
                ServeLinkAndTimePass(readAt);
            }
            else
            {
                _link.ServeBetweenSamples(readAt);
            }
        }

        private void ServeLinkAndTimePass(long readAt)
        {
            long detectedAt = _time.Read();
            _link.ServeBetweenSamples(readAt);
            _outbox.Timing.Add(_pacer.ReadyAt, readAt, detectedAt, _time.Read());
        }

        private void StepWithoutSample()
        {
            long now = _time.Read();
            _output.Tend();
            _heartbeat.Tend(now);
            if (_outbox.Mode == DeviceMode.Starting || _outbox.Mode == DeviceMode.Faulted)
            {
                _live.Recover();
            }
            else if (_outbox.Mode == DeviceMode.SelfTesting)
            {
                _runs.ContinueSelfTest();
            }

            // A converter that has just started has a sample ready.
            if (_outbox.Mode != DeviceMode.Running)
            {
                _link.ServeAndWait(now);
            }
        }
    }
}
