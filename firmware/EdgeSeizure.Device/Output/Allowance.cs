namespace EdgeSeizure.Device.Output
{
    /// <summary>
    /// Counts bursts against the most that may begin in any hour, in memory that has a limit whatever that number is. Up to
    /// <see cref="Places"/> an hour, each burst has a place of its own. Beyond that, several share one, which is free again an hour
    /// after the last of them: so the count errs only towards less output, and by a sixtieth at most.
    /// </summary>
    internal sealed class Allowance
    {
        public const int Places = 60;

        private const long HourMicroseconds = 3600L * 1000000;

        internal readonly int MostPerHour;

        /// <summary>Bursts that still hold a place. A place is only given up when it is needed, however old it is.</summary>
        internal int Bursts;

        private readonly long[] _freeAt;
        private readonly int _places;
        private readonly int _burstsPerPlace;
        private int _oldest;
        private int _latest;

        public Allowance(int mostPerHour)
        {
            MostPerHour = mostPerHour;
            _burstsPerPlace = (mostPerHour + Places - 1) / Places;
            _places = mostPerHour < Places ? mostPerHour : Places;
            _freeAt = new long[_places];
        }

        public int PlacesInUse => (Bursts + _burstsPerPlace - 1) / _burstsPerPlace;

        /// <summary>The earliest time at which another burst may begin.</summary>
        public long RoomAt => Bursts < MostPerHour ? 0 : _freeAt[_oldest];

        /// <summary>Counts a burst that begins now, which must not be before <see cref="RoomAt"/>.</summary>
        public void Spend(long now)
        {
            if (Bursts == MostPerHour)
            {
                Bursts -= _burstsPerPlace;
                _oldest = (_oldest + 1) % _places;
            }

            _latest = (_oldest + (Bursts / _burstsPerPlace)) % _places;
            _freeAt[_latest] = now + HourMicroseconds;
            Bursts++;
        }

        public void DateLatest(long now) => _freeAt[_latest] = now + HourMicroseconds;

        /// <param name="place">From the oldest.</param>
        public long FreeAt(int place) => _freeAt[(_oldest + place) % _places];

        public void SetFreeAt(int place, long time) => _freeAt[(_oldest + place) % _places] = time;
    }
}
