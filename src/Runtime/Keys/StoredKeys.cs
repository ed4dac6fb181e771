using System.Security.Cryptography;

namespace Sealwright;

/// <summary>The keys of one ring in a store. The rules that keep keys safe are here, so that every store has them.</summary>
internal sealed class StoredKeys(KeyStore store, string name, TimeProvider clock) : IKeySource
{
    /// <summary>How long a process goes on sealing before it looks for a rotation by another.</summary>
    public static readonly TimeSpan RefreshInterval = TimeSpan.FromMinutes(5);

    private readonly RingStorage _storage = new(store, name);
    private readonly object _gate = new();
    private volatile RingSnapshot _snapshot = RingSnapshot.Unread;
    private long _refreshedAt = clock.GetTimestamp();

    public RingKey ForSealing()
    {
        if (Refreshed().Newest?.Key is { } known)
        {
            return known;
        }

        lock (_gate)
        {
            return (_snapshot.Newest?.Key is null ? Reload() : _snapshot).Newest switch
            {
                { Key: { } key } => key,

                // An older key may have been retired for a reason, and a new one would hide the fault.
                { Fault: { } fault } => throw Again(fault),
                _ => AddKey(),
            };
        }
    }

    public RingKey[] Find(uint id) => _snapshot.Find(id) ?? FindLoaded(id) ?? Search(id);

    public bool IsNewest(uint id) => Find(id).Length > 0 && Refreshed().Newest is { Key: not null } newest && newest.Id == id;

    public IReadOnlyList<RingKey> All()
    {
        RingSnapshot[] snapshots = [Reload(), .. Predecessors().Select(keys => keys.Reload())];
        if (snapshots.SelectMany(snapshot => snapshot.Records).FirstOrDefault(record => record.Fault is not null) is { Fault: { } fault })
        {
            throw Again(fault);
        }

        return [.. snapshots.SelectMany(snapshot => snapshot.Keys).Prepend(ForSealing()).Distinct()];
    }

    public void Rotate()
    {
        lock (_gate)
        {
            Reload();
            AddKey();
        }
    }

    // One exception object cannot be thrown on several threads.
    private static KeyStoreException Again(KeyStoreException fault) => new(fault.Message, fault.InnerException);

    private IEnumerable<StoredKeys> Predecessors() => store.Predecessors.Select(earlier => earlier.KeysOf(name));

    private RingKey[]? FindLoaded(uint id) =>
        Predecessors().Select(keys => keys._snapshot.Find(id)).FirstOrDefault(found => found is not null);

    /// <summary>Asks each store again. One that fails is an error only if no other has the key.</summary>
    private RingKey[] Search(uint id)
    {
        KeyStoreException? fault = null;
        foreach (StoredKeys keys in Predecessors().Prepend(this))
        {
            try
            {
                RingSnapshot snapshot = keys.Reload();
                if (snapshot.Find(id) is { } found)
                {
                    return found;
                }

                fault ??= snapshot.Records.FirstOrDefault(record => record.Id == id && record.Fault is not null)?.Fault;
            }
            catch (KeyStoreException error)
            {
                fault ??= error;
            }
        }

        return fault is null ? [] : throw Again(fault);
    }

    private RingSnapshot Refreshed()
    {
        RingSnapshot snapshot = _snapshot;
        if (snapshot.Newest?.Key is null || clock.GetElapsedTime(Volatile.Read(ref _refreshedAt)) < RefreshInterval
            || !Monitor.TryEnter(_gate))
        {
            return snapshot;
        }

        try
        {
            // A vault can be wiped under a running app, and what its key sealed from then on would not outlive the process.
            RingSnapshot current = _snapshot;
            return Read(current.Newest is { } newest && _storage.IsGone(newest.Name) ? current.Records.Skip(1) : current.Records);
        }
        catch (KeyStoreException)
        {
            // The key in hand is stored, so an outage need not stop sealing.
            return _snapshot;
        }
        finally
        {
            Volatile.Write(ref _refreshedAt, clock.GetTimestamp());
            Monitor.Exit(_gate);
        }
    }

    private RingSnapshot Reload()
    {
        long askedAt = clock.GetTimestamp();
        lock (_gate)
        {
            // Threads that queued share a reading that began after they asked, so a flood of unknown IDs costs few.
            return _snapshot.ReadAt > askedAt ? _snapshot : Read(_snapshot.Records);
        }
    }

    private RingSnapshot Read(IEnumerable<KeyRecord> known)
    {
        long readAt = clock.GetTimestamp();
        return _snapshot = new RingSnapshot(_storage.Read(known), _snapshot.Keys, readAt);
    }

    private RingKey AddKey()
    {
        // At the highest generation, which only a planted record has, keys tie instead of wrapping round to the oldest.
        uint generation = uint.CreateSaturating((_snapshot.Newest?.Generation ?? 0) + 1L);
        (string recordName, byte[] content) = KeyRecord.Generate(generation);
        try
        {
            _storage.Add(recordName, content);
        }
        finally
        {
            CryptographicOperations.ZeroMemory(content);
        }

        // The key that seals is the one read back, since some stores drop a write without a word.
        KeyRecord? stored = Reload().Records.FirstOrDefault(record => record.Name == recordName);
        return stored?.Key ?? throw _storage.NotKept(stored?.Fault);
    }
}
