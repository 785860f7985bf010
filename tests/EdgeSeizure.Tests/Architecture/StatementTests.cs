using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace EdgeSeizure.Tests.Architecture;

[TestClass]
public sealed class StatementTests
{
    [TestMethod]
    public void NoAssignmentInTheFirmwareHidesInAnExpression()
    {
        string[] paths = [.. SourceFile.Under("firmware").Select(file => Repository.PathOf($"firmware/{file.Path}"))];

        Assert.IsGreaterThan(50, paths.Length);
        Assert.AreEqual("", string.Join('\n', paths.SelectMany(path => Hidden(File.ReadAllText(path)).Select(text => $"{path}: {text}"))));
    }

    [TestMethod]
    [DataRow("if (a = !a) { }")]
    [DataRow("Use(a = b);")]
    [DataRow("a = b = 0;")]
    [DataRow("a[i++] = 0;")]
    public void AHiddenAssignmentIsFound(string statement) => Assert.HasCount(1, Hidden(statement));

    private static string[] Hidden(string source) =>
    [
        .. from node in CSharpSyntaxTree.ParseText(source).GetRoot().DescendantNodes()
           where node is AssignmentExpressionSyntax || node.Kind() is SyntaxKind.PreIncrementExpression
               or SyntaxKind.PreDecrementExpression or SyntaxKind.PostIncrementExpression or SyntaxKind.PostDecrementExpression
           where node.Parent is not (ExpressionStatementSyntax or ForStatementSyntax or InitializerExpressionSyntax
               or ArrowExpressionClauseSyntax)
           select node.ToString(),
    ];
}
