using EdgeSeizure.Core.Decision;

namespace EdgeSeizure.Tests.Core;

[TestClass]
public sealed class DecisionTableTests
{
    private const int FirstAnswer = 2 * DecisionTable.Depth;

    // The exported C does not check an array's bounds, so this is its only guard on the index.
    [TestMethod]
    [DataRow(-1, false)]
    [DataRow(0, true)]
    [DataRow(LearntInputs.Count - 1, true)]
    [DataRow(LearntInputs.Count, false)]
    public void EveryQuestionMustNameAnInputAndOtherEntriesMayHoldAnything(int entry, bool isInput)
    {
        short[] table = MadeTable.Of(trees: 3);

        for (int place = DecisionTable.TreesAt; place < table.Length; place++)
        {
            int inTree = (place - DecisionTable.TreesAt) % DecisionTable.TreeEntries;
            bool namesInput = inTree < FirstAnswer && inTree % 2 == 0;
            Assert.AreEqual(isInput || !namesInput, DecisionTable.IsValid(table.With(place, entry)), $"At {place}");
        }
    }

    [TestMethod]
    [DataRow(DecisionTable.FormatAt, DecisionTable.Format - 1, false)]
    [DataRow(DecisionTable.FormatAt, DecisionTable.Format + 1, false)]
    [DataRow(DecisionTable.TreeCountAt, -1, false)]
    [DataRow(DecisionTable.TreeCountAt, 0, true)]
    [DataRow(DecisionTable.TreeCountAt, DecisionTable.MostTrees, true)]
    [DataRow(DecisionTable.TreeCountAt, DecisionTable.MostTrees + 1, false)]
    [DataRow(DecisionTable.MostStepAt, 0, false)]
    [DataRow(DecisionTable.MostStepAt, 1, true)]
    [DataRow(DecisionTable.MostStepAt, AlarmDecision.QuickStep, true)]
    [DataRow(DecisionTable.MostStepAt, AlarmDecision.QuickStep + 1, false)]
    public void TheHeaderIsHeldToItsRanges(int place, int entry, bool isValid)
    {
        short[] roomy = MadeTable.Of(DecisionTable.MostTrees + 1).With(DecisionTable.TreeCountAt, 1);

        Assert.AreEqual(isValid, DecisionTable.IsValid(roomy.With(place, entry)));
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(2)]
    public void ATableThatIsCutShortIsRefused(int trees)
    {
        short[] table = MadeTable.Of(trees);

        Assert.IsTrue(DecisionTable.IsValid(table));
        Assert.IsFalse(Enumerable.Range(0, table.Length).Any(length => DecisionTable.IsValid(table[..length])));
    }

    [TestMethod]
    public void EachTreeAddsTheAnswerThatItsQuestionsSpellFromTheHighBitDown()
    {
        var random = new Random(1);
        short[] table = MadeTable.Of(trees: 2);
        int[] treesAt = [DecisionTable.TreesAt, DecisionTable.TreesAt + DecisionTable.TreeEntries];
        for (int place = DecisionTable.TreesAt; place < table.Length; place++)
        {
            // Small thresholds make ties common, and a tie is a no.
            int inTree = (place - DecisionTable.TreesAt) % DecisionTable.TreeEntries;
            table[place] = (short)(inTree >= FirstAnswer ? random.Next(-9999, 9999) : inTree % 2 == 0 ? inTree + 5 : random.Next(-1, 2));
        }

        for (int trial = 0; trial < 200; trial++)
        {
            int[] inputs = random.GetItems([-2, -1, 0, 1, 2], LearntInputs.Count);
            int expected = treesAt.Sum(at => table[at + FirstAnswer + Leaf(table[at..(at + FirstAnswer)], inputs)]);

            Assert.AreEqual(expected, DecisionTable.Weigh(table, DecisionTable.TreesAt, table.Length, inputs));
        }
    }

    private static int Leaf(short[] questions, int[] inputs) =>
        questions.Chunk(2).Aggregate(0, (leaf, question) => (2 * leaf) + (inputs[question[0]] > question[1] ? 1 : 0));
}
