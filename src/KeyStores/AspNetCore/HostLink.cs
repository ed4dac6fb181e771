namespace Sealwright;

/// <summary>
/// Lends a host's services to the process's default store for as long as the host lives. Integration tests build many
/// hosts in one process, and the default store cannot be replaced, so the oldest living host serves.
/// </summary>
internal sealed class HostLink : IDisposable
{
    private static readonly List<IServiceProvider> Hosts = [];

    private readonly IServiceProvider _services;

    public HostLink(IServiceProvider services)
    {
        _services = services;
        lock (Hosts)
        {
            Hosts.Add(services);
        }
    }

    public static DataProtectionKeyStore Store { get; } = new(OldestHost);

    public void Dispose()
    {
        lock (Hosts)
        {
            Hosts.Remove(_services);
        }
    }

    private static IServiceProvider OldestHost()
    {
        lock (Hosts)
        {
            return Hosts.FirstOrDefault() ?? throw new KeyStoreException(
                "Keys are needed before the application's host is built, or after it is disposed. Seal and open after builder.Build(). " +
                "In a program without a host, set KeyStore.Default = new DataProtectionKeyStore(services) in place of "
                + "AddSealwrightKeyStore().");
        }
    }
}
