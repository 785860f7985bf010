using EdgeSeizure.Device.Link;

namespace EdgeSeizure.Device.Tasks
{
    /// <summary>Obeys the host. Commands that take long also end the run, so no sample period has to hold them.</summary>
    internal sealed class Commands
    {
        private const int Payload = Protocol.HeaderWords;

        private readonly Runs _runs;
        private readonly Replay _replay;
        private readonly Outbox _outbox;

        public Commands(Runs runs, Replay replay, Outbox outbox)
        {
            _runs = runs;
            _replay = replay;
            _outbox = outbox;
        }

        /// <param name="frame">A whole frame, with its header and its CRC.</param>
        /// <param name="mayOnlyListen">It may set the clock too. Nothing else that it says changes the device or its log.</param>
        public void Take(int[] frame, bool mayOnlyListen)
        {
            var type = (MessageType)(frame[0] >> 16);
            int length = frame[1] & 0xFF;
            int sequence = frame[1] >> 8;
            int crc = frame[Payload + length];
            if (type == MessageType.KeepAlive && length != 0)
            {
                var stream = (LinkStream)frame[Payload];
                if (!mayOnlyListen || stream == LinkStream.Samples)
                {
                    _outbox.SetStream(stream);
                }
            }
            else if (type == MessageType.Identify)
            {
                // This may be a new host, whose numbers begin again.
                _outbox.Reply.Forget();
                _outbox.IsIdentityDue = true;
                _outbox.IsHealthDue = true;
            }
            else if (_outbox.Reply.Answers(sequence, crc))
            {
                _outbox.Reply.IsDue = true;
            }
            else
            {
                Answer(type, sequence, mayOnlyListen ? ObeyListener(type, frame, length) : Obey(type, frame, length));
                _outbox.Reply.Attach(sequence, crc);
            }
        }

        /// <summary>What a host asked for lasts only while it is there, so a pulled cable cannot leave the device stopped.</summary>
        public void ForgetHost()
        {
            _outbox.Reply.Forget();
            _outbox.Health[HealthRecord.HostTimeouts]++;
            _runs.Release();
        }

        private CommandStatus ObeyListener(MessageType type, int[] frame, int length)
        {
            if (type == MessageType.SetClock)
            {
                return SetClock(frame, length);
            }

            // Hosts begin and end with a release, and a listener has nothing of its own to undo.
            return type == MessageType.Release ? CommandStatus.Done : CommandStatus.NotAllowed;
        }

        private CommandStatus Obey(MessageType type, int[] frame, int length)
        {
            switch (type)
            {
                case MessageType.Configure:
                    return Configure(frame, length);
                case MessageType.Table:
                    return _runs.Settings.TakeTablePiece(frame, length);
                case MessageType.Start:
                    return Start(frame, length);
                case MessageType.Replay:
                    return _replay.Take(frame, length - 1);
                case MessageType.Stop:
                    _runs.Stop();
                    return CommandStatus.Done;
                case MessageType.Release:
                    _runs.Release();
                    return CommandStatus.Done;
                case MessageType.SelfTest:
                    _runs.StartSelfTest();
                    return CommandStatus.Done;
                case MessageType.SetClock:
                    return SetClock(frame, length);
                case MessageType.KeepAlive:
                    return CommandStatus.BadLength;
                default:
                    return CommandStatus.UnknownCommand;
            }
        }

        private void Answer(MessageType type, int sequence, CommandStatus status)
        {
            if (status != CommandStatus.Done)
            {
                _outbox.Health[HealthRecord.RefusedCommands]++;
            }

            // A replayed block is answered by its result.
            if (type != MessageType.Replay || status != CommandStatus.Done)
            {
                _outbox.Reply.SetTwoWords(MessageType.Acknowledge, sequence, (int)status);
            }
        }

        private CommandStatus SetClock(int[] frame, int length)
        {
            if (length < 2)
            {
                return CommandStatus.BadLength;
            }

            _outbox.SetClock(((long)frame[Payload + 1] << 24) + frame[Payload]);
            return CommandStatus.Done;
        }

        private CommandStatus Configure(int[] frame, int length)
        {
            CommandStatus status = _runs.Settings.Configure(frame, length);
            if (status == CommandStatus.Done)
            {
                _runs.Stop();
            }

            return status;
        }

        private CommandStatus Start(int[] frame, int length)
        {
            if (length < 1)
            {
                return CommandStatus.BadLength;
            }

            switch (frame[Payload])
            {
                case Protocol.ConverterSource:
                    _runs.StartConverter();
                    return CommandStatus.Done;
                case Protocol.ReplaySource:
                    _runs.StartReplay(length < (int)ReplayForm.Answering ? (ReplayForm)length : ReplayForm.Answering);
                    return CommandStatus.Done;
                default:
                    return CommandStatus.BadSetting;
            }
        }
    }
}
