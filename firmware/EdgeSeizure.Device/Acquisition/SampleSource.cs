using System;
using EdgeSeizure.Core;
using EdgeSeizure.Device.Converter;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Output;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Device.Time;

namespace EdgeSeizure.Device.Acquisition
{
    /// <summary>
    /// Keeps the converter giving samples: names and counts what goes wrong, accounts for every sample lost, and restarts it.
    /// </summary>
    internal sealed class SampleSource
    {
        private const int RetryMicroseconds = 250000;
        private const int CorruptFramesInARow = 3;

        internal readonly int[] Counts;
        internal readonly SamplePacer Pacer;

        /// <summary>Stopped, starting, running or faulted.</summary>
        internal DeviceMode Mode;

        /// <summary>Samples lost that the caller has not yet accounted for; it clears this.</summary>
        internal int Lost;

        private readonly Ads1299 _driver;
        private readonly IConverterPins _pins;
        private readonly Uptime _time;
        private readonly int[] _health;
        private readonly int[] _previous = new int[Detector.MaxChannels];
        private Ads1299Settings _settings;
        private bool _hasRun;
        private bool _isSettling;
        private long _nextStepAt;
        private int _corruptFrames;

        // 0 while all is well, and otherwise no mask at all: one comparison then spares a routine frame every check.
        private int _routineMask;

        public SampleSource(BoardPorts ports, Uptime time, OutputPin output, int[] health)
        {
            _pins = ports.Pins;
            _time = time;
            _health = health;
            _driver = new Ads1299(ports.Bus, _pins, ports.Clock);
            Pacer = new SamplePacer(_driver, ports, time, output);
            Counts = _driver.Counts;
            _driver.PowerUp();
        }

        public void Start(Ads1299Settings settings)
        {
            _settings = settings;
            Mode = DeviceMode.Starting;
            _hasRun = false;
            _isSettling = false;
            _nextStepAt = _time.Read();
        }

        public void Stop()
        {
            if (Mode == DeviceMode.Running)
            {
                _driver.StopConversions();
            }

            Mode = DeviceMode.Stopped;
            Lost = 0;
            _health[HealthRecord.LeadOffMask] = 0;
        }

        /// <summary>While running: waits for a sample and reads it. False if there is none to use.</summary>
        public bool Read()
        {
            int lost = Pacer.AwaitSample();
            if (lost != 0 && !Lose(lost))
            {
                return false;
            }

            bool mayRepeat = Pacer.IsReadInDoubt && lost == 0;
            if (mayRepeat)
            {
                Array.Copy(Counts, 0, _previous, 0, _previous.Length);
            }

            bool isWhole = _driver.ReadFrame();
            Pacer.NoteRead();
            if (!isWhole)
            {
                return RejectFrame();
            }

            if (mayRepeat && IsRepeat())
            {
                Lose(1);
                return false;
            }

            return (_driver.LeadOffMask == _routineMask && !Pacer.WasEarly) || CheckFrame();
        }

        /// <summary>While running: keeps the pacer in step with the chip. False on a fault.</summary>
        public bool Watch()
        {
            int lost = Pacer.Watch();
            return lost == 0 || Lose(lost);
        }

        /// <summary>While starting or faulted: takes the next step towards running if it is due. It waits 16 ms at the most.</summary>
        public void Recover()
        {
            long now = _time.Read();
            Lost += _hasRun ? Pacer.PassOver(now) : 0;
            if (now < _nextStepAt)
            {
                return;
            }

            if (_isSettling)
            {
                Run();
                return;
            }

            Ads1299Status status = _driver.Configure(_settings);
            if (status != Ads1299Status.Ok)
            {
                Fail(status);
                return;
            }

            _isSettling = true;
            _nextStepAt = _time.Read() + Ads1299.ReferenceSettlingMicroseconds;
        }

        private void Run()
        {
            _driver.StartConversions();
            long firstSampleAt = _time.Read() + Ads1299.FirstSampleMicroseconds;
            Lost += Pacer.Begin(firstSampleAt, _hasRun);
            _hasRun = true;
            _corruptFrames = 0;
            Mode = DeviceMode.Running;
            Watch();
        }

        // Two conversions are seldom alike on every channel, and a loop that is late has no time to ask DRDY.
        private bool IsRepeat()
        {
            for (int i = 0; i < _settings.Channels; i++)
            {
                if (Counts[i] != _previous[i])
                {
                    return false;
                }
            }

            return true;
        }

        private bool Lose(int lost)
        {
            if (lost == SamplePacer.TimedOut)
            {
                return Diagnose(Ads1299Status.DataReadyStuckHigh);
            }

            _health[Pacer.WasWaiting ? HealthRecord.MissedDataReady : HealthRecord.Overruns]++;
            Pacer.WasWaiting = false;
            Lost += lost;
            return true;
        }

        private bool RejectFrame()
        {
            Lost++;
            _routineMask = -1;
            _health[HealthRecord.CorruptFrames]++;
            _corruptFrames++;
            return _corruptFrames == CorruptFramesInARow && Diagnose(Ads1299Status.CorruptFrames);
        }

        private bool CheckFrame()
        {
            _corruptFrames = 0;
            if (Pacer.WasEarly)
            {
                // A read raises DRDY, and the next edge is most of a period away.
                Pacer.WasEarly = false;
                if (_pins.IsDataReady() && _time.Read() - Pacer.ReadyAt < Ads1299.SamplePeriodMicroseconds / 2)
                {
                    Lost++;
                    return Diagnose(Ads1299Status.DataReadyStuckLow);
                }
            }

            // A loose electrode need not rail its input, but the detector must treat it as if it had.
            int mask = _driver.LeadOffMask;
            _health[HealthRecord.LeadOffMask] = mask;
            _routineMask = mask == 0 ? 0 : -1;
            _health[HealthRecord.LeadOffSamples] += mask != 0 ? 1 : 0;
            for (int i = 0; mask != 0; i++, mask >>= 1)
            {
                if ((mask & 1) != 0)
                {
                    Counts[i] = Detector.FullScaleCounts;
                }
            }

            return true;
        }

        // The chip's registers may name a deeper cause than the symptom.
        private bool Diagnose(Ads1299Status symptom)
        {
            _driver.FaultRegister = Ads1299Register.Id;
            _driver.FaultExpected = 0;
            _driver.FaultValue = 0;
            Ads1299Status status = _driver.CheckConfiguration();
            Fail(status == Ads1299Status.Ok ? symptom : status);
            return false;
        }

        private void Fail(Ads1299Status fault)
        {
            _health[HealthRecord.ConverterFaults] += Mode == DeviceMode.Faulted ? 0 : 1;
            _health[HealthRecord.Fault] = (int)fault;
            _health[HealthRecord.FaultDetail] = ((int)_driver.FaultRegister << 16) | (_driver.FaultExpected << 8) | _driver.FaultValue;
            Mode = DeviceMode.Faulted;
            _isSettling = false;
            _nextStepAt = _time.Read() + RetryMicroseconds;
        }
    }
}
