using Microsoft.CodeAnalysis.Diagnostics;

namespace Sealwright.Analyzers.Configuration;

/// <summary>What the project builds, from its MSBuild properties and its references.</summary>
internal sealed class ProjectKind
{
    private static readonly string[] ApplePlatforms = ["ios", "maccatalyst", "tvos"];

    private static readonly string[] DeviceAssemblies =
        ["Mono.Android", "Xamarin.iOS", "Microsoft.iOS", "Microsoft.Maui", "Xamarin.Forms.Core", "Xamarin.Essentials", "UnityEngine"];

    private readonly Lazy<bool> _shipsToDevices;

    public ProjectKind(Compilation compilation, AnalyzerConfigOptions properties)
    {
        string platform = Property("TargetPlatformIdentifier");
        IsAndroid = platform == "android";
        IsApple = ApplePlatforms.Contains(platform);
        IsTests = Property("IsTestProject") == "true";

        // Asking for the references makes the compiler resolve them all, which an editor's syntax pass has no need of.
        _shipsToDevices = new(() => IsAndroid || IsApple || platform == "tizen" || Property("UseMaui") == "true"
            || (Property("UsingMicrosoftNETSdkWeb") != "true" && compilation.ReferencedAssemblyNames.Any(IsDeviceAssembly)));

        string Property(string name) =>
            properties.TryGetValue("build_property." + name, out string? value) ? value.Trim().ToLowerInvariant() : string.Empty;
    }

    public bool IsAndroid { get; }

    public bool IsApple { get; }

    public bool IsTests { get; }

    public bool ShipsToDevices => _shipsToDevices.Value;

    private static bool IsDeviceAssembly(AssemblyIdentity assembly) =>
        DeviceAssemblies.Any(name => assembly.Name == name || assembly.Name.StartsWith(name + ".", StringComparison.Ordinal));
}
