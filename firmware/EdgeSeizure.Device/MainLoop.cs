using System;
using EdgeSeizure.Core;
using EdgeSeizure.Device.Acquisition;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Device
{
    /// <summary>
    /// The firmware, on one thread: call <see cref="Step"/> for ever; it allocates nothing. It
    /// detects from boot, host or no host. This part is the pass
    /// made for each sample: wait, read, detect, drive the alarm pin, and give the link what is left of the instruction budget.
    /// </summary>
    internal sealed partial class MainLoop
    {
        private const int HealthMicroseconds = 1000000;
        private const int IdleMicroseconds = 500;
        private const int TurnsPerListen = 8;
        private const int TurnsPerDecode = 1;

        // At first the chip's rate is so little known that no watch may be left out.
        private const int EarlySamples = 64;

        private readonly IClock _clock;
        private readonly IMemoryGauge _memory;
        private readonly DeviceSettings _flashed;
        private readonly Outbox _outbox;
        private readonly Inbox _inbox;
        private readonly SampleSource _source;
        private readonly AlarmOutput _alarm;
        private readonly int[] _counts;
        private readonly HostSettings _settings;
        private readonly Detector _detector;
        private readonly IAlarmPin _heartbeat;
        private bool _isHeartbeatHigh;

        // A watch that fails is due again at once, and must not take every turn from the link.
        private bool _hasWatched;
        private DeviceMode _mode;
        private LinkStream _stream;
        private int _wordsPerTurn;
        private int _wordsPerLightTurn;
        private int _spareLineWords;
        private int _turnsToChores;
        private int _decodeTurns;
        private int _healthDueAt;

        public MainLoop(BoardPorts ports, DeviceSettings settings, int queueWords = SampleQueue.InterpretedWords)
        {
            _clock = ports.Clock;
            _memory = ports.Memory;
            _flashed = settings;
            _settings = new HostSettings(settings);
            _healthDueAt = _clock.Microseconds();
            _heartbeat = ports.Heartbeat;
            _detector = new Detector(settings.Detector, Detector.MaxChannels);
            _selfTest = new SelfTest(_detector);
            _outbox = new Outbox(ports.Serial, settings.BoardName, _detector, queueWords);
            _inbox = new Inbox(ports.Serial);
            _source = new SampleSource(ports, _outbox.Health);
            _counts = _source.Counts;
            _alarm = new AlarmOutput(ports.Alarm, _outbox, settings.Output);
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

        /// <summary>A step of the firmware as C, which has the time to fill the line and so needs only a short queue.</summary>
        public void StepCompiled()
        {
            Step();
            if (_mode == DeviceMode.Running && _spareLineWords > 0)
            {
                _outbox.Turn(_spareLineWords);
            }
        }

        /// <summary>After an exception in <see cref="Step"/>: lowers the output, starts again as flashed, and tells the host why.</summary>
        /// <param name="cause">2 for a lack of memory, and 1 for anything else.</param>
        public void Restart(int cause)
        {
            _alarm.LowerPin();

            // To a host this is a boot, from which the counters run.
            Array.Clear(_outbox.Health, HealthRecord.LostSamples, HealthRecord.FrameWords - HealthRecord.LostSamples);
            _outbox.Health[HealthRecord.Restarts] = 1;
            _outbox.Health[HealthRecord.RestartCause] = cause;
            _outbox.Writer.Frame = null;
            _outbox.Due |= Outbox.BootDue;
            _inbox.HasCommand = _needsAttention = _isWatchDue = false;
            _settings.Present = _flashed;
            StartConverter();
        }

        private void RunSample()
        {
            SampleSource source = _source;
            if (!source.Read())
            {
                AccountForLoss();
                return;
            }

            if (source.Lost != 0)
            {
                AccountForLoss();
            }

            Detector detector = _detector;
            if (_stream == LinkStream.Timing)
            {
                int readAt = _clock.Microseconds();
                if (detector.Process(_counts) || detector.Samples > _alarm.DueAt)
                {
                    Announce();
                }

                int detectedAt = _clock.Microseconds();
                if (detector.Effort != 0 || !_outbox.Timing.TryFile())
                {
                    Report();
                }

                _outbox.Timing.Add(source.Pacer.ReadyAt, readAt, detectedAt, _clock.Microseconds());
            }
            else
            {
                if (detector.Process(_counts) || detector.Samples > _alarm.DueAt)
                {
                    Announce();
                }

                Report();
            }
        }

        private void Announce()
        {
            _alarm.Set(_detector.Alarms, _detector.Samples - 1);
            if (_detector.Effort == Detector.StageEffort && _detector.NextStage == WindowStage.Idle)
            {
                _outbox.AddVerdicts((int)_detector.Samples - 1);
            }
        }

        // The link gets one small job, chosen by how much of the period the detector has left.
        private void Report()
        {
            int effort = _detector.Effort;
            bool isBlockFull = _stream == LinkStream.Samples && _outbox.Samples.Add(_counts);
            if (effort == Detector.StageEffort)
            {
                if (_detector.NextStage == WindowStage.Collect)
                {
                    _outbox.ExpireVerdicts();
                }
            }
            else if (isBlockFull)
            {
                CloseBlock();
            }
            else if (effort == 1)
            {
                _outbox.Turn(_wordsPerTurn);
            }
            else if (effort == 0)
            {
                if (_source.Pacer.Unseen >= _source.Pacer.WatchFrom && (_hasWatched = !_hasWatched || _detector.Samples < EarlySamples))
                {
                    _needsAttention = _isWatchDue = true;
                }
                else if (--_turnsToChores > 0)
                {
                    _outbox.Turn(_wordsPerLightTurn);
                }
                else
                {
                    DoChores();
                }
            }
            else if (_detector.Spikes != 0)
            {
                _outbox.AddSpikes(_detector.Spikes);
            }
            else
            {
                // A spike test costs as much as a word and a half.
                _outbox.Continue(_wordsPerTurn - ((3 * (effort - 1)) >> 1));
            }
        }

        private void CloseBlock()
        {
            _outbox.Samples.Close((int)_detector.Samples);
            if (_detector.Spikes != 0)
            {
                _outbox.AddSpikes(_detector.Spikes);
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

            long sample = _detector.Samples;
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

        // Mostly listening. While there are bytes to decode, that gets every light turn, and listening still comes round.
        private void DoChores()
        {
            int now = _clock.Microseconds();
            if (_inbox.IsBusy && (++_decodeTurns & 7) != 0)
            {
                Decode(now);
            }
            else
            {
                Listen(now);
            }

            _turnsToChores = _inbox.IsBusy ? TurnsPerDecode : TurnsPerListen;
        }

        private void Listen(int now)
        {
            _inbox.Listen(now, _mode == DeviceMode.Running);
            // The second test is for a pause so long that the timer has gone half-way round.
            if (now - _healthDueAt >= 0 || _healthDueAt - now > HealthMicroseconds)
            {
                _healthDueAt = now + HealthMicroseconds;
                _heartbeat?.Set(_isHeartbeatHigh = !_isHeartbeatHigh);
                _outbox.Health[HealthRecord.BadLinkFrames] = _inbox.Reader.BadFrames;
                _outbox.Health[HealthRecord.SkippedLinkBytes] = _inbox.Reader.SkippedBytes;
                _outbox.Due |= _stream == LinkStream.Timing ? Outbox.HealthDue | Outbox.TimingDue : Outbox.HealthDue;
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
                if (_mode == DeviceMode.Running)
                {
                    return;
                }
            }

            int now = _clock.Microseconds();
            Listen(now);
            while (_inbox.IsBusy && !_inbox.HasCommand && !_outbox.IsReplying)
            {
                Decode(now);
            }

            // With no sample period to pace the writes, wait here for the UART to drain. A byte takes ten bits.
            int sent = _outbox.Turn(Outbox.MaxWordsPerTurn);
            if (sent != 0)
            {
                _clock.Wait((sent * 10000000 / _flashed.BaudRate) + 1);
            }
            else if (!_needsAttention && _outbox.Writer.Frame == null)
            {
                _clock.Wait(IdleMicroseconds);
            }
        }
    }
}
