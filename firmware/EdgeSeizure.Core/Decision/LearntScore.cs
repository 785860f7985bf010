namespace EdgeSeizure.Core.Decision
{
    /// <summary>One channel's score under a <see cref="DecisionTable"/>, worked out a few trees at a time.</summary>
    /// <remarks>Formats: Q12, under 2^21. A quarter is one unit of log odds, and 1 is the default threshold. Overflow: none.</remarks>
    internal sealed class LearntScore
    {
        public const int Steps = (DecisionTable.MostTrees + TreesPerStep - 1) / TreesPerStep;

        private const int TreesPerStep = 3;

        internal readonly LearntInputs Inputs = new LearntInputs();
        internal int ScoreQ12;

        private short[] _table;
        private int _next, _end;

        public void Reset(short[] table)
        {
            _table = table;
            ScoreQ12 = 0;
            Inputs.Forget();
        }

        public void Begin()
        {
            ScoreQ12 = _table[DecisionTable.BiasAt];
            _next = DecisionTable.TreesAt;
            _end = DecisionTable.Length(_table);
        }

        public void Step()
        {
            int from = _next;
            int to = from + (TreesPerStep * DecisionTable.TreeEntries);
            _next = to < _end ? to : _end;
            ScoreQ12 += DecisionTable.Weigh(_table, from, _next, Inputs.ValuesQ12);
        }
    }
}
