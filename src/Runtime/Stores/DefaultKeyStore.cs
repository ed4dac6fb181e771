namespace Sealwright;

/// <summary>Stands in for the application's store, and chooses it when a ring is first used.</summary>
internal sealed class DefaultKeyStore(IProcessInfo process) : KeyStore
{
    private const string WayOut =
        "Set the environment variable SEALWRIGHT_KEYS to a folder on a lasting volume, or set KeyStore.Default at start-up.";

    private readonly object _gate = new();
    private KeyStore? _setInCode;
    private volatile Choice? _choice;

    public ApplicationIdentity Identity { get; } = new(process);

    internal override IReadOnlyList<KeyStore> Predecessors => Bound().Predecessors;

    public void Use(KeyStore value)
    {
        ArgumentNullException.ThrowIfNull(value);
        lock (_gate)
        {
            if (value == this || value == _setInCode)
            {
                return;
            }

            _setInCode = _choice is null ? value : throw new InvalidOperationException(
                $"KeyStore.Default cannot change, since {this} is already in use and its keys would be left behind. Set it at "
                + "start-up, before anything is sealed or opened.");
        }
    }

    public override string ToString() => _choice?.Store.ToString() ?? "the default key store";

    protected internal override IEnumerable<string> ListRecords(string ring) => Bound().Store.ListRecords(ring);

    protected internal override byte[]? ReadRecord(string ring, string name) => Bound().Store.ReadRecord(ring, name);

    protected internal override void AddRecord(string ring, string name, ReadOnlySpan<byte> record) =>
        Bound().Store.AddRecord(ring, name, record);

    private Choice Bound()
    {
        if (_choice is { } choice)
        {
            return choice;
        }

        lock (_gate)
        {
            try
            {
                return _choice ??= Choose();
            }
            catch (Exception error) when (error is not KeyStoreException)
            {
                throw new KeyStoreException($"The default key store cannot be set up: {error.Message} {WayOut}", error);
            }
        }
    }

    private Choice Choose()
    {
        List<KeyStore> stores = [.. new[] { _setInCode, NamedFolder(process.KeysVariable) }.OfType<KeyStore>()];
        if (stores.Count == 0 && process.HasServerPackage)
        {
            throw new KeyStoreException(
                "Sealwright.AspNetCore is installed but not set up, and a key made now would exist on this machine alone. " +
                "Call services.AddSealwrightKeyStore() at start-up, or set the environment variable SEALWRIGHT_KEYS to a lasting folder.");
        }

        stores.AddRange(process.PackageStores());
        if (stores.Count == 0)
        {
            stores.Add(process.IsContainer
                ? throw new KeyStoreException(
                    $"No key store is set up, and this process runs in a container, whose keys would vanish with it. {WayOut}")
                : FolderKeyStore.ForUser(Identity.RequiredFolder()));
        }

        // A service account often has a home folder that it cannot enter. That is no reason to fail.
        stores.AddRange(Identity.Folders().Where(Directory.Exists).Select(FolderKeyStore.ForUser));
        return new Choice(stores[0], [.. stores.Skip(1).Where(store => !IsSameFolder(store, stores[0]))]);
    }

    private static FolderKeyStore? NamedFolder(string? path)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            return null;
        }

        // A service file or a Dockerfile passes ~ and $HOME on as they are, so those arrive here as relative paths too.
        return Path.IsPathFullyQualified(path) ? new FolderKeyStore(path) : throw new KeyStoreException(
            $"SEALWRIGHT_KEYS is '{path}', which is not a full path, so the keys would depend on the folder that the program starts in. " +
            "Set it to a full path, with no ~ or variable in it.");
    }

    private static bool IsSameFolder(KeyStore first, KeyStore second) =>
        first is FolderKeyStore { Folder: var folder } && second is FolderKeyStore other && other.Folder == folder;

    private sealed record Choice(KeyStore Store, KeyStore[] Predecessors);
}
