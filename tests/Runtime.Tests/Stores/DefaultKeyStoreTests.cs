using System.Security.Cryptography;
using Sealwright.Runtime.Tests.Support;

namespace Sealwright.Runtime.Tests.Stores;

public sealed class DefaultKeyStoreTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly MemoryKeyStore _inCode = new();
    private readonly MemoryKeyStore _package = new();
    private readonly FakeProcess _process;

    public DefaultKeyStoreTests() => _process = new FakeProcess { UserDataFolder = _folder.PathOf("home") };

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_step_of_the_set_up_takes_over_and_still_opens_the_earlier_ones()
    {
        List<string> stored = [];
        void Check(DefaultKeyStore store, string expected)
        {
            Assert.All(stored, text => Assert.Equal("secret", Envelope.OpenText(store.Ring("test"), text)));
            stored.Add(Seal(store));
            Assert.Contains(expected, store.ToString());
            Assert.Equal([stored[^1]], stored.Where(text => !Envelope.NeedsResealing(store.Ring("test"), text)));
        }

        Check(new(_process), Path.Combine("home", "Sealwright", "notes-8a7525b1492fb84833f5c4a69b30f4bf"));
        Check(new(_process with { Packages = [_package] }), "memory");

        FakeProcess everything = _process with { Packages = [_package], KeysVariable = _folder.PathOf("volume") };
        Check(new(everything), "volume");

        var store = new DefaultKeyStore(everything);
        store.Use(_inCode);
        Check(store, "memory");
        Assert.Equal((1, 1, 2), (_inCode.Records.Count, _package.Records.Count, Directory.GetFiles(_folder.Path, "*.key", SearchOption.AllDirectories).Length));
        Assert.All(stored, text => Assert.Equal(1, store.Ring("test").Keys.All().Count(key => key.Id == KeyId(text))));
    }

    [Fact]
    public void A_ring_made_early_follows_a_store_set_later()
    {
        var store = new DefaultKeyStore(_process);
        KeyRing ring = store.Ring("test");

        store.Use(_inCode);
        Envelope.Seal(ring, []);

        Assert.Single(_inCode.Records);
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Path));
    }

    [Fact]
    public void After_first_use_neither_the_store_nor_the_ID_can_change()
    {
        var store = new DefaultKeyStore(_process);
        store.Use(_inCode);
        Seal(store);

        store.Use(_inCode);
        store.Use(store);
        store.Identity.Id = "Notes";
        Assert.Contains("start-up", Assert.Throws<InvalidOperationException>(() => store.Use(_package)).Message);
        Assert.Contains("start-up", Assert.Throws<InvalidOperationException>(() => store.Identity.Id = "Other").Message);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(" ")]
    public void A_container_is_refused_until_a_store_is_set(string? variable)
    {
        var store = new DefaultKeyStore(_process with { IsContainer = true, KeysVariable = variable });

        string message = Assert.Throws<KeyStoreException>(() => Seal(store)).Message;
        Assert.Matches("container.*SEALWRIGHT_KEYS", message);
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Path));

        store.Use(_inCode);
        Seal(store);
    }

    [Theory]
    [InlineData("keys")]
    [InlineData("../keys")]
    [InlineData("~/keys")]
    [InlineData("$HOME/keys")]
    [InlineData("%LOCALAPPDATA%\\keys")]
    [InlineData("\"/var/keys\"")]
    public void A_variable_that_depends_on_the_current_folder_is_refused(string variable)
    {
        string stored = Seal(new(_process with { KeysVariable = _folder.PathOf("volume") }));
        var store = new DefaultKeyStore(_process with { KeysVariable = variable });

        Assert.Contains($"'{variable}', which is not a full path", Assert.Throws<KeyStoreException>(() => Seal(store)).Message);
        Assert.Throws<KeyStoreException>(() => Envelope.OpenText(store.Ring("test"), stored));
        Assert.False(Directory.Exists(variable));
    }

    [Fact]
    public void The_server_package_must_be_set_up_or_overridden()
    {
        FakeProcess server = _process with { HasServerPackage = true };

        Assert.Contains("AddSealwrightKeyStore", Assert.Throws<KeyStoreException>(() => Seal(new(server))).Message);
        Seal(new(server with { KeysVariable = _folder.PathOf("volume") }));
    }

    [Fact]
    public void A_process_without_a_home_or_a_name_is_told_what_to_set()
    {
        Assert.Contains("SEALWRIGHT_KEYS", Assert.Throws<KeyStoreException>(() => Seal(new(_process with { UserDataFolder = "" }))).Message);
        Assert.Contains("ApplicationId", Assert.Throws<KeyStoreException>(() => Seal(new(_process with { ApplicationName = null }))).Message);
        Seal(new(_process with { UserDataFolder = "", ApplicationName = null, KeysVariable = _folder.PathOf("volume") }));
    }

    [Fact]
    public void Applications_are_kept_apart_by_an_ID_that_outlasts_a_rename()
    {
        string stored = Seal(new(_process));
        DefaultKeyStore other = new(_process with { ApplicationName = "Journal" }), renamed = new(_process with { ApplicationName = "Journal" }), named = new(_process);
        renamed.Identity.Id = "Notes";
        named.Identity.Id = "com.example.notes";

        Assert.Throws<CryptographicException>(() => Envelope.OpenText(other.Ring("test"), stored));
        Assert.Equal("secret", Envelope.OpenText(renamed.Ring("test"), stored));
        Assert.Equal("secret", Envelope.OpenText(named.Ring("test"), stored));
    }

    [Fact]
    public void An_earlier_store_that_fails_is_an_error_only_for_keys_found_nowhere_else()
    {
        string inFolder = Seal(new(_process)), inPackage = Seal(new(_process with { Packages = [_package] }));
        var locked = new MemoryKeyStore { Failure = new IOException("locked") };
        var store = new DefaultKeyStore(_process with { Packages = [locked], KeysVariable = _folder.PathOf("volume") });

        Assert.Equal("secret", Envelope.OpenText(store.Ring("test"), Seal(store)));
        Assert.Equal("secret", Envelope.OpenText(store.Ring("test"), inFolder));
        Assert.Throws<KeyStoreException>(() => Envelope.OpenText(store.Ring("test"), inPackage));
    }

    [Fact]
    public void No_package_store_is_found_where_none_is_installed()
    {
        Assert.Empty(new ProcessInfo().PackageStores());
        Assert.False(new ProcessInfo().HasServerPackage);
    }

    private static string Seal(DefaultKeyStore store) => Envelope.SealText(store.Ring("test"), "secret");

    private static uint KeyId(string text) => MessageFormat.TryReadKeyId(Convert.FromBase64String(text.Split(':')[1]), out uint id) ? id : 0;

    private sealed record FakeProcess : IProcessInfo
    {
        public string? KeysVariable { get; init; }

        public bool IsContainer { get; init; }

        public required string UserDataFolder { get; init; }

        public string? ApplicationName { get; init; } = "Notes";

        public bool HasServerPackage { get; init; }

        public KeyStore[] Packages { get; init; } = [];

        public IEnumerable<KeyStore> PackageStores() => Packages;
    }
}
