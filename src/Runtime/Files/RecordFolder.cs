namespace Sealwright;

/// <summary>A private folder of small files, each written once and either whole or absent.</summary>
internal sealed class RecordFolder(string path, string extension)
{
    /// <summary>More than any record has, even under DPAPI. A longer file is read no further, and so is found damaged.</summary>
    private const int MaxRecordLength = 4096;

    public List<string> List()
    {
        try
        {
            return [.. Directory.EnumerateFileSystemEntries(path)
                .Select(entry => Path.GetFileName(entry))
                .Where(name => name.EndsWith(extension, StringComparison.Ordinal))
                .Select(name => name[..^extension.Length])];
        }
        catch (DirectoryNotFoundException)
        {
            RequireReachable(path);
            return [];
        }
    }

    public byte[] Read(string name)
    {
        try
        {
            // Another process may have named the file a moment ago, and its key should not seal before that name is on disk.
            Folders.Flush(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A disk that cannot be written can still be read.
        }

        using var file =
            new FileStream(PathOf(name), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        byte[] content = new byte[Math.Min(file.Length, MaxRecordLength)];
        file.ReadExactly(content);
        return content;
    }

    public void Add(string name, ReadOnlySpan<byte> content)
    {
        Folders.CreatePrivate(path);
        using var file = new PendingFile(PathOf(name));
        file.Stream.Write(content);
        file.Commit(overwrite: false);
    }

    /// <summary>A file in the way, a broken link and a missing drive also give "not found", but do not mean "no keys yet".</summary>
    private static void RequireReachable(string folder)
    {
        for (string current = folder; !Directory.Exists(current);)
        {
            if (File.Exists(current))
            {
                throw new IOException($"'{current}' is a file or a broken link, not a folder.");
            }

            current = Path.GetDirectoryName(current) ?? throw new IOException($"'{current}' is not available.");
        }
    }

    private string PathOf(string name) => Path.Combine(path, name + extension);
}
