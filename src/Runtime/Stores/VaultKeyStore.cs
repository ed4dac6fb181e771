namespace Sealwright;

/// <summary>
/// The base of stores over a platform's vault of named secrets, such as a keychain. A vault cannot be listed, and reads
/// as empty when it is locked, so the records' names are kept outside it, as empty files in an index folder.
/// </summary>
/// <remarks>
/// When a listed key reads as empty, an entry that holds no secret is read, and if need be written, to find out why.
/// If that works the key is gone, as after restoring a backup on a new device. If not, the vault is locked.
/// </remarks>
public abstract class VaultKeyStore : KeyStore
{
    private const string Extension = ".listed";
    private const string ProbeName = "sealwright.probe";
    private const string ProbeValue = "readable";

    private readonly string _kind;
    private readonly string? _indexFolder;

    /// <summary>Creates the store. It does no I/O.</summary>
    /// <param name="kind">A name for the vault, which keeps its index apart from another vault's. It must never change.</param>
    /// <param name="indexFolder">The index folder, or null for one in the folder for this user and application. Without it, no
    /// key is found.</param>
    protected VaultKeyStore(string kind, string? indexFolder)
    {
        _kind = "vault." + StorageName.Of(kind, nameof(kind));
        _indexFolder = indexFolder is null ? null : Path.GetFullPath(indexFolder);
    }

    private string IndexFolder => _indexFolder ?? Path.Combine(Application.RequiredFolder(), _kind);

    /// <inheritdoc/>
    protected internal sealed override IEnumerable<string> ListRecords(string ring)
    {
        IEnumerable<string> folders = _indexFolder is null
            ? Application.Folders().Select(folder => Path.Combine(folder, _kind))
            : [_indexFolder];
        return folders.SelectMany(folder => Index(folder, ring).List());
    }

    /// <inheritdoc/>
    protected internal sealed override byte[]? ReadRecord(string ring, string name)
    {
        string? secret = ReadSecret(SecretName(ring, name));
        if (string.IsNullOrEmpty(secret))
        {
            RequireReadable();

            // The vault may have been unlocked in between.
            secret = ReadSecret(SecretName(ring, name));
        }

        return string.IsNullOrEmpty(secret) ? null : Convert.FromBase64String(secret);
    }

    /// <inheritdoc/>
    protected internal sealed override void AddRecord(string ring, string name, ReadOnlySpan<byte> record)
    {
        Folders.CreatePrivate(IndexFolder);

        // In this order, a crash leaves at worst a secret that nothing lists and that has sealed nothing.
        WriteAndCheck(SecretName(ring, name), Convert.ToBase64String(record));
        Index(IndexFolder, ring).Add(name, []);
    }

    /// <summary>Returns a secret, or null if the vault gives none, for whatever reason.</summary>
    /// <param name="name">The secret's name, of <c>a-z</c>, <c>0-9</c>, <c>-</c> and <c>.</c> only.</param>
    protected abstract string? ReadSecret(string name);

    /// <summary>Writes a secret. It is read back afterwards, so a vault that fails silently does no harm.</summary>
    /// <param name="name">The secret's name.</param>
    /// <param name="value">ASCII text of about a hundred characters.</param>
    protected abstract void WriteSecret(string name, string value);

    private static RecordFolder Index(string folder, string ring) => new(Path.Combine(folder, ring), Extension);

    private static string SecretName(string ring, string name) => $"sealwright.{ring}.{name}";

    private void RequireReadable()
    {
        if (ReadSecret(ProbeName) != ProbeValue)
        {
            WriteAndCheck(ProbeName, ProbeValue);
        }
    }

    private void WriteAndCheck(string name, string value)
    {
        WriteSecret(name, value);
        if (ReadSecret(name) != value)
        {
            throw new IOException("It is locked or not running, or does not keep what is written to it.");
        }
    }
}
