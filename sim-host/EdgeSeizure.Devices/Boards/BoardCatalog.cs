using System.Reflection;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Devices.Boards;

/// <summary>The boards that come with the tool, and the way to a user's own.</summary>
internal static class BoardCatalog
{
    private const string ResourcePrefix = "boards/";

    public static IReadOnlyList<Board> BuiltIn { get; } = ReadBuiltIn(typeof(BoardCatalog).Assembly);

    /// <summary>A built-in board by its name in any letter case, or else a file by its path.</summary>
    public static Board Find(string nameOrPath)
    {
        if (BuiltIn.FirstOrDefault(board => board.Name.Equals(nameOrPath, StringComparison.OrdinalIgnoreCase)) is { } builtIn)
        {
            return builtIn;
        }

        if (!Path.Exists(nameOrPath))
        {
            string names = string.Join(", ", BuiltIn.Select(board => board.Name));
            throw new InputException($"'{nameOrPath}' is neither a board nor a file; choose from {names}, or check the path.");
        }

        using FileStream stream = InputFile.Open(nameOrPath);
        return BoardFile.Read(stream, nameOrPath);
    }

    private static Board[] ReadBuiltIn(Assembly assembly) =>
    [
        .. assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(name => BoardFile.Read(assembly.GetManifestResourceStream(name)!, name)),
    ];
}
