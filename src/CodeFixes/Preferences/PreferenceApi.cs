using Sealwright.Analyzers.Catalog;

namespace Sealwright.CodeFixes.Preferences;

/// <summary>Stores whose names can be one another's. A phone's APIs share one, since each is built on the next.</summary>
internal enum Store
{
    Device,
    Dictionary,
    Settings,
    Registry,
    Browser,
}

internal enum Role
{
    Write,
    Read,

    /// <summary>Reads into an <c>out</c> argument.</summary>
    TryRead,

    /// <summary>Reads in a way that cannot be opened: as a platform object, or every preference at once.</summary>
    Opaque,
}

/// <summary>One member that reads or writes a preference. Positions count as in <see cref="Argument"/>.</summary>
/// <param name="Store">The store that it belongs to.</param>
/// <param name="Types">The types that have it, separated by spaces.</param>
/// <param name="Member">Its name.</param>
/// <param name="Role">What it does.</param>
/// <param name="Name">The position of the preference's name.</param>
/// <param name="Value">The position of the value written, or of a read's default.</param>
/// <param name="Save">
/// How to store a sealed value where this read stands: 0 is the receiver, 1 the name, 2 the value, 3 the further
/// arguments and 4 the first one.
/// </param>
internal sealed record PreferenceApi(Store Store, string Types, string Member, Role Role, int Name = 0, int Value = 1, string Save = "")
{
    public const int None = -1;

    /// <summary>Stands for the registry's static class in <see cref="Save"/>, which may need a using directive.</summary>
    public const string RegistryType = "Microsoft.Win32.Registry";

    /// <summary>Properties that hold preferences as a dictionary.</summary>
    public static readonly (string Type, string Property)[] Dictionaries =
    [
        ("Xamarin.Forms.Application", "Properties"),
        ("Microsoft.Maui.Controls.Application", "Properties"),
        ("Windows.Storage.ApplicationDataContainer", "Values"),
        ("Microsoft.Windows.Storage.ApplicationDataContainer", "Values"),
        ("System.IO.IsolatedStorage.IsolatedStorageSettings", "ApplicationSettings"),
    ];

    /// <summary>What can be done with one of the <see cref="Dictionaries"/>.</summary>
    public static readonly PreferenceApi[] DictionaryMembers =
    [
        new(Store.Dictionary, "", Api.Indexer, Role.Write),
        new(Store.Dictionary, "", "Add", Role.Write),
        new(Store.Dictionary, "", "TryAdd", Role.Write),
        new(Store.Dictionary, "", Api.Indexer, Role.Read, Value: None, Save: "{0}[{1}] = {2}"),
        new(Store.Dictionary, "", "TryGetValue", Role.TryRead, Value: None),
    ];

    public static readonly PreferenceApi Everything = new(Store.Dictionary, "", "", Role.Opaque, Name: None, Value: None);

    public static readonly PreferenceApi[] All =
    [
        new(Store.Device, Essentials, "Set", Role.Write),
        new(Store.Device, Essentials, "Get", Role.Read, Save: "{0}Set({1}, {2}{3})"),
        new(Store.Device, Plugin, "AddOrUpdateValue", Role.Write),
        new(Store.Device, Plugin, "GetValueOrDefault", Role.Read, Save: "{0}AddOrUpdateValue({1}, {2}{3})"),
        new(Store.Device, Unity, "SetString", Role.Write),
        new(Store.Device, Unity, "GetString", Role.Read, Save: "{0}SetString({1}, {2})"),
        new(Store.Device, "Android.Content.ISharedPreferencesEditor", "PutString", Role.Write),
        new(Store.Device, Android, "GetString", Role.Read, Save: "{0}Edit()?.PutString({1}, {2})?.Apply()"),
        new(Store.Device, Android, "All", Role.Opaque, Name: None),
        new(Store.Device, Apple, "SetString", Role.Write, Name: 1, Value: 0),
        new(Store.Device, Apple, "StringForKey", Role.Read, Value: None, Save: "{0}SetString({2}, {1})"),
        new(Store.Device, Apple, "ValueForKey", Role.Opaque),
        new(Store.Device, Apple, Api.Indexer, Role.Opaque),
        new(Store.Device, Apple, "ToDictionary", Role.Opaque, Name: None),
        new(Store.Device, Apple, "PersistentDomainForName", Role.Opaque, Name: None),

        new(Store.Settings, Settings, Api.Indexer, Role.Write),
        new(Store.Settings, Settings, Api.Indexer, Role.Read, Value: None, Save: "{0}[{1}] = {2}"),
        new(Store.Settings, Settings, "GetPreviousVersion", Role.Opaque),
        new(Store.Settings, Settings, "PropertyValues", Role.Opaque, Name: None),

        // A key that was opened for reading cannot be written through, so the value is saved by the key's path.
        new(Store.Registry, RegistryType + "Key", "SetValue", Role.Write),
        new(Store.Registry, RegistryType + "Key", "GetValue", Role.Read, Save: RegistryType + ".SetValue({0}Name ?? \"\", {1}, {2})"),
        new(Store.Registry, RegistryType, "SetValue", Role.Write, Name: 1, Value: 2),
        new(Store.Registry, RegistryType, "GetValue", Role.Read, Name: 1, Value: 2, Save: "{0}SetValue({4}, {1}, {2})"),

        .. new[] { "Item", "ItemAsync", "ItemAsString", "ItemAsStringAsync" }.SelectMany(item => new PreferenceApi[]
        {
            new(Store.Browser, Blazored, "Set" + item, Role.Write),
            new(Store.Browser, Blazored, "Get" + item, Role.Read, Value: None, Save: "{0}Set" + item + "({1}, {2})"),
        }),
    ];

    private const string Essentials =
        "Microsoft.Maui.Storage.Preferences Microsoft.Maui.Storage.IPreferences "
        + "Xamarin.Essentials.Preferences Xamarin.Essentials.Interfaces.IPreferences";

    private const string Plugin = "Plugin.Settings.Abstractions.ISettings";
    private const string Unity = "UnityEngine.PlayerPrefs UnityEditor.EditorPrefs";
    private const string Android = "Android.Content.ISharedPreferences";
    private const string Apple = "Foundation.NSUserDefaults";
    private const string Settings = "System.Configuration.SettingsBase";
    private const string Blazored = "Blazored.LocalStorage.ILocalStorageService Blazored.LocalStorage.ISyncLocalStorageService";

    public bool IsAsync => Member.EndsWith("Async", StringComparison.Ordinal);

    /// <summary>Whether an argument after the value names a set of preferences other than the default one.</summary>
    public bool HasContainers => Types is Essentials or Plugin;

    public bool Describes(Call call) =>
        call.Name == Member && (call.Access == Access.Method || (call.Access == Access.Set) == (Role == Role.Write));
}
