using Microsoft.Win32.SafeHandles;

namespace EdgeSeizure.Recordings;

/// <summary>Opens a user's file for reading, or says in one line why it cannot be read.</summary>
internal static class InputFile
{
    public static FileStream Open(string path)
    {
        if (Directory.Exists(path))
        {
            throw new InputException($"{path} is a folder; name a file inside it.");
        }

        FileStream stream;
        try
        {
            // Sharing writes lets a file be read while it is still being recorded.
            stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"'{path}' does not exist; check the path.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {path}: {error.Message.TrimEnd('.')}; check its permissions and its drive.", error);
        }

        if (stream.CanSeek && stream.Length > 0)
        {
            return stream;
        }

        string problem = stream.CanSeek ? "is empty; copy or export it again" : "is a pipe or a device; save it to a file first";
        stream.Dispose();
        throw new InputException($"{path} {problem}.");
    }

    /// <param name="kind">What the file should be, such as "a table".</param>
    public static byte[] ReadAll(string path, int mostBytes, string kind, string cure = "check the path")
    {
        using FileStream stream = Open(path);
        if (stream.Length > mostBytes)
        {
            throw new InputException($"{path} is over the limit of {mostBytes >> 20} MB for {kind}; {cure}.");
        }

        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>Fills the buffer. Reads name their position, so several passes can share a file.</summary>
    public static void ReadAt(string path, SafeFileHandle file, long position, Span<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int read = RandomAccess.Read(file, bytes, position);
            if (read == 0)
            {
                throw new InputException($"{path} became shorter while it was being read; try again once nothing is writing to it.");
            }

            position += read;
            bytes = bytes[read..];
        }
    }

    public static InputException Damaged(string path, string cause) => new($"{path} is damaged: {cause}; copy or export it again.");

    /// <summary>The next part of a binary header.</summary>
    public static byte[] ReadHeaderPart(string path, Stream stream, int length)
    {
        if (stream.Length - stream.Position < length)
        {
            throw new InputException($"{path} is cut short inside its header; copy or export it again.");
        }

        byte[] bytes = new byte[length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
