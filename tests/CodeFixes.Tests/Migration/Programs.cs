namespace Sealwright.CodeFixes.Tests.Migration;

/// <summary>The programs under Programs/, each with the stand-in for a real secret store beside it.</summary>
internal static class Programs
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Programs");

    public static string Vault => "\n//// file: Vault.g.cs\n" + Read("Vault");

    /// <summary>A pair under a constant key, called by a probe.</summary>
    public static string Pair => Read("Pair");

    /// <summary>A pair whose writer counts characters for bytes, in a stream that the migration keeps.</summary>
    public static string Miscounted => Read("Miscounted");

    public static TheoryData<string> NamesIn(string kind) =>
        [.. Directory.GetFiles(Path.Combine(Folder, kind)).Select(path => Path.GetFileName(path).Split('.')[0]).Order(StringComparer.Ordinal)];

    public static string Load(string kind, string name) => Read(Path.Combine(kind, name)) + Vault;

    /// <summary>Every program of every family of fixes.</summary>
    public static string[] All() =>
        [.. Directory.GetFiles(Folder, "*.cs.txt", SearchOption.AllDirectories).Order(StringComparer.Ordinal).Select(File.ReadAllText).Where(text => text != Read("Vault"))];

    private static string Read(string name) => File.ReadAllText(Path.Combine(Folder, name + ".cs.txt"));
}
