using System.Globalization;
using System.Reflection;
using EdgeSeizure.Cli;
using EdgeSeizure.Core;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace EdgeSeizure.Tests.Manual;

[TestClass]
public sealed class LibraryTests
{
    // Stands in for a new project's implicit usings, and keeps the example's lines apart from those of other tests.
    private const string Surroundings = """
        global using System;
        public static class Console
        {
            public static readonly System.Collections.Generic.List<string> Lines = [];
            public static void WriteLine(string line) => Lines.Add(line);
        }
        """;

    [TestMethod]
    public void TheExampleCompilesAgainstThePublicApiAndAlarmsDuringItsRhythm()
    {
        string example = File.ReadAllText(Repository.PathOf("docs/library.md")).Split("```csharp")[1].Split("```")[0];
        Assembly[] references = [typeof(object).Assembly, Assembly.Load("System.Runtime"), typeof(Detector).Assembly];
        var compilation = CSharpCompilation.Create(
            "Example",
            [CSharpSyntaxTree.ParseText(example), CSharpSyntaxTree.ParseText(Surroundings)],
            references.Select(reference => MetadataReference.CreateFromFile(reference.Location)));
        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(image);
        Assert.IsTrue(result.Success, string.Join('\n', result.Diagnostics));

        var program = Assembly.Load(image.ToArray());
        program.EntryPoint.Invoke(null, [Array.Empty<string>()]);

        var lines = (List<string>)program.GetType("Console").GetField("Lines").GetValue(null);
        int[] seconds = [.. lines.Select(line => int.Parse(line.Split(' ')[0], CultureInfo.InvariantCulture))];
        Assert.IsInRange(61, 66, seconds.FirstOrDefault());
        Assert.IsInRange(80, 90, seconds[^1]);
    }

    [TestMethod]
    public void OnlyTheCoreHasPublicTypes()
    {
        string[] others =
            ["Device", "Recordings", "Settings", "Models", "Reference", "Analyses", "Devices", "Emulation", "Generation", "Studies",
                "Reporting"];
        Assembly[] assemblies = [typeof(Tool).Assembly, .. others.Select(name => Assembly.Load($"EdgeSeizure.{name}"))];

        Assert.AreEqual("", string.Join(", ", assemblies.SelectMany(assembly => assembly.GetExportedTypes())));
    }
}
