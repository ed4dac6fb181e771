using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Sealwright;

/// <summary>The running process. Type names are constants so that the trimmer and Native AOT keep what they name.</summary>
internal sealed class ProcessInfo : IProcessInfo
{
    public string? KeysVariable => Environment.GetEnvironmentVariable("SEALWRIGHT_KEYS");

    public bool IsContainer =>
        Environment.GetEnvironmentVariable("DOTNET_RUNNING_IN_CONTAINER")?.ToUpperInvariant() is "TRUE" or "1"
        || !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("KUBERNETES_SERVICE_HOST"))
        || (OperatingSystem.IsLinux() && (File.Exists("/.dockerenv") || File.Exists("/run/.containerenv")));

    public string UserDataFolder =>
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);

    // A mobile app has its data folder to itself, and on Android no entry assembly.
    public string? ApplicationName => IsMobile ? "app" : Assembly.GetEntryAssembly()?.GetName().Name;

    public bool HasServerPackage => Type.GetType("Sealwright.DataProtectionKeyStore, Sealwright.AspNetCore") is not null;

    private static bool IsMobile =>
        OperatingSystem.IsAndroid() || OperatingSystem.IsTvOS() || (OperatingSystem.IsIOS() && !OperatingSystem.IsMacCatalyst());

    public IEnumerable<KeyStore> PackageStores() => new[]
    {
        Create(Type.GetType("Sealwright.MauiKeyStore, Sealwright.Maui")),
        Create(Type.GetType("Sealwright.DesktopKeyStore, Sealwright.Desktop")),
    }.OfType<KeyStore>();

    private static KeyStore? Create(
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] Type? type) =>
        type is null ? null : (KeyStore?)Activator.CreateInstance(type);
}
