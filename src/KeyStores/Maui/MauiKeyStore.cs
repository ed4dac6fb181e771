using Microsoft.Maui.Storage;

namespace Sealwright;

/// <summary>
/// Keeps keys in <see cref="SecureStorage"/>: the iOS Keychain and the Android Keystore. With this package installed
/// it is <see cref="KeyStore.Default"/>, and needs no set-up. It may be used on the UI thread.
/// </summary>
/// <remarks><see cref="SecureStorage.RemoveAll"/> deletes these keys too, and with them all that they sealed.</remarks>
public sealed class MauiKeyStore : VaultKeyStore
{
    private const string Kind = "maui";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly ISecureStorage? _storage;

    /// <summary>Creates the store over <see cref="SecureStorage.Default"/>.</summary>
    public MauiKeyStore()
        : base(Kind, indexFolder: null)
    {
    }

    /// <summary>Creates the store over another secure storage, such as a fake in a test.</summary>
    /// <param name="storage">Where the keys go.</param>
    /// <param name="indexFolder">A lasting folder for the list of keys, which holds no secret.</param>
    public MauiKeyStore(ISecureStorage storage, string indexFolder)
        : base(Kind, indexFolder ?? throw new ArgumentNullException(nameof(indexFolder)))
    {
        ArgumentNullException.ThrowIfNull(storage);
        _storage = storage;
    }

    private ISecureStorage Storage => _storage ?? SecureStorage.Default;

    /// <summary>Names the storage.</summary>
    public override string ToString() => "the device's secure storage";

    /// <inheritdoc/>
    protected override string? ReadSecret(string name) =>
        Start(() => Storage.GetAsync(name)).Unwrap().WaitAsync(Patience).GetAwaiter().GetResult();

    /// <inheritdoc/>
    protected override void WriteSecret(string name, string value) =>
        Start(() => Storage.SetAsync(name, value)).Unwrap().WaitAsync(Patience).GetAwaiter().GetResult();

    // The caller may be the UI thread, and is about to block. Started elsewhere, the call never needs to resume there.
    private static Task<T> Start<T>(Func<T> call) =>
        Task.Factory.StartNew(call, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
