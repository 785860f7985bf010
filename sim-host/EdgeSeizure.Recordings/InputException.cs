namespace EdgeSeizure.Recordings;

/// <summary>Bad input or usage. The message is one line that names the cause and the cure; the tool exits with 2.</summary>
internal sealed class InputException(string message, Exception? cause = null) : Exception(ShortText.Line(message), cause);
