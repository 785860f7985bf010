using System.Text;

namespace EdgeSeizure.Recordings.Formats.Text;

/// <param name="Number">Counted from 1, as an editor shows it.</param>
internal sealed record TextLine(long Number, string Text);

/// <summary>One pass over the lines of a text file that are not empty, with a look at the first few beforehand.</summary>
internal sealed class TextLines : IDisposable
{
    private const int HeadLines = 300, HeadLetters = 1 << 20, BufferLetters = 1 << 14;

    private readonly OpenRequest _request;
    private readonly FileStream _stream;
    private readonly StreamReader _reader;
    private readonly List<TextLine> _head = [];
    private readonly char[] _buffer = new char[BufferLetters];
    private readonly StringBuilder _line = new();
    private int _start;
    private int _end;
    private bool _afterReturn;
    private long _number;

    public TextLines(OpenRequest request, FileStream stream)
    {
        (_request, _stream, _reader) = (request, stream, TextDecoding.Open(stream));
        for (int letters = 0; _head.Count < HeadLines && letters < HeadLetters && Next() is { } line; letters += line.Text.Length)
        {
            _head.Add(line.Text.Contains('\0') ? throw KnownFormats.Unknown(request.Path) : line);
        }
    }

    public IReadOnlyList<TextLine> Head => _head;

    public bool IsLegacy => _reader.CurrentEncoding == TextDecoding.Western;

    /// <summary>Every line from the one with this number on. The last is flagged, since it may have been cut.</summary>
    public IEnumerable<(TextLine Line, bool IsLast)> From(long number)
    {
        var head = new Queue<TextLine>(_head.Where(line => line.Number >= number));
        for (TextLine? line = Take(), next; line is not null; line = next)
        {
            next = Take();
            yield return (line, next is null);
        }

        TextLine? Take() => head.TryDequeue(out TextLine? first) ? first : Next();
    }

    public InputException Error(TextLine line, string causeAndCure) => new($"{_request.Path}, line {line.Number}: {causeAndCure}.");

    public void Dispose() => _reader.Dispose();

    private TextLine? Next()
    {
        while (ReadLine() is { } text)
        {
            _number++;

            // A spreadsheet saves an empty row as its separators. Old DOS programs end a file with Ctrl-Z.
            if (!text.AsSpan().TrimStart(" \t,;\u001a\0").IsEmpty)
            {
                return new TextLine(_number, text);
            }
        }

        return null;
    }

    // StreamReader.ReadLine would hold a line of any length.
    private string? ReadLine()
    {
        _line.Clear();
        while (true)
        {
            if (_start == _end)
            {
                (_start, _end) = (0, _reader.Read(_buffer));
                _request.Progress?.Report((double)_stream.Position / _stream.Length);
                if (_end == 0)
                {
                    return _line.Length > 0 ? _line.ToString() : null;
                }
            }

            _start += _afterReturn && _buffer[_start] == '\n' ? 1 : 0;
            ReadOnlySpan<char> rest = _buffer.AsSpan(_start.._end);
            int length = rest.IndexOfAny('\r', '\n');
            _line.Append(length < 0 ? rest : rest[..length]);
            if (_line.Length > RecordingLimits.MaxLineLetters)
            {
                throw rest.Contains('\0') ? KnownFormats.Unknown(_request.Path) : new InputException(
                    $"{_request.Path}, line {_number + 1}: over the limit of {RecordingLimits.MaxLineLetters} characters; "
                    + "put one sample on each line.");
            }

            _afterReturn = length >= 0 && rest[length] == '\r';
            _start = length < 0 ? _end : _start + length + 1;
            if (length >= 0)
            {
                return _line.ToString();
            }
        }
    }
}
