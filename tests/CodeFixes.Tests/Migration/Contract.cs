using Sealwright.Analyzers;

namespace Sealwright.CodeFixes.Tests.Migration;

/// <summary>Checks a migration's promises by running the program before and after it.</summary>
internal static class Contract
{
    public const string Secret = "door 7 opens with 4096";

    private static readonly string[] Texts = [Secret, "", "Größe 值 🔑", string.Concat(Enumerable.Repeat("0123456789", 9_000))];

    /// <summary>Fixes the solution as <c>dotnet format</c> would, and returns the result once it has passed.</summary>
    public static async Task<TestSolution> MigrateAsync(TestSolution before)
    {
        TestSolution after = await before.FormatAsync();
        Assert.True(
            await after.DiagnosticsAsync() is { Count: > 0 } left && left.All(diagnostic => diagnostic.Id == RuleIds.LegacyReader),
            string.Join('\n', await after.DiagnosticsAsync()) + "\n" + after.Text());
        Assert.Empty((await after.CompilerDiagnosticsAsync()).Select(warning => warning.Id).Except((await before.CompilerDiagnosticsAsync()).Select(warning => warning.Id)));

        using var keys = new KeyFolders();
        CompiledProgram program = await CompiledProgram.BuildAsync(after);
        RunningProgram old = (await CompiledProgram.BuildAsync(before)).Start(keys.ThisMachine), writer = program.Start(keys.ThisMachine), reader = program.Start(keys.ThisMachine);
        string[] sealedTexts = [.. Texts.Select(writer.Write)];
        Assert.Equal(Texts, Texts.Select(text => reader.Read(old.Write(text))));
        Assert.Equal(Texts, sealedTexts.Select(reader.Read));
        Assert.NotEqual(sealedTexts[0], writer.Write(Secret));
        Assert.True(Refuses(reader, Changed(sealedTexts[0])), "A changed byte was accepted.");

        bool hadConstantKey = (await before.DiagnosticsAsync()).Any(diagnostic => diagnostic.Id == RuleIds.HardcodedKey);
        Assert.Equal(hadConstantKey, Refuses(program.Start(keys.OtherMachine), sealedTexts[0]));
        if (hadConstantKey)
        {
            Exception failure = Assert.ThrowsAny<Exception>(() => program.Start(keys.Unusable).Write(Secret));
            Assert.Equal(nameof(KeyStoreException), (failure is TypeInitializationException ? failure.InnerException! : failure).GetType().Name);
        }

        return after;
    }

    /// <summary>Fixes the solution, and checks only that nothing is lost: the program may well be left as it is.</summary>
    public static async Task<TestSolution> KeepsWorkingAsync(TestSolution before, string text = Secret)
    {
        TestSolution after = await before.FormatAsync();
        using var keys = new KeyFolders();
        RunningProgram old = (await CompiledProgram.BuildAsync(before)).Start(keys.ThisMachine), now = (await CompiledProgram.BuildAsync(after)).Start(keys.ThisMachine);
        Assert.All([old.Read(old.Write(text)), now.Read(old.Write(text)), now.Read(now.Write(text))], read => Assert.Equal(text, read));
        return after;
    }

    public static bool Refuses(RunningProgram program, string stored)
    {
        string? read = null;
        return Record.Exception(() => read = program.Read(stored)) is not null || string.IsNullOrEmpty(read);
    }

    /// <summary>Changes a digit near the end, such that the text is still Base64 or hex.</summary>
    private static string Changed(string stored)
    {
        int at = Array.FindLastIndex(stored.ToCharArray(), stored.Length - 8, char.IsAsciiLetterOrDigit);
        return $"{stored[..at]}{(stored[at] == '0' ? '1' : '0')}{stored[(at + 1)..]}";
    }
}
