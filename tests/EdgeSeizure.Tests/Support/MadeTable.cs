using EdgeSeizure.Core.Decision;

namespace EdgeSeizure.Tests.Support;

/// <summary>Learnt decisions that are valid and mean nothing.</summary>
internal static class MadeTable
{
    /// <param name="bias">Tells one table from another.</param>
    public static short[] Of(int trees, short bias = 0)
    {
        short[] table = new short[DecisionTable.TreesAt + (trees * DecisionTable.TreeEntries)];
        table[DecisionTable.FormatAt] = DecisionTable.Format;
        table[DecisionTable.TreeCountAt] = (short)trees;
        table[DecisionTable.MostStepAt] = 1;
        table[DecisionTable.BiasAt] = bias;
        return table;
    }

    public static short[] With(this short[] table, int place, int entry)
    {
        short[] changed = [.. table];
        changed[place] = (short)entry;
        return changed;
    }
}
