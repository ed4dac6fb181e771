using static Sealwright.Analyzers.Catalog.Api;
using static Sealwright.Analyzers.Catalog.Tables.CipherApis;

namespace Sealwright.Analyzers.Catalog.Tables;

/// <summary>Where values begin: generators, the clock, the device and configuration.</summary>
internal static class SourceApis
{
    public static IEnumerable<Api> Rows =>
    [
        Method(Bcl("RandomNumberGenerator"), "GetBytes GetNonZeroBytes Fill GetInt32 GetHexString GetString GetItems Shuffle")
            .Gives(Step.SecureRandom)
            .Takes(Slot.Size, "count").Fills("data destination values"),
        Method("System.Guid", "NewGuid CreateVersion7").Gives(Step.SecureRandom),
        Method("System.Random Java.Util.Random", "Next NextInt NextInt64 NextDouble NextSingle NextBytes GetItems GetString GetHexString")
            .Does(Act.Draw).Gives(Step.WeakRandom).Fills("buffer bytes destination"),
        New("System.Random"),
        Get("System.Random", "Shared"),
        Method("UnityEngine.Random", "Range").Does(Act.Draw).Gives(Step.WeakRandom),
        Get("UnityEngine.Random", "value").Gives(Step.WeakRandom),

        Get("System.DateTime System.DateTimeOffset", "Now UtcNow Today").Gives(Step.Clock),
        Get("System.Environment", "TickCount TickCount64").Gives(Step.Clock),
        Method("System.Diagnostics.Stopwatch System.TimeProvider", "GetTimestamp GetUtcNow").Gives(Step.Clock),

        Get("System.Environment", "MachineName UserName UserDomainName OSVersion ProcessorCount").Gives(Step.DeviceFact),
        Method("System.Net.Dns System.Net.NetworkInformation.NetworkInterface", "GetHostName GetPhysicalAddress").Gives(Step.DeviceFact),
        Get(In("Microsoft.Maui.Devices", "DeviceInfo IDeviceInfo") + "Xamarin.Essentials.DeviceInfo",
            "Name Model Manufacturer Platform VersionString Idiom")
            .Gives(Step.DeviceFact),
        Get(In("Microsoft.Maui.ApplicationModel", "AppInfo IAppInfo") + "Xamarin.Essentials.AppInfo", "Name PackageName")
            .Gives(Step.DeviceFact),
        Get("UnityEngine.SystemInfo UnityEngine.Application", "deviceUniqueIdentifier deviceName deviceModel identifier productName")
            .Gives(Step.DeviceFact),
        Get("Android.OS.Build UIKit.UIDevice", "Serial Model Fingerprint Manufacturer IdentifierForVendor Name").Gives(Step.DeviceFact),

        Method("System.Environment", "GetEnvironmentVariable").Gives(Step.Setting).Takes(Slot.Name, "0"),
        Get("Microsoft.Extensions.Configuration.IConfiguration System.Configuration.ConfigurationManager.AppSettings", Indexer)
            .Gives(Step.Setting).Takes(Slot.Name, "0"),
        Method("Microsoft.Extensions.Configuration.IConfiguration", "GetValue").Gives(Step.Setting).Takes(Slot.Name, "key")
            .Takes(Slot.Data, "defaultValue"),
        Method("Microsoft.Extensions.Configuration.IConfiguration System.Configuration.ConfigurationManager.AppSettings",
            "GetSection GetRequiredSection Get")
            .Gives(Step.Setting).Takes(Slot.Name, "0"),
        Method(In("Microsoft.Maui.Storage", "Preferences IPreferences") + "Xamarin.Essentials.Preferences UnityEngine.PlayerPrefs",
            "Get GetString")
            .Gives(Step.Setting).Takes(Slot.Name, "0").Takes(Slot.Data, "1"),
        Get("Microsoft.Extensions.Configuration.IConfigurationSection", "Value").Gives(Step.Keep).Takes(Slot.Data, Receiver),
    ];
}
