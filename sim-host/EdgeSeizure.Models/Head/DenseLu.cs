using System.Numerics.Tensors;

namespace EdgeSeizure.Models.Head;

/// <summary>LU factors with partial pivoting, in panels and on every core, as thousands of unknowns need.</summary>
internal sealed class DenseLu
{
    private const int PanelWidth = 32;

    private readonly double[][] _rows;
    private readonly int[] _order;

    /// <param name="rows">A square matrix, which is overwritten.</param>
    public DenseLu(double[][] rows, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        _rows = rows;
        _order = [.. Enumerable.Range(0, rows.Length)];
        for (int first = 0; first < rows.Length; first += PanelWidth)
        {
            int end = Math.Min(first + PanelWidth, rows.Length);
            FactorPanel(first, end);
            for (int row = first; row < end; row++)
            {
                Eliminate(row, first, end);
            }

            ParallelSteps.Run(rows.Length - end, below => Eliminate(end + below, first, end), null, cancellation);
            progress?.Invoke(1 - Math.Pow(1 - (end / (double)rows.Length), 3));
        }
    }

    /// <summary>The x for which x A = <paramref name="right"/>.</summary>
    public double[] SolveTransposed(ReadOnlySpan<double> right)
    {
        double[] work = right.ToArray();
        for (int row = 0; row < work.Length; row++)
        {
            work[row] /= _rows[row][row];
            Subtract(work, work[row], _rows[row], (row + 1)..);
        }

        double[] solution = new double[work.Length];
        for (int row = work.Length - 1; row >= 0; row--)
        {
            solution[_order[row]] = work[row];
            Subtract(work, work[row], _rows[row], ..row);
        }

        return solution;
    }

    private static void Subtract(double[] from, double factor, double[] row, Range columns) =>
        TensorPrimitives.MultiplyAdd(row.AsSpan(columns), -factor, from.AsSpan(columns), from.AsSpan(columns));

    private void FactorPanel(int first, int end)
    {
        for (int column = first; column < end; column++)
        {
            int pivot = Enumerable.Range(column, _rows.Length - column).MaxBy(row => Math.Abs(_rows[row][column]));
            (_rows[column], _rows[pivot]) = (_rows[pivot], _rows[column]);
            (_order[column], _order[pivot]) = (_order[pivot], _order[column]);
            foreach (double[] row in _rows.AsSpan(column + 1))
            {
                row[column] /= _rows[column][column];
                Subtract(row, row[column], _rows[column], (column + 1)..end);
            }
        }
    }

    private void Eliminate(int row, int first, int end)
    {
        for (int pivot = first; pivot < Math.Min(row, end); pivot++)
        {
            Subtract(_rows[row], _rows[row][pivot], _rows[pivot], end..);
        }
    }
}
