using EdgeSeizure.Core;
using EdgeSeizure.Device.Acquisition;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Output;

namespace EdgeSeizure.Device.Tasks
{
    /// <summary>Takes the converter's samples through the detector, and what comes out to the output and the outbox.</summary>
    internal sealed class LiveRun
    {
        private readonly SampleSource _source;
        private readonly Detector _detector;
        private readonly OutputPin _output;
        private readonly Heartbeat _heartbeat;
        private readonly Outbox _outbox;

        public LiveRun(SampleSource source, Detector detector, OutputPin output, Heartbeat heartbeat, Outbox outbox)
        {
            _source = source;
            _detector = detector;
            _output = output;
            _heartbeat = heartbeat;
            _outbox = outbox;
        }

        /// <summary>Waits for the next sample and reads it. False if there is none to use.</summary>
        public bool Read()
        {
            bool hasSample = _source.Read();
            if (!hasSample || _source.Lost != 0)
            {
                AccountForLoss();
            }

            return hasSample;
        }

        public void Detect()
        {
            Detector detector = _detector;
            int[] counts = _source.Counts;
            if (detector.Process(counts))
            {
                TakeVerdicts();
            }

            if (detector.Spikes != 0)
            {
                _outbox.AddSpikes(detector.Spikes);
            }

            if (_outbox.Stream == LinkStream.Samples && _outbox.Samples.Add(counts))
            {
                _outbox.CloseSamples();
            }
        }

        /// <summary>Times an edge of DRDY, so that the samples after it can be read by the timer.</summary>
        public void KeepInStep()
        {
            if (_source.Mode == DeviceMode.Running && (!_source.Watch() || _source.Lost != 0))
            {
                AccountForLoss();
            }
        }

        /// <summary>While the converter is starting or faulted.</summary>
        public void Recover()
        {
            _source.Recover();
            AccountForLoss();
        }

        private void TakeVerdicts()
        {
            long sampledAt = _source.Pacer.SampledAt;
            _outbox.SetAlarms(_detector.Alarms, _detector.Samples - 1);
            _output.Judge(_detector.Alarms != 0, sampledAt);
            if (!_detector.HasGivenUp)
            {
                _heartbeat.Renew(sampledAt);
            }

            _outbox.AddVerdicts();
        }

        private void AccountForLoss()
        {
            int lost = _source.Lost;
            long firstLost = _detector.Samples;
            _source.Lost = 0;
            _outbox.CloseSamples();
            _outbox.Health[HealthRecord.LostSamples] += lost;
            if (_source.Mode == DeviceMode.Faulted)
            {
                _detector.Interrupt();
            }

            if (_detector.Lose(lost))
            {
                _outbox.AddVerdicts();
            }

            _outbox.SetAlarms(_detector.Alarms, firstLost);
            if (_detector.Alarms == 0)
            {
                _output.Withdraw(samplesAgo: lost);
            }

            _outbox.SetMode(_source.Mode);
        }
    }
}
