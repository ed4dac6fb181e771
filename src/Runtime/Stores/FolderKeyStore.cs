using System.Security.Cryptography;

namespace Sealwright;

/// <summary>
/// Keeps each key as a file that only its owner can read. The files are not encrypted, so that the folder can be backed
/// up, mounted in a container or shared by several machines: guard it as you would the data.
/// </summary>
public sealed class FolderKeyStore : KeyStore
{
    private const string Extension = ".key";

    private readonly bool _tiedToUser;

    /// <summary>Creates the store. The folder is made when the first key is.</summary>
    /// <param name="path">The folder. A relative path is resolved now.</param>
    /// <exception cref="ArgumentException">The path is blank or invalid.</exception>
    public FolderKeyStore(string path)
        : this(path, tiedToUser: false)
    {
    }

    private FolderKeyStore(string path, bool tiedToUser)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        Folder = Path.GetFullPath(path);
        _tiedToUser = tiedToUser;
    }

    internal string Folder { get; }

    /// <summary>Names the folder.</summary>
    public override string ToString() => $"the key folder '{Folder}'";

    /// <summary>The per-user folder, whose files are also encrypted with DPAPI on Windows.</summary>
    internal static FolderKeyStore ForUser(string path) => new(path, tiedToUser: true);

    /// <inheritdoc/>
    protected internal override IEnumerable<string> ListRecords(string ring) => RingFolder(ring).List();

    /// <inheritdoc/>
    protected internal override byte[]? ReadRecord(string ring, string name)
    {
        byte[] content = RingFolder(ring).Read(name);
        return OperatingSystem.IsWindows() && !content.AsSpan().StartsWith(Marker.KeyRecord[..^1])
            ? ProtectedData.Unprotect(content, optionalEntropy: null, DataProtectionScope.CurrentUser)
            : content;
    }

    /// <inheritdoc/>
    protected internal override void AddRecord(string ring, string name, ReadOnlySpan<byte> record) => RingFolder(ring).Add(
        name,
        OperatingSystem.IsWindows() && _tiedToUser
            ? ProtectedData.Protect(record.ToArray(), optionalEntropy: null, DataProtectionScope.CurrentUser)
            : record);

    private RecordFolder RingFolder(string ring) => new(Path.Combine(Folder, ring), Extension);
}
