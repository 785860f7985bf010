namespace EdgeSeizure.Tests.IlCheck;

/// <summary>Every rule of docs/firmware-rules.md.</summary>
internal static class FirmwareCheck
{
    /// <param name="roots">The methods that run for each sample, as Type.Method.</param>
    public static List<Finding> Run(FirmwareImage image, params IReadOnlyCollection<string> roots) =>
        [.. ConstructRules.Check(image), .. TagRule.Check(image), .. StaticConstructorRule.Check(image),
            .. AllocationRule.Check(image, roots)];
}
