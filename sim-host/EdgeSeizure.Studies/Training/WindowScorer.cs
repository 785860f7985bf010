using EdgeSeizure.Core.Decision;
using EdgeSeizure.Devices.Boards;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Studies.Training;

/// <summary>Scores spooled windows with the firmware's own code.</summary>
internal sealed class WindowScorer(LearntDecision decision)
{
    private readonly short[] _table = FirmwareSettings.Table(decision);
    private readonly int[] _inputsQ12 = new int[LearntDecision.InputCount];

    public int ScoreQ12(in SpooledWindow window)
    {
        for (int input = 0; input < _inputsQ12.Length; input++)
        {
            _inputsQ12[input] = window.InputsQ12[input];
        }

        return decision.BiasQ12 + DecisionTable.Weigh(_table, DecisionTable.TreesAt, _table.Length, _inputsQ12);
    }
}
