using System.Security.Cryptography;

namespace EdgeSeizure.Generation.Native;

/// <summary>The Wi-Fi network that one export's sketch makes.</summary>
internal sealed class AccessPoint
{
    public const int Port = 3333;

    /// <summary>ESP-IDF gives every access point this address.</summary>
    public const string Host = "192.168.4.1";

    // Without look-alikes. Twenty of these are 99 bits.
    private const string Alphabet = "abcdefghjkmnpqrstuvwxyz23456789";

    /// <summary>It differs between exports, so that a computer does not try an old password.</summary>
    public string Name { get; } = "EdgeSeizure-" + RandomNumberGenerator.GetString(Alphabet, 4);

    public string Password { get; } = RandomNumberGenerator.GetString(Alphabet, 20);
}
