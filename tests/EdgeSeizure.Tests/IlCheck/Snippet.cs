using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace EdgeSeizure.Tests.IlCheck;

/// <summary>A few lines of C#, compiled against nanoFramework's mscorlib as the firmware is, and checked.</summary>
internal static class Snippet
{
    private static readonly MetadataReference Mscorlib = MetadataReference.CreateFromImage(FirmwareImage.Mscorlib);

    /// <param name="members">The body of a class named Loop.</param>
    public static List<Finding> Check(string members, params string[] roots)
    {
        var compilation = CSharpCompilation.Create(
            "Snippet",
            [CSharpSyntaxTree.ParseText($"using System; unsafe class Loop {{ {members} }}")],
            [Mscorlib],
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, allowUnsafe: true));
        using var assembly = new MemoryStream();
        EmitResult result = compilation.Emit(assembly, options: new EmitOptions(runtimeMetadataVersion: "v4.0.30319"));
        Assert.IsTrue(result.Success, string.Join('\n', result.Diagnostics));
        using var image = new FirmwareImage([assembly.ToArray()]);
        return FirmwareCheck.Run(image, roots);
    }
}
