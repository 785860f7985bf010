using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Device.Converter
{
    /// <summary>
    /// Driver for the ADS1299 and its 4- and 6-channel versions, at 250 samples/s. Call <see cref="PowerUp"/> once, then
    /// <see cref="Start"/>, and that again after any fault. Nothing allocates after the constructor.
    /// </summary>
    internal sealed partial class Ads1299
    {
        public const int MaxChannels = 8;
        public const int SamplePeriodMicroseconds = 4000;

        /// <summary>From the start of conversions to the first DRDY, while the chip's decimation filter fills.</summary>
        public const int FirstSampleMicroseconds = 4 * SamplePeriodMicroseconds;

        public const int ReferenceSettlingMicroseconds = 150000;

        // The chip asks for 2^18, 2, 18 and 4 of its 488 ns clocks; these allow for an oscillator that runs 5 % slow.
        private const int PowerUpMicroseconds = 135000;
        private const int ResetPulseMicroseconds = 2;
        private const int AfterResetMicroseconds = 10;
        private const int AfterCommandMicroseconds = 3;

        private const int IdPartBits = 0x1F;
        private const int IdFourChannels = 0x1C;
        private const int IdEightChannels = 0x1E;
        private const int IdAds1294 = 0x10;
        private const int IdAds1298 = 0x12;

        /// <summary>The register at the last fault, and below it what it should have held and what it read as.</summary>
        public Ads1299Register FaultRegister;
        public int FaultExpected;
        public int FaultValue;

        /// <summary>4, 6 or 8 once the part has been identified.</summary>
        public int PartChannels;

        private readonly ISpiBus _bus;
        private readonly IConverterPins _pins;
        private readonly IClock _clock;
        private readonly ushort[] _command = new ushort[1];
        private readonly ushort[] _commandReply = new ushort[1];
        private readonly ushort[] _request = new ushort[3];
        private readonly ushort[] _reply = new ushort[3];
        private int _channels;
        private int _config3;

        public Ads1299(ISpiBus bus, IConverterPins pins, IClock clock)
        {
            _bus = bus;
            _pins = pins;
            _clock = clock;
            _frameRequest[0] = (ushort)Ads1299Command.ReadData;
        }

        /// <summary>Releases the control lines and waits 135 ms for a chip that has just been given power.</summary>
        public void PowerUp()
        {
            // START stays low for good: only then do the START and STOP commands rule, the same on every board.
            _pins.SetStart(false);
            _pins.SetPowerDown(false);
            _pins.SetReset(false);
            _clock.Wait(PowerUpMicroseconds);
        }

        /// <summary>Configures the chip, waits 150 ms for its reference and starts it. A fault returns without the wait.</summary>
        public Ads1299Status Start(Ads1299Settings settings)
        {
            Ads1299Status status = Configure(settings);
            if (status == Ads1299Status.Ok)
            {
                _clock.Wait(ReferenceSettlingMicroseconds);
                StartConversions();
            }

            return status;
        }

        /// <summary>
        /// Resets the chip from any state, identifies it and writes its registers. A caller that cannot block uses this, lets
        /// <see cref="ReferenceSettlingMicroseconds"/> pass, and calls <see cref="StartConversions"/>.
        /// </summary>
        public Ads1299Status Configure(Ads1299Settings settings)
        {
            if (!settings.IsValid())
            {
                return Ads1299Status.InvalidSettings;
            }

            Reset();
            Ads1299Status status = Identify(settings.Channels);
            if (status != Ads1299Status.Ok)
            {
                return status;
            }

            _channels = settings.Channels;
            _config3 = Ads1299RegisterValues.For(Ads1299Register.Config3, settings);
            SenseLeads(
                Ads1299RegisterValues.For(Ads1299Register.LeadOffSensePositive, settings),
                Ads1299RegisterValues.For(Ads1299Register.LeadOffSenseNegative, settings));
            bool written = Write(Ads1299Register.Config1, Ads1299Register.Channel1 + (PartChannels - 1), settings)
                && Write(Ads1299Register.BiasSensePositive, Ads1299Register.LeadOffSenseNegative, settings)
                && Write(Ads1299Register.Misc1, Ads1299Register.Misc1, settings)
                && Write(Ads1299Register.Config4, Ads1299Register.Config4, settings);
            return written ? Ads1299Status.Ok : Ads1299Status.ReadBackMismatch;
        }

        public void StartConversions()
        {
            Send(Ads1299Command.Start, AfterCommandMicroseconds);
        }

        public void StopConversions()
        {
            Send(Ads1299Command.Stop, AfterCommandMicroseconds);
        }

        /// <summary>
        /// Reads one register to see that the chip is still configured. Any transfer raises DRDY, so call it just after a frame.
        /// </summary>
        public Ads1299Status CheckConfiguration()
        {
            // A chip that has reset is in continuous mode and deaf to RREG, hence SDATAC; its padding byte is the wait that it needs.
            Exchange((int)Ads1299Command.StopContinuousRead, (int)Ads1299Command.ReadRegisters | (int)Ads1299Register.Config3);
            int value = _reply[2] & 0xFF;
            int configured = value & Ads1299RegisterValues.WritableBits(Ads1299Register.Config3);
            if (configured == _config3 && configured != 0)
            {
                return Ads1299Status.Ok;
            }

            RecordFault(Ads1299Register.Config3, _config3, value);
            if (IsIdleLine(value))
            {
                return Ads1299Status.NoAnswer;
            }

            return configured == Ads1299RegisterValues.Config3AfterReset ? Ads1299Status.ChipWasReset : Ads1299Status.ReadBackMismatch;
        }

        private static bool IsIdleLine(int value)
        {
            return value == 0x00 || value == 0xFF;
        }

        private void Reset()
        {
            // The pin works in any state of the chip, and the command on a board without the pin.
            _pins.SetReset(true);
            _clock.Wait(ResetPulseMicroseconds);
            _pins.SetReset(false);
            _clock.Wait(AfterResetMicroseconds);
            Send(Ads1299Command.Reset, AfterResetMicroseconds);
            Send(Ads1299Command.StopContinuousRead, AfterCommandMicroseconds);
        }

        private Ads1299Status Identify(int channelsNeeded)
        {
            // RREG of three registers from ID is 20 02. Swapped, that is WAKEUP and RREG of ID alone: harmless, and the ID
            // still lands in the same place. So CONFIG1, beside it, tells the byte order.
            const int readThree = (int)Ads1299Command.ReadRegisters | (2 << 8);
            const int readThreeSwapped = ((int)Ads1299Command.ReadRegisters << 8) | 2;

            Exchange(readThree, 0);
            int id = _reply[1] & 0xFF;
            int config1 = _reply[1] >> 8;
            int part = id & IdPartBits;
            if (part < IdFourChannels || part > IdEightChannels)
            {
                RecordFault(Ads1299Register.Id, IdEightChannels, id);
                if (IsIdleLine(id))
                {
                    return Ads1299Status.NoAnswer;
                }

                return part >= IdAds1294 && part <= IdAds1298 ? Ads1299Status.Ads1298Family : Ads1299Status.UnknownId;
            }

            if (config1 != Ads1299RegisterValues.Config1)
            {
                RecordFault(Ads1299Register.Config1, Ads1299RegisterValues.Config1, config1);
                Exchange(readThreeSwapped, 0);
                return _reply[1] == ((id << 8) | Ads1299RegisterValues.Config1)
                    ? Ads1299Status.BytesSwapped
                    : Ads1299Status.ReadBackMismatch;
            }

            PartChannels = 4 + (2 * (part - IdFourChannels));
            if (PartChannels < channelsNeeded)
            {
                RecordFault(Ads1299Register.Id, IdEightChannels, id);
                return Ads1299Status.TooFewChannels;
            }

            return Ads1299Status.Ok;
        }

        private bool Write(Ads1299Register first, Ads1299Register last, Ads1299Settings settings)
        {
            for (Ads1299Register register = first; register <= last; register++)
            {
                int value = Ads1299RegisterValues.For(register, settings);
                Exchange((int)Ads1299Command.WriteRegisters | (int)register, value);
                Exchange((int)Ads1299Command.ReadRegisters | (int)register, 0);
                int readBack = _reply[1] & 0xFF;
                if ((readBack & Ads1299RegisterValues.WritableBits(register)) != value)
                {
                    RecordFault(register, value, readBack);
                    return false;
                }
            }

            return true;
        }

        private void Send(Ads1299Command command, int waitMicroseconds)
        {
            // The padding goes first, so that the bus is still while the chip carries the command out.
            _command[0] = (ushort)((int)command << 8);
            _bus.Transfer(_command, _commandReply);
            _clock.Wait(waitMicroseconds);
        }

        /// <summary>Sends two words and a word of zeros; the answer is in <see cref="_reply"/>.</summary>
        private void Exchange(int firstWord, int secondWord)
        {
            _request[0] = (ushort)firstWord;
            _request[1] = (ushort)secondWord;
            _bus.Transfer(_request, _reply);
        }

        private void RecordFault(Ads1299Register register, int expected, int value)
        {
            FaultRegister = register;
            FaultExpected = expected;
            FaultValue = value;
        }
    }
}
