using static Sealwright.Analyzers.Catalog.Api;

namespace Sealwright.Analyzers.Catalog.Tables;

/// <summary>Stores for user preferences, which keep their values in plain files.</summary>
internal static class PreferenceApis
{
    private const string Bags =
        "Xamarin.Forms.Application.Properties Microsoft.Maui.Controls.Application.Properties "
        + "*IPropertySet Windows.Storage.ApplicationDataContainer.Values System.IO.IsolatedStorage.IsolatedStorageSettings "
        + "*App.Properties *ettings.Values";

    // Where Android's reference is missing, an editor shows by its variable or by the call before it in a chain.
    private const string Editors = "Android.Content.ISharedPreferencesEditor *ditor *Edit *edit *PutString *PutBoolean *PutInt";

    private const string BrowserStores = "Blazored.LocalStorage.ILocalStorageService Blazored.LocalStorage.ISyncLocalStorageService";

    public static IEnumerable<Api> Rows =>
    [
        NameThenValue(
            Method(In("Microsoft.Maui.Storage", "Preferences IPreferences")
                + In("Xamarin.Essentials", "Preferences Interfaces.IPreferences"), "Set")),
        NameThenValue(Method($"Plugin.Settings.Abstractions.ISettings {Unresolved}", "AddOrUpdateValue")),
        NameThenValue(Method("UnityEngine.PlayerPrefs UnityEditor.EditorPrefs", "SetString")),
        NameThenValue(Method(Editors, "PutString PutStringSet").InLibrariesOnly()),
        Method(Editors, "PutBoolean PutInt PutLong PutFloat Remove Clear").InLibrariesOnly(),
        Method($"Android.Content.ISharedPreferences {Unresolved}", "Edit"),
        Method("AndroidX.Security.Crypto.EncryptedSharedPreferences", "Create").With(Slot.Protection, true),

        Method("Foundation.NSUserDefaults", "SetString SetValueForKey").Does(Act.StorePreference).Takes(Slot.Data, "0")
            .Takes(Slot.Name, "1"),
        NameThenValue(Method("Foundation.NSUbiquitousKeyValueStore", "SetString SetData")),
        NameThenValue(Set($"{Bags} Foundation.NSUserDefaults System.Configuration.SettingsBase", Indexer)),
        NameThenValue(Method(Bags, "Add TryAdd")),

        NameThenValue(Method("Microsoft.Win32.RegistryKey", "SetValue")),
        Method("Microsoft.Win32.Registry", "SetValue").Does(Act.StorePreference).Takes(Slot.Name, "1").Takes(Slot.Data, "2"),

        NameThenValue(Method(BrowserStores, "SetItem SetItemAsync"), serializes: true),
        NameThenValue(Method(BrowserStores, "SetItemAsString SetItemAsStringAsync")),
        NameThenValue(Method("*ocalStorage", "SetItem SetItemAsync").InLibrariesOnly(), serializes: true),

        // The script's name is an argument, so the rule checks it: only localStorage.setItem counts.
        Method("Microsoft.JSInterop.IJSRuntime", "InvokeVoidAsync InvokeAsync InvokeVoid").Does(Act.StorePreference).Gives(Step.Unknown)
            .Takes(Slot.Options, "identifier 0").Takes(Slot.Data, Any),
    ];

    private static Api NameThenValue(Api write, bool serializes = false) =>
        write.Does(Act.StorePreference).Gives(serializes ? Step.Serialize : Step.Object).Takes(Slot.Name, "0").Takes(Slot.Data, "1");
}
