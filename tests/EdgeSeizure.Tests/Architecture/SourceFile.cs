using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace EdgeSeizure.Tests.Architecture;

/// <summary>The types that a file declares, and the names that it mentions.</summary>
internal sealed class SourceFile
{
    private const string Prefix = "EdgeSeizure.";

    private readonly HashSet<string> _mentioned;
    private readonly string[] _declared, _imported;

    private SourceFile(string path, string top)
    {
        Path = System.IO.Path.GetRelativePath(Repository.PathOf(top), path).Replace('\\', '/');
        Folder = Path[Prefix.Length..Path.LastIndexOf('/')].Replace('/', '.');
        SyntaxNode[] nodes = [.. CSharpSyntaxTree.ParseText(File.ReadAllText(path)).GetRoot().DescendantNodes()];
        BaseNamespaceDeclarationSyntax space = nodes.OfType<BaseNamespaceDeclarationSyntax>().FirstOrDefault();
        Namespace = space?.Name.ToString()[Prefix.Length..] ?? Folder;
        _declared = [.. space?.Members.OfType<BaseTypeDeclarationSyntax>().Select(type => type.Identifier.Text) ?? []];
        _imported = [.. nodes.OfType<UsingDirectiveSyntax>().Select(line => $"{line.Name}")];
        _mentioned = [.. nodes.OfType<SimpleNameSyntax>().Where(IsFirstOfItsChain).Select(name => name.Identifier.Text)];
    }

    public string Path { get; }

    /// <summary>Such as Recordings.Tables.</summary>
    public string Folder { get; }

    public string Namespace { get; }

    public string Project => Folder.Split('.')[0];

    public static IEnumerable<SourceFile> Under(string top) =>
        Directory.EnumerateFiles(Repository.PathOf(top), "*.cs", SearchOption.AllDirectories)
            .Where(path => !path[Repository.Root.Length..].Split('/', '\\').Any(part => part is "obj" or "bin"))
            .Select(path => new SourceFile(path, top));

    public IEnumerable<string> UsedFolders(IEnumerable<SourceFile> all) =>
        all.Where(other => other.Folder != Folder && Uses(other)).Select(other => other.Folder).Distinct();

    private static bool IsFirstOfItsChain(SimpleNameSyntax name) =>
        name.Parent is not MemberAccessExpressionSyntax access || access.Name != name;

    private bool Uses(SourceFile other)
    {
        string name = Prefix + other.Namespace;
        bool isEnclosing = $"{Namespace}.".StartsWith($"{other.Namespace}.", StringComparison.Ordinal);
        return other._declared.Any(type =>
            _imported.Contains($"{name}.{type}") || (_mentioned.Contains(type) && (isEnclosing || _imported.Contains(name))));
    }
}
