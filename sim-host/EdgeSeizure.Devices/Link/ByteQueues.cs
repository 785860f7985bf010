namespace EdgeSeizure.Devices.Link;

internal static class ByteQueues
{
    /// <returns>How many bytes there were room for, or were waiting if fewer.</returns>
    public static int DequeueInto(this Queue<byte> queue, Span<byte> destination)
    {
        int count = Math.Min(destination.Length, queue.Count);
        for (int index = 0; index < count; index++)
        {
            destination[index] = queue.Dequeue();
        }

        return count;
    }
}
