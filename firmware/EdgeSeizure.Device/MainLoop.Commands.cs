using EdgeSeizure.Core;
using EdgeSeizure.Device.Link;

namespace EdgeSeizure.Device
{
    // The host's commands. Those that take long also end the run, so no sample period has to hold them.
    internal sealed partial class MainLoop
    {
        private const int SelfTestSamplesPerStep = 25;
        private const int Payload = Protocol.HeaderWords;

        private readonly SelfTest _selfTest;
        private bool _needsAttention, _isWatchDue;
        private int _lastCommandCrc = -1;
        private int _lastCommandSequence;
        private int _replayVerdictWords;

        private void Attend()
        {
            _needsAttention = false;
            if (_isWatchDue)
            {
                _isWatchDue = false;
                if (!_source.Watch())
                {
                    AccountForLoss();
                }

                return;
            }

            if (!_inbox.HasCommand)
            {
                ForgetHost();
                return;
            }

            _inbox.HasCommand = false;
            int[] frame = _inbox.Reader.Frame;
            var type = (MessageType)(frame[0] >> 16);
            int length = frame[1] & 0xFF;
            if (type == MessageType.KeepAlive && length != 0)
            {
                Stream((LinkStream)frame[Payload]);
            }
            else if (type == MessageType.Identify)
            {
                _lastCommandCrc = -1;
                _outbox.Due |= Outbox.IdentityDue | Outbox.HealthDue;
            }
            else if (frame[Payload + length] == _lastCommandCrc && frame[1] >> 8 == _lastCommandSequence)
            {
                // The same command with the same number: the host missed the reply, which is still in its buffer.
                _outbox.Due |= Outbox.ReplyDue;
            }
            else
            {
                _lastCommandCrc = frame[Payload + length];
                _lastCommandSequence = frame[1] >> 8;
                Obey(type, frame, length);
            }
        }

        private void Stream(LinkStream stream)
        {
            if (stream != _stream)
            {
                _stream = stream;
                ShareBudget();
                _outbox.Samples.Close((int)_detector.Samples);
            }
        }

        // What a host asked for lasts only while it is there, so a pulled cable cannot leave the device stopped.
        private void ForgetHost()
        {
            _inbox.IsHostPresent = false;
            _lastCommandCrc = -1;
            _outbox.Health[HealthRecord.HostTimeouts]++;
            Release();
        }

        private void Release()
        {
            Stream(LinkStream.None);
            if (_settings.Present != _flashed || _source.Mode == DeviceMode.Stopped)
            {
                _settings.Present = _flashed;
                StartConverter();
            }
        }

        private void Obey(MessageType type, int[] frame, int length)
        {
            CommandStatus status = CommandStatus.Done;
            switch (type)
            {
                case MessageType.Configure: status = Configure(frame, length); break;
                case MessageType.Table: status = _settings.TakeTablePiece(frame, length); break;
                case MessageType.Start: status = length < 1 ? CommandStatus.BadLength : Start(frame[Payload], length); break;
                case MessageType.Stop: Stop(); break;
                case MessageType.Release: Release(); break;
                case MessageType.SelfTest: BeginSelfTest(); break;
                case MessageType.Replay: status = Replay(frame, length - 1); break;
                case MessageType.KeepAlive: status = CommandStatus.BadLength; break;
                default: status = CommandStatus.UnknownCommand; break;
            }

            if (type != MessageType.Replay || status != CommandStatus.Done)
            {
                _outbox.Health[HealthRecord.RefusedCommands] += status == CommandStatus.Done ? 0 : 1;
                _outbox.Reply[Payload] = frame[1] >> 8;
                _outbox.Reply[Payload + 1] = (int)status;
                _outbox.AddReply(MessageType.Acknowledge, 2);
            }
        }

        private CommandStatus Configure(int[] frame, int length)
        {
            CommandStatus status = _settings.Configure(frame, length);
            if (status == CommandStatus.Done)
            {
                Stop();
            }

            return status;
        }

        private CommandStatus Start(int source, int length)
        {
            _replayVerdictWords = length > 1 ? ResultMessages.VerdictWords : ResultMessages.ShortVerdictWords;
            if (source == Protocol.ConverterSource)
            {
                StartConverter();
            }
            else if (source == Protocol.ReplaySource)
            {
                BeginRun();
                SetMode(DeviceMode.Replaying);
            }
            else
            {
                return CommandStatus.BadSetting;
            }

            return CommandStatus.Done;
        }

        private void StartConverter()
        {
            BeginRun();
            _source.Start(_settings.Present.Converter);
            SetMode(_source.Mode);
        }

        private void BeginRun()
        {
            Stop();
            _detector.Reset(_settings.Present.Detector);
            _outbox.BeginRun();
            _alarm.BeginRun();
            ShareBudget();
        }

        private void ShareBudget()
        {
            // Each channel beyond two adds more to the budget than it costs, and the link gets the difference. A turn's words and a
            // CRC must also drain within a sample period, at ten bits a byte, so that no write ever waits for the UART.
            int extraChannels = _detector.ChannelCount > 2 ? _detector.ChannelCount - 2 : 0;
            int words = (_stream == LinkStream.Timing ? 2 : 3) + (3 * extraChannels);
            int lineWords = (_flashed.BaudRate / (30 * Detector.SamplesPerSecond)) - 1;
            int spareWords = lineWords - Outbox.MaxWordsPerTurn - 1;
            _spareLineWords = spareWords < Outbox.MaxWordsPerTurn / 2 ? spareWords : Outbox.MaxWordsPerTurn / 2;
            lineWords = lineWords < 1 ? 1 : (lineWords > Outbox.MaxWordsPerTurn ? Outbox.MaxWordsPerTurn : lineWords);
            _wordsPerTurn = words < lineWords ? words : lineWords;
            _wordsPerLightTurn = words + 5 < lineWords ? words + 5 : lineWords;
        }

        private void Stop()
        {
            _source.Stop();
            if (_mode != DeviceMode.Stopped && _mode != DeviceMode.SelfTesting)
            {
                _outbox.Samples.Close((int)_detector.Samples);
                _alarm.Set(0, _detector.Samples);
            }

            SettingsMessage.Write(_outbox.Identity, IdentityRecord.Settings, IdentityRecord.LaterSettings, _settings.Present);
            _outbox.Identity[IdentityRecord.FreeBytes] = _memory.FreeBytes();
            SetMode(DeviceMode.Stopped);
        }

        private CommandStatus Replay(int[] frame, int valueCount)
        {
            if (_mode != DeviceMode.Replaying)
            {
                return CommandStatus.NotReplaying;
            }

            if (valueCount <= 0 || valueCount % _detector.ChannelCount != 0)
            {
                return CommandStatus.BadLength;
            }

            if (frame[Payload] != ((int)_detector.Samples & 0xFFFFFF))
            {
                return CommandStatus.OutOfOrder;
            }

            int words = ReplayBlock.Run(_detector, frame, valueCount, _source.Counts, _outbox.Samples.Buffer, _replayVerdictWords);
            _outbox.AddReply(MessageType.ReplayResult, words);
            _alarm.Set(_detector.Alarms, _detector.Samples - 1);
            return CommandStatus.Done;
        }

        private void BeginSelfTest()
        {
            Stop();
            _outbox.BeginRun();
            _selfTest.Begin();
            SetMode(DeviceMode.SelfTesting);
        }

        private void ContinueSelfTest()
        {
            bool isRunning = true;
            for (int i = 0; isRunning && i < SelfTestSamplesPerStep; i++)
            {
                isRunning = _selfTest.Step();
            }

            if (!isRunning && !_outbox.IsReplying)
            {
                _outbox.Reply[Payload] = _selfTest.Checksum >> 16;
                _outbox.Reply[Payload + 1] = _selfTest.Checksum & 0xFFFF;
                _outbox.AddReply(MessageType.SelfTestResult, 2);
                Stop();
            }
        }
    }
}
