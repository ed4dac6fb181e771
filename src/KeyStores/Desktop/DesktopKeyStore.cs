using System.Text;
using Microsoft.Identity.Client.Extensions.Msal;

namespace Sealwright;

/// <summary>
/// Keeps keys in the macOS Keychain, in the Secret Service on Linux (GNOME Keyring, KWallet), or under DPAPI on Windows.
/// With this package installed it is <see cref="KeyStore.Default"/>, and needs no set-up.
/// </summary>
public sealed class DesktopKeyStore : VaultKeyStore
{
    private const string Kind = "desktop";

    // Stored keys are found by these, so they never change.
    private const string Service = "Sealwright";
    private const string Schema = "sealwright.key";

    /// <summary>Creates the store for this user and application.</summary>
    public DesktopKeyStore()
        : base(Kind, indexFolder: null)
    {
    }

    // Like a keychain it serves all of the user's applications, so that a change of application ID loses no secret.
    private static string Folder => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), Service,
        Kind);

    /// <summary>Names the platform's vault.</summary>
    public override string ToString() =>
        OperatingSystem.IsWindows() ? "the user's DPAPI files" : OperatingSystem.IsMacOS()
            ? "the macOS Keychain"
            : "the Secret Service keyring";

    /// <inheritdoc/>
    protected override string? ReadSecret(string name)
    {
        byte[] secret = Entry(name).ReadData();

        // The library gives up silently on a file that it cannot open, which is not the same as its being gone.
        return secret.Length == 0 && OperatingSystem.IsWindows() && File.Exists(FileOf(name))
            ? throw new IOException($"The file '{FileOf(name)}' is empty or in use.")
            : Encoding.ASCII.GetString(secret);
    }

    /// <inheritdoc/>
    protected override void WriteSecret(string name, string value)
    {
        Entry(name).WriteData(Encoding.ASCII.GetBytes(value));
        if (OperatingSystem.IsWindows())
        {
            using var file = new FileStream(FileOf(name), FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            file.Flush(flushToDisk: true);
        }
    }

    /// <summary>On Windows this file holds the secret. Elsewhere the library only touches it, so one serves for all.</summary>
    private static string FileOf(string name) => Path.Combine(Folder, OperatingSystem.IsWindows() ? name + ".dpapi" : "last-write");

    private static Storage Entry(string name) => Storage.Create(
        new StorageCreationPropertiesBuilder(Path.GetFileName(FileOf(name)), Folder)
            .WithMacKeyChain(Service, name)
            .WithLinuxKeyring(
                Schema,
                MsalCacheHelper.LinuxKeyRingDefaultCollection,
                $"Sealwright key for {ApplicationId}",
                KeyValuePair.Create("service", Service),
                KeyValuePair.Create("account", name))
            .Build());
}
