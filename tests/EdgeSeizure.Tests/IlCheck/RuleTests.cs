namespace EdgeSeizure.Tests.IlCheck;

/// <summary>Each rule against code that breaks it, and against the nearest code that does not.</summary>
[TestClass]
public sealed class RuleTests
{
    private const string Pair = "struct Pair { public int A, B; } Pair _one, _two; Pair[] _pairs; ";

    [TestMethod]
    [DataRow(nameof(Rule.Generics), "class Box<T> { }")]
    [DataRow(nameof(Rule.Generics), "void F<T>() { }")]
    [DataRow(nameof(Rule.Generics), "Func<int> _f;")]
    [DataRow(nameof(Rule.Generics), "bool F(object o) => o is Func<int>[];")]
    [DataRow(nameof(Rule.StackAllocation), "int F(int n) { int* p = stackalloc int[n]; return p[1]; }")]
    [DataRow(nameof(Rule.InterfaceBody), "interface IPort { int F() => 1; }")]
    [DataRow(nameof(Rule.MultiDimensionalArray), "int[,] _grid;")]
    [DataRow(nameof(Rule.MultiDimensionalArray), "object F() => new int[2, 2];")]
    [DataRow(nameof(Rule.Pointer), "int F(int* p) => *p;")]
    [DataRow(nameof(Rule.Pointer), "int F(int[] a) { fixed (int* p = a) { return *p; } }")]
    [DataRow(nameof(Rule.CheckedArithmetic), "int F(int a) => checked(a + 1);")]
    [DataRow(nameof(Rule.CheckedArithmetic), "int F(long a) => checked((int)a);")]
    [DataRow(nameof(Rule.FloatingPoint), "float[] _gains;")]
    [DataRow(nameof(Rule.FloatingPoint), "int F(int a) => (int)(a * 0.5);")]
    [DataRow(nameof(Rule.UnsignedStorage), "uint[] _words;")]
    [DataRow(nameof(Rule.UnsignedStorage), "int F(uint u) => (int)u >> 2;")]
    [DataRow(nameof(Rule.UnsignedStorage), "int F(int n) { ulong sum = 0; while (n-- > 0) { sum += 3; } return (int)sum; }")]
    [DataRow(nameof(Rule.UnsignedStorage), "enum Wide : uint { A }")]
    public void AConstructIsRefusedAnywhere(string rule, string members) =>
        Assert.Contains(Enum.Parse<Rule>(rule), Snippet.Check(members).Select(finding => finding.Rule));

    [TestMethod]
    [DataRow("long F(byte b) => ((long)b - 17) >> 2;", "shr")]
    [DataRow("long F(long n) => ((1L << 31) + n) >> 32;", "shr")]
    [DataRow("long F(ushort u) => -(long)u % 5;", "rem")]
    [DataRow("long F(long n) => (int)(uint)n;", "conv.i8")]
    [DataRow("long F(bool c, byte b, long n) => ((c ? n : b) - 17) >> 2;", "shr")]
    [DataRow("long F(bool c, byte b, long n) => ((c ? b : n) - 17) >> 2;", "shr")]
    [DataRow("long F(string s) => ((long)ulong.Parse(s) - 1) >> 2;", "shr")]
    [DataRow("long _n; void F(byte b) { try { _n++; } catch { _n = ((long)b - 17) >> 2; } }", "shr")]
    [DataRow("long F(byte b) => b;", "ret")]
    [DataRow("void G(long n, int m) { } void F(byte b) => G(b, 1);", "call")]
    [DataRow("void F(byte b, out long n) => n = b;", "stind.i8")]
    [DataRow("long F(byte b, long n) { n = b; return n >> 1; }", "starg")]
    public void AnUnsignedTagIsFollowedToWhereItDoesHarm(string members, string instruction) =>
        AssertOnly(Rule.UnsignedTag, $"reaches {instruction}", Snippet.Check(members));

    [TestMethod]
    [DataRow("static class A { public static int X = B.Y; } static class B { public static int Y = 1; }")]
    [DataRow("static class A { public static int X = F(); static int F() => B.G(); } "
        + "static class B { static int Y = 1; public static int G() => Y; }")]
    [DataRow(
        "interface I { int G(); } static class A { static int X = ((I)new B()).G(); } class B : I { static int Y = 1; int I.G() => Y; }")]
    [DataRow("static class A { static int X = B.Y; } static class B { public static int Y; } static class C { static C() { B.Y = 1; } }")]
    public void AStaticConstructorMayNotDependOnAnother(string members) =>
        AssertOnly(Rule.StaticConstructorOrder, "A..cctor: uses B.Y", Snippet.Check(members));

    [TestMethod]
    [DataRow("object Run() => new object();", "newobj")]
    [DataRow("int[] Run() => new int[1];", "newarr")]
    [DataRow("object Run(int n) => n;", "box")]
    [DataRow("string Run() => \"text\";", "ldstr")]
    [DataRow("string Run(int n) => n.ToString();", "Int32::ToString")]
    [DataRow("delegate void Step(); Step _step; void Run() => _step();", "Invoke")]
    [DataRow(Pair + "int Run(int n) { Pair p; p.A = p.B = n; return p.A + p.B; }", "a local of struct")]
    [DataRow(Pair + "void Run() => _one = _two;", "ldfld")]
    [DataRow(Pair + "void Run() => _pairs[0] = _pairs[1];", "ldelem")]
    [DataRow(Pair + "void Run(ref Pair a, ref Pair b) => a = b;", "ldobj")]
    [DataRow(Pair + "int Run(Pair p) => p.A;", "an argument of struct")]
    [DataRow(Pair + "Pair Run() => _one;", "a result of struct")]
    [DataRow("void Run() => F(); void F() => G(); object G() => new int[1];", "Loop.Run > Loop.F > Loop.G")]
    [DataRow("interface I { object F(); } class A : I { object I.F() => 1; } void Run(I i) => i.F();", "Loop.Run > A.")]
    [DataRow(
        "interface I { object F(); } class A { public object F() => 1; } class B : A, I { } void Run(I i) => i.F();", "Loop.Run > A.F")]
    [DataRow(
        "class A { public virtual object F() => null; } class B : A { public override object F() => 1; } void Run(A a) => a.F();", "B.F")]
    [DataRow("object _o; void Run(bool bad) { _o = new int[1]; if (bad) { throw new Exception(); } }", "newarr")]
    [DataRow("object _o; void Run(int n) { while (n-- > 0) { _o = new int[1]; } throw new Exception(); }", "newarr")]
    [DataRow("void Run() { try { throw new Exception(); } catch { } }", "newobj")]
    [DataRow("void Renamed() { }", "this root does not exist")]
    public void ThePerSamplePathMayNotAllocate(string members, string cause) =>
        AssertOnly(Rule.Allocation, cause, Snippet.Check(members, "Loop.Run"));

    [TestMethod]
    [DataRow("long Run(byte b) => ((long)(int)b - 17) >> 2;")]
    [DataRow("long Run(long n) => (n + (1L << 31)) >> 32;")]
    [DataRow("long _n; long Run(byte b) { _n = b; return (_n - 17) >> 2; }")]
    [DataRow("int Run(byte[] a, ushort u) => a.Length == 0 ? (u - 17) >> 2 : (a.Length - a[0]) % 3;")]
    [DataRow("const double Hertz = 250; int[][] _rows; int Run() => (int)(Hertz / 2) + _rows[0][0];")]
    [DataRow("static class A { static int X = B.G() + B.Z; } "
        + "static class B { static int Y = 1; public const int Z = 1; public static int G() => 2; } void Run() { }")]
    [DataRow("int[] _a = new int[4]; void Run() => Array.Copy(_a, 1, _a, 0, 3); string Name() => \"start-up\";")]
    [DataRow(Pair + "enum Mode { A } int Run(Mode mode) => F(ref _pairs[0]) + _one.A; int F(ref Pair p) => p.B;")]
    [DataRow("int Run(int n) => n > 0 ? n : throw new Exception((n < 0 ? \"low \" : \"zero \") + n.ToString());")]
    public void TheSafeFormPasses(string members) => Assert.AreEqual("", string.Join('\n', Snippet.Check(members, "Loop.Run")));

    private static void AssertOnly(Rule rule, string text, List<Finding> findings)
    {
        string report = string.Join('\n', findings);
        Assert.Contains(text, report);
        Assert.IsTrue(findings.All(finding => finding.Rule == rule), report);
    }
}
