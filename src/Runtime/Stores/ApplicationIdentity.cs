namespace Sealwright;

/// <summary>The application's ID and the per-user folder that follows from it. The ID is fixed once that folder is used.</summary>
internal sealed class ApplicationIdentity(IProcessInfo process)
{
    private readonly object _gate = new();
    private string? _chosenId;
    private bool _isFixed;

    public string Id
    {
        get => _chosenId ?? process.ApplicationName ?? "";
        set
        {
            _ = StorageName.Of(value, nameof(value));
            lock (_gate)
            {
                if (_isFixed && value != Id)
                {
                    throw new InvalidOperationException(
                        $"KeyStore.ApplicationId cannot change, since keys were already looked for under '{Id}'. Set it at "
                        + "start-up, before anything is sealed or opened.");
                }

                _chosenId = value;
            }
        }
    }

    /// <summary>The folders that may hold keys: this ID's, then the one that was used before an ID was set.</summary>
    public IReadOnlyList<string> Folders()
    {
        lock (_gate)
        {
            string root = process.UserDataFolder;
            if (root.Length == 0 || Id.Length == 0)
            {
                return [];
            }

            _isFixed = true;
            return [.. new[] { Id, process.ApplicationName ?? Id }.Distinct()
                .Select(id => Path.Combine(root, "Sealwright", StorageName.Of(id, nameof(Id))))];
        }
    }

    public string RequiredFolder() => Folders() is [var folder, ..] ? folder : throw new KeyStoreException(Id.Length == 0
        ? "This process has no entry assembly to name its keys after. Set KeyStore.ApplicationId at start-up."
        : "This user has no home folder to keep keys in. Set the environment variable SEALWRIGHT_KEYS to a lasting folder, or set "
            + "KeyStore.Default at start-up.");
}
