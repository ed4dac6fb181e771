using Microsoft.CodeAnalysis.CodeActions;
using Sealwright.Analyzers;

namespace Sealwright.CodeFixes.Tests.Migration;

public class LegacyRemovalTests
{
    [Theory]
    [InlineData("EncryptThenMac", "tickets.")]
    [InlineData("LengthPrefixedIv", "kept in the source")]
    [InlineData("AsyncStreamWithIvInFront", "c25hcHNo")]
    [InlineData("PublicFactoryInAnotherFile", "lighthouse")]
    [InlineData("CipherSetUpOnce", "set up only once")]
    [InlineData("ConstantPassphraseTwoCallsAway", "three grey herons")]
    [InlineData("KeysDerivedInConstructor", "profile-salt")]
    [InlineData("KeyWithFallback", "fallback.for.dev")]
    [InlineData("ConstantGivenToConstructor", "sixteen.letters!")]
    [InlineData("BouncyCastleWithFlag", "blowfish swims")]
    [InlineData("ConstantThroughInterface", "notes keep a key")]
    [InlineData("TopLevelLocalFunctions", "up at the summit")]
    [InlineData("DirectionByLambda", "pick a direction")]
    public async Task Removing_the_reader_takes_the_old_key_along_and_keeps_new_data(string program, string oldSecret)
    {
        var before = TestSolution.Of(Programs.Load("Migrated", program));
        TestSolution migrated = await before.FormatAsync(), ended = migrated;
        while (await FirstRemovalAsync(ended) is { } removal)
        {
            ended = await TestSolution.ApplyAsync(removal);
        }

        using var keys = new KeyFolders();
        string resealed = (await CompiledProgram.BuildAsync(migrated)).Start(keys.ThisMachine).Write(Contract.Secret);
        await AssertOnlyNewDataReadsAsync(before, ended, oldSecret, keys);
        Assert.Equal(Contract.Secret, (await CompiledProgram.BuildAsync(ended)).Start(keys.ThisMachine).Read(resealed));
    }

    [Theory]
    [InlineData("EncryptThenMac", "tickets.")]
    [InlineData("LengthPrefixedIv", "kept in the source")]
    [InlineData("AsyncStreamWithIvInFront", "c25hcHNo")]
    public async Task A_program_without_stored_data_can_go_without_a_reader(string program, string oldSecret)
    {
        var before = TestSolution.Of(Programs.Load("Migrated", program));
        using var keys = new KeyFolders();

        await AssertOnlyNewDataReadsAsync(before, await before.ApplyAsync(RuleIds.HardcodedKey, "drop old data"), oldSecret, keys);
    }

    [Fact]
    public async Task A_reader_that_other_code_calls_stays_and_says_why()
    {
        TestSolution migrated = await TestSolution.Of(Programs.Pair).FormatAsync();
        string source = migrated.Text().Replace("    [LegacyReader]", "    public static byte[] Import(byte[] old) => DecryptBytesLegacy(old);\n\n    [LegacyReader]", StringComparison.Ordinal);

        CodeAction offer = Assert.Single(await TestSolution.Of(source).OffersAsync(RuleIds.LegacyReader));

        Assert.Contains("it is called other than as the fallback for unsealed data in Import", offer.Title, StringComparison.Ordinal);
    }

    private static async Task<CodeAction?> FirstRemovalAsync(TestSolution solution)
    {
        var offers = new List<CodeAction>();
        foreach (Diagnostic diagnostic in await solution.DiagnosticsAsync())
        {
            offers.AddRange(await solution.OffersAsync(diagnostic));
        }

        return offers.Find(offer => offer.Title.StartsWith("Remove the legacy reader", StringComparison.Ordinal));
    }

    private static async Task AssertOnlyNewDataReadsAsync(TestSolution before, TestSolution after, string oldSecret, KeyFolders keys)
    {
        Assert.True(await after.DiagnosticsAsync() is [] && !after.Text().Contains(oldSecret, StringComparison.Ordinal), after.Text());
        RunningProgram program = (await CompiledProgram.BuildAsync(after)).Start(keys.ThisMachine);
        Assert.Equal(Contract.Secret, program.Read(program.Write(Contract.Secret)));
        Assert.True(Contract.Refuses(program, (await CompiledProgram.BuildAsync(before)).Start(keys.ThisMachine).Write(Contract.Secret)));
    }
}
