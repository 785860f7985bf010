using EdgeSeizure.Recordings;

namespace EdgeSeizure.Models.Head;

/// <param name="DistanceMm">From the patch's first triangle, over the surface.</param>
internal readonly record struct PatchTriangle(int Index, double DistanceMm);

internal static class Patch
{
    /// <summary>
    /// The triangles round the one nearest to a point, nearest first, until they cover the area. A smaller patch is therefore
    /// the start of a larger one.
    /// </summary>
    public static IReadOnlyList<PatchTriangle> Grow(TriangleMesh mesh, Point3 near, double areaMm2)
    {
        if (!(areaMm2 > 0))
        {
            throw new InputException("A patch needs an area; give one above 0.");
        }

        // Steps between triangles that share a corner, not only an edge, offer twelve directions and so keep the patch round.
        ILookup<int, int> atVertex = mesh.TrianglesAtVertex;
        var patch = new List<PatchTriangle>();
        bool[] taken = new bool[mesh.Count];
        var frontier = new PriorityQueue<int, double>([(mesh.Nearest(near), 0)]);
        double coveredMm2 = 0;
        while (frontier.TryDequeue(out int index, out double distanceMm))
        {
            if (taken[index])
            {
                continue;
            }

            taken[index] = true;
            patch.Add(new PatchTriangle(index, distanceMm));
            coveredMm2 += mesh.AreaMm2(index);
            if (coveredMm2 >= areaMm2)
            {
                return patch;
            }

            (int a, int b, int c) = mesh.Triangles[index];
            foreach (int next in atVertex[a].Concat(atVertex[b]).Concat(atVertex[c]).Where(next => !taken[next]))
            {
                frontier.Enqueue(next, distanceMm + mesh.Centre(index).DistanceTo(mesh.Centre(next)));
            }
        }

        throw new InputException(
            FormattableString.Invariant($"The surface at {near} has only {coveredMm2 / 100:0.#} cm²; ask for a smaller patch."));
    }
}
