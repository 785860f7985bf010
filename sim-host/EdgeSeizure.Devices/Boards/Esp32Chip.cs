namespace EdgeSeizure.Devices.Boards;

/// <summary>One chip of the ESP32 family, and what its pins can do.</summary>
/// <param name="Name">As in a board file.</param>
/// <param name="HasSecondCore">The card and the radio run there, and the chips without one have no SPI bus to spare either.</param>
/// <param name="Unusable">Why no signal can use a pin, or null.</param>
/// <param name="Strapping">What a pin's level decides at reset, or null.</param>
internal sealed record Esp32Chip(string Name, bool HasSecondCore, Func<int, string?> Unusable, Func<int, string?> Strapping)
{
    private const string Flash = "belongs to the flash memory", Link = "belongs to the link's UART";
    private const string BootLoader = "held low at reset, it starts the boot loader instead of the firmware";
    private const string BootMode = "its level at reset helps to decide how the chip starts";

    public static Esp32Chip Original { get; } = new(
        "esp32",
        HasSecondCore: true,
        pin => pin switch
        {
            < 0 or 20 or 24 or (>= 28 and <= 31) or > 39 => "the ESP32 does not have",
            >= 6 and <= 11 => Flash,
            1 or 3 => "belongs to the debugger's UART",
            _ => null,
        },
        pin => pin switch
        {
            0 => BootLoader,
            2 => "held high at reset, it prevents flashing",
            5 => "it is pulled up at reset, when its level sets the SDIO timing",
            12 => "held high at reset, it lowers the flash supply to 1.8 V, and most modules then do not start",
            15 => "held low at reset, it silences the boot messages",
            _ => null,
        });

    public static IReadOnlyList<Esp32Chip> All { get; } =
    [
        Original,
        new(
            "esp32-s3",
            HasSecondCore: true,
            pin => pin switch
            {
                < 0 or (>= 22 and <= 25) or > 48 => "the ESP32-S3 does not have",
                >= 26 and <= 32 => Flash,
                43 or 44 => Link,
                _ => null,
            },
            pin => pin switch
            {
                0 => BootLoader,
                3 or 45 or 46 => BootMode,
                _ => null,
            }),
        new(
            "esp32-c3",
            HasSecondCore: false,
            pin => pin switch
            {
                < 0 or > 21 => "the ESP32-C3 does not have",
                >= 11 and <= 17 => Flash,
                20 or 21 => Link,
                _ => null,
            },
            pin => pin switch
            {
                9 => BootLoader,
                2 or 8 => BootMode,
                _ => null,
            }),
    ];

    /// <summary>The only one that the nanoFramework application is written for.</summary>
    public bool IsOriginal => this == Original;

    /// <summary>What ESP-IDF defines when it builds for this chip.</summary>
    public string TargetMacro => "CONFIG_IDF_TARGET_" + Name.Replace("-", "", StringComparison.Ordinal).ToUpperInvariant();

    /// <summary>Such a pin has no pull-up either.</summary>
    public bool IsInputOnly(int pin) => IsOriginal && pin >= 34;
}
