namespace EdgeSeizure.Recordings.Output;

/// <summary>Replaces several files. Old ones are only set aside until the end, so that a failure can put them all back.</summary>
internal sealed class UndoableRenames
{
    private readonly Stack<(string From, string To)> _done = new();
    private readonly List<string> _setAside = [];

    public void Remove(string path)
    {
        if (File.Exists(path))
        {
            _setAside.Add(OutputFile.TemporaryBeside(path));
            Move(path, _setAside[^1], path);
        }
    }

    public void Replace(string path, string temporaryPath)
    {
        Remove(path);
        Move(temporaryPath, path, path);
    }

    public void Finish() => _setAside.ForEach(File.Delete);

    private void Move(string from, string to, string userPath)
    {
        try
        {
            File.Move(from, to);
            _done.Push((from, to));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            while (_done.TryPop(out (string From, string To) move))
            {
                File.Move(move.To, move.From);
            }

            throw OutputFile.CannotWrite(userPath, error);
        }
    }
}
