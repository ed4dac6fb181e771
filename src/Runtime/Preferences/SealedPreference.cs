using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;

namespace Sealwright;

/// <summary>
/// Seals a secret that stays in the app's preferences, under a key in <see cref="KeyStore.Default"/> and tied to the
/// preference's name. Removing or clearing the preference still forgets it.
/// </summary>
/// <remarks>
/// Only text is sealed. Null, empty text and values of other types pass through, so these methods fit generic wrappers.
/// Plain values are accepted too: this hides a secret from whoever reads the preferences, but does not stop whoever can write them.
/// </remarks>
public static class SealedPreference
{
    // Part of the stored format: another name would be another key.
    private const string RingName = "Sealwright.Preferences";

    /// <summary>Returns what to store in place of a value.</summary>
    /// <param name="name">The preference's name. The result opens under no other.</param>
    /// <param name="value">The secret.</param>
    /// <exception cref="KeyStoreException">The key store cannot be read or written.</exception>
    [return: NotNullIfNotNull(nameof(value))]
    public static T Seal<T>(string name, T value) => Seal(KeyStore.Default, name, value);

    /// <summary>
    /// Returns the value behind what was stored. A plain value from before it was sealed is returned too, and saved sealed.
    /// </summary>
    /// <param name="name">The preference's name.</param>
    /// <param name="stored">What the preferences returned.</param>
    /// <param name="defaultValue">
    /// What they return for a missing preference. It is also the result for a value that was changed, or whose key is
    /// gone, as after a backup is restored on another device.
    /// </param>
    /// <param name="save">Stores sealed text under the same name.</param>
    /// <exception cref="KeyStoreException">The key store is locked or cannot be reached. The value may well be good.</exception>
    public static T Open<T>(string name, T stored, T defaultValue, Action<string> save) =>
        Open(KeyStore.Default, name, stored, defaultValue, save);

    /// <summary>
    /// Does what <see cref="Open{T}(string, T, T, Action{string})"/> does, for preferences that are saved asynchronously.
    /// </summary>
    /// <inheritdoc cref="Open{T}(string, T, T, Action{string})" path="/param|/exception"/>
    public static async ValueTask<T> OpenAsync<T>(string name, T stored, T defaultValue, Func<string, ValueTask> save)
    {
        ArgumentNullException.ThrowIfNull(save);
        string? toSave = null;
        T value = Open(name, stored, defaultValue, sealedValue => toSave = sealedValue);
        if (toSave is not null)
        {
            await save(toSave).ConfigureAwait(false);
        }

        return value;
    }

    /// <summary>
    /// Stands in for <c>TryGetValue</c> on preferences that are a dictionary. A value that cannot be opened counts as missing.
    /// </summary>
    /// <exception cref="KeyStoreException">The key store is locked or cannot be reached. The value may well be good.</exception>
    public static bool TryOpen(IDictionary<string, object> preferences, string name, [MaybeNullWhen(false)] out object value)
    {
        ArgumentNullException.ThrowIfNull(preferences);
        bool found = preferences.TryGetValue(name, out object? stored);
        value = Open(name, stored, defaultValue: null, sealedValue => preferences[name] = sealedValue);
        return found && (value is not null || stored is null);
    }

    internal static T Seal<T>(KeyStore store, string name, T value)
    {
        ArgumentNullException.ThrowIfNull(name);
        return value is string { Length: > 0 } text ? (T)(object)Envelope.SealText(store.Ring(RingName), text, name) : value;
    }

    internal static T Open<T>(KeyStore store, string name, T stored, T defaultValue, Action<string> save)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(save);
        if (stored is not string { Length: > 0 } text || Equals(stored, defaultValue))
        {
            return stored;
        }

        if (!Envelope.IsSealedText(text))
        {
            save(Seal(store, name, text));
            return stored;
        }

        try
        {
            return (T)(object)Envelope.OpenText(store.Ring(RingName), text, name);
        }
        catch (CryptographicException)
        {
            return defaultValue;
        }
    }
}
