using CsCheck;

namespace EdgeSeizure.Tests.Support;

/// <summary>Runs a property on the same generated cases every time. CsCheck's own seed fixes only the first case.</summary>
internal static class Property
{
    public static void Check<T>(Gen<T> generator, Action<T> assert, int cases = 100)
    {
        var random = new PCG(stream: 1, seed: 0x5EED);
        for (int index = 0; index < cases; index++)
        {
            T value = generator.Generate(random, null, out _);
            try
            {
                assert(value);
            }
            catch (Exception error)
            {
                throw new AssertFailedException($"Case {index} failed: {CsCheck.Check.Print(value)}\n{error.Message}", error);
            }
        }
    }
}
