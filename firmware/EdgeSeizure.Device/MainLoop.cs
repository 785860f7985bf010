using EdgeSeizure.Core;
using EdgeSeizure.Device.Acquisition;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Device
{
    /// <summary>
    /// The firmware, on one thread: call <see cref="Step"/> for ever. It detects from boot, host or no host. This part is the pass
    /// made for each sample: wait, read, detect, drive the alarm pin, and give the link what is left of the instruction budget.
    /// </summary>
    internal sealed partial class MainLoop
    {
        private const int HealthMicroseconds = 1000000;
        private const int IdleMicroseconds = 500;

        // Odd, so that listening falls on both kinds of pass.
        private const int TurnsPerListen = 15;

        private readonly IClock _clock;
        private readonly IMemoryGauge _memory;
        private readonly DeviceSettings _flashed;
        private readonly Outbox _outbox;
        private readonly Inbox _inbox;
        private readonly SampleSource _source;
        private readonly AlarmOutput _alarm;
        private DeviceSettings _settings;
        private Detector _detector;
        private DeviceMode _mode;
        private bool _streamsSamples;
        private bool _streamsTiming;
        private int _wordsAfterFeatures;
        private int _wordsAfterSpikes;
        private int _turnsToListen = 1;
        private int _healthDueAt;

        public MainLoop(BoardPorts ports, DeviceSettings settings)
        {
            _clock = ports.Clock;
            _memory = ports.Memory;
            _settings = _flashed = settings;
            _healthDueAt = _clock.Microseconds();
            _outbox = new Outbox(ports.Serial, settings, _healthDueAt);
            _inbox = new Inbox(ports.Serial);
            _source = new SampleSource(ports, _outbox.Health);
            _alarm = new AlarmOutput(ports.Alarm, _outbox);
            StartConverter();
        }

        public DeviceMode Mode => _mode;

        /// <summary>Laid out as <see cref="HealthRecord"/> says.</summary>
        public int[] Health => _outbox.Health;

        /// <summary>Nothing is being sent or decoded.</summary>
        public bool IsLinkIdle => _outbox.IsIdle && !_inbox.IsBusy;

        /// <summary>One sample while the converter runs; otherwise a short turn at whatever else there is to do.</summary>
        public void Step()
        {
            if (_mode == DeviceMode.Running)
            {
                RunSample();
            }
            else
            {
                RunBetweenSamples();
            }

            if (_needsAttention)
            {
                Attend();
            }
        }

        // Nothing that this reaches may allocate.
        private void RunSample()
        {
            SampleSource source = _source;
            bool hasSample = source.Read();
            if (source.Lost != 0 || !hasSample)
            {
                AccountForLoss();
                if (!hasSample)
                {
                    return;
                }
            }

            IClock clock = _clock;
            Detector detector = _detector;
            int readAt = clock.Microseconds();
            bool isBusy = true;
            if (detector.Process(source.Counts))
            {
                int sample = (int)detector.Samples - 1;
                _alarm.Set(detector.Alarms, sample);
                _outbox.AddVerdicts(sample);
            }
            else if (detector.Spikes != 0)
            {
                _outbox.AddSpikes(detector.Spikes);
            }
            else if (detector.Stage == 1)
            {
                _outbox.ExpireVerdicts();
            }
            else
            {
                isBusy = detector.Stage != 0 && !detector.IsSpikeTurn;
            }

            int detectedAt = clock.Microseconds();
            if (_streamsSamples && _outbox.Samples.Add(source.Counts))
            {
                _outbox.Samples.Close((int)detector.Samples);
            }
            else if (!isBusy)
            {
                ServeLink(detectedAt, detector.IsSpikeTurn ? _wordsAfterSpikes : _wordsAfterFeatures);
            }

            if (_streamsTiming)
            {
                _outbox.Timing.Add(source.Pacer.ReadyAt, readAt, detectedAt, clock.Microseconds());
            }
        }

        private void AccountForLoss()
        {
            int lost = _source.Lost;
            _source.Lost = 0;
            _outbox.Samples.Close((int)_detector.Samples);
            _outbox.Health[HealthRecord.LostSamples] += lost;
            if (_source.Mode == DeviceMode.Faulted)
            {
                _detector.Interrupt();
            }

            int sample = (int)_detector.Samples;
            _detector.Skip(lost);
            _alarm.Set(_detector.Alarms, sample);
            SetMode(_source.Mode);
        }

        private void SetMode(DeviceMode mode)
        {
            if (mode != _mode)
            {
                _outbox.Health[HealthRecord.Mode] = (int)(_mode = mode);
                _outbox.Due |= Outbox.HealthDue;
            }
        }

        // One small job: listening and the clock's chores now and then, decoding on every other turn while there is any, else sending.
        private void ServeLink(int now, int maxWords)
        {
            int turns = --_turnsToListen;
            if (turns == 0)
            {
                _turnsToListen = TurnsPerListen;
                Listen(now);
            }
            else if (_inbox.IsBusy && (turns & 1) == 0)
            {
                Decode(now);
            }
            else
            {
                _outbox.Turn(now, maxWords);
            }
        }

        private void Listen(int now)
        {
            _inbox.Listen(now, _mode == DeviceMode.Running);
            if (now - _healthDueAt >= 0)
            {
                _healthDueAt = now + HealthMicroseconds;
                _outbox.Health[HealthRecord.BadLinkFrames] = _inbox.Reader.BadFrames;
                _outbox.Health[HealthRecord.SkippedLinkBytes] = _inbox.Reader.SkippedBytes;
                _outbox.Due |= _streamsTiming ? Outbox.HealthDue | Outbox.TimingDue : Outbox.HealthDue;
            }

            _needsAttention = _inbox.IsHostPresent && now - _inbox.HostHeardAt > Protocol.HostTimeoutMicroseconds;
        }

        // A command's reply is built where the last one may still be being sent from.
        private void Decode(int now)
        {
            if (!_outbox.IsReplying)
            {
                _inbox.Decode(now);
                _needsAttention |= _inbox.HasCommand;
            }
        }

        private void RunBetweenSamples()
        {
            if (_mode == DeviceMode.SelfTesting)
            {
                ContinueSelfTest();
            }
            else if (_mode == DeviceMode.Starting || _mode == DeviceMode.Faulted)
            {
                _source.Recover();
                AccountForLoss();
            }

            int now = _clock.Microseconds();
            Listen(now);
            while (_inbox.IsBusy && !_inbox.HasCommand && !_outbox.IsReplying)
            {
                Decode(now);
            }

            _outbox.Turn(now, Outbox.MaxWordsPerTurn);
            if (!_needsAttention)
            {
                _clock.Wait(IdleMicroseconds);
            }
        }
    }
}
