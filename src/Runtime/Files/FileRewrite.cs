namespace Sealwright;

/// <summary>
/// Writes one file from another, all or nothing. The source is closed first, so that Windows lets it be the one replaced.
/// </summary>
internal static class FileRewrite
{
    public static void Run(string sourcePath, string destinationPath, Action<Stream, Stream> rewrite)
    {
        using FileStream source = OpenSource(sourcePath, destinationPath);
        using var destination = new PendingFile(destinationPath);
        rewrite(source, destination.Stream);
        source.Close();
        destination.Commit(overwrite: true);
    }

    public static async Task RunAsync(string sourcePath, string destinationPath, Func<Stream, Stream, Task> rewrite)
    {
        using FileStream source = OpenSource(sourcePath, destinationPath);
        using var destination = new PendingFile(destinationPath);
        await rewrite(source, destination.Stream).ConfigureAwait(false);
        source.Close();
        destination.Commit(overwrite: true);
    }

    private static FileStream OpenSource(string sourcePath, string destinationPath)
    {
        ArgumentException.ThrowIfNullOrEmpty(sourcePath);
        ArgumentException.ThrowIfNullOrEmpty(destinationPath);
        return new FileStream(sourcePath, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0, FileOptions.SequentialScan);
    }
}
