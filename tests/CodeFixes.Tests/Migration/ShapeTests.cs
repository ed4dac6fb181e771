using Microsoft.CodeAnalysis.CSharp;
using Sealwright.Analyzers;

namespace Sealwright.CodeFixes.Tests.Migration;

public class ShapeTests
{
    public static TheoryData<string> Migrated => Programs.NamesIn("Migrated");

    [Theory]
    [MemberData(nameof(Migrated))]
    public async Task Old_data_reads_new_data_reads_and_a_changed_byte_is_refused(string program) =>
        await Contract.MigrateAsync(TestSolution.Of(Programs.Load("Migrated", program)));

    [Fact]
    public async Task The_result_has_no_dead_set_up_and_keeps_everything_else()
    {
        TestSolution after = await Contract.MigrateAsync(TestSolution.Of("""
            using System.Security.Cryptography;
            using System.Text;

            public static class SaveGame
            {
                private const string Secret = "sixteen letters!";

                public static int Saves;

                public static string Encrypt(string text)
                {
                    // Pick the cipher.
                    using (var aes = Aes.Create())
                    {
                        aes.Key = Encoding.UTF8.GetBytes(Secret);
                        aes.Mode = CipherMode.ECB;

                        // Saves are UTF-8.
                        byte[] plain = Encoding.UTF8.GetBytes(text);
                        Saves++; // for the statistics page
                        return Convert.ToBase64String(aes.CreateEncryptor().TransformFinalBlock(plain, 0, plain.Length));
                    }
                }

                public static string Decrypt(string stored)
                {
                    byte[] data = Convert.FromBase64String(stored);
                    using var aes = Aes.Create();
                    aes.Key = Encoding.UTF8.GetBytes(Secret);
                    aes.Mode = CipherMode.ECB; // as the writer has it
                    return Encoding.UTF8.GetString(aes.CreateDecryptor().TransformFinalBlock(data, 0, data.Length));
                }
            }
            //// file: Probe.cs
            static class Probe
            {
                public static string Write(string plain) => SaveGame.Encrypt(plain);
                public static string Read(string stored) => SaveGame.Decrypt(stored);
            }
            """));

        Assert.Equal("""
            using System.Security.Cryptography;
            using System.Text;
            using Sealwright;

            public static class SaveGame
            {
                private static readonly KeyRing Keys = KeyStore.Default.Ring("SaveGame");
                private const string Secret = "sixteen letters!";

                public static int Saves;

                public static string Encrypt(string text)
                {
                    // Saves are UTF-8.
                    byte[] plain = Encoding.UTF8.GetBytes(text);
                    Saves++; // for the statistics page
                    return Convert.ToBase64String(Envelope.Seal(Keys, plain));
                }

                public static string Decrypt(string stored)
                {
                    byte[] data = Convert.FromBase64String(stored);
                    byte[] plain = Envelope.IsSealed(data) ? Envelope.Open(Keys, data) : DecryptLegacy(data);
                    return Encoding.UTF8.GetString(plain);
                }

                [LegacyReader]
                private static byte[] DecryptLegacy(byte[] data)
                {
                    using var aes = Aes.Create();
                    aes.Key = Encoding.UTF8.GetBytes(Secret);
                    aes.Mode = CipherMode.ECB; // as the writer has it
                    return aes.CreateDecryptor().TransformFinalBlock(data, 0, data.Length);
                }
            }

            """, after.Text(TestProject.FirstFile));
    }

    [Theory]
    [InlineData("PasswordWithSaltAndIvInFront")]
    [InlineData("LengthPrefixedIv")]
    [InlineData("FileWithSaltInFront")]
    [InlineData("PartsJoinedAsText")]
    [InlineData("EncryptThenMac")]
    [InlineData("ConstantGivenToConstructor")]
    [InlineData("FlagWithIvInFront")]
    [InlineData("PartsInJson")]
    [InlineData("GcmPartsAsTextWithCatch")]
    [InlineData("TryOneShotIntoBuffer")]
    [InlineData("IvInFrontInRentedArray")]
    public async Task The_old_IV_and_salt_leave_with_the_cipher(string program)
    {
        TestSolution after = await TestSolution.Of(Programs.Load("Migrated", program)).FormatAsync();

        IEnumerable<string> live = CSharpSyntaxTree.ParseText(after.Text()).GetRoot().DescendantNodes().OfType<Microsoft.CodeAnalysis.CSharp.Syntax.MethodDeclarationSyntax>()
            .Where(method => method.AttributeLists.Count == 0).SelectMany(method => method.DescendantTokens()).Select(token => token.Text);
        Assert.Empty(live.Intersect(["iv", "IV", "salt", "hmac", "aes"]));
    }

    [Fact]
    public async Task An_old_signature_honours_the_key_that_it_is_given()
    {
        TestSolution after = await TestSolution.Of(Programs.Load("Migrated", "ExtensionsWithDefaultKey").Replace("static class Probe\n{", """
            static class Probe
            {
                public static string WriteWith(string plain, string key) => plain.Encrypt(key);
                public static string ReadWith(string stored, string key) => stored.Decrypt(key);
            """, StringComparison.Ordinal)).FormatAsync();
        CompiledProgram program = await CompiledProgram.BuildAsync(after);
        using var keys = new KeyFolders();

        object? stored = program.Start(keys.Unusable).Call("WriteWith", Contract.Secret, "mine");

        Assert.Equal(Contract.Secret, program.Start(keys.OtherMachine).Call("ReadWith", stored, "mine"));
        Assert.Throws<System.Security.Cryptography.CryptographicException>(() => program.Start(keys.OtherMachine).Call("ReadWith", stored, "yours"));
    }

    [Theory]
    [InlineData("KeySetByInitMethod")]
    [InlineData("CipherSetUpByMethodOnField")]
    [InlineData("KeyLoadedAsync")]
    public async Task New_code_does_not_reach_past_a_caller_or_an_interface_for_its_key(string program)
    {
        TestSolution after = await TestSolution.Of(Programs.Load("Migrated", program)).FormatAsync();

        Assert.Equal(1, after.Text().AsSpan().Count("Vault."));
    }

    [Fact]
    public async Task A_constant_that_is_mixed_into_a_supplied_key_stays_in_it()
    {
        string source = Programs.Load("Migrated", "KeyTextCutInTwoWays")
            .Replace("key.PadRight(32).Substring(0, 32)", "\"a dash of pepper\" + key", StringComparison.Ordinal)
            .Replace("key + new string(' ', 32)", "\"a dash of pepper\" + key", StringComparison.Ordinal)
            .Replace("Array.Resize(ref bytes, 32);", "", StringComparison.Ordinal);

        TestSolution after = await TestSolution.Of(source).FormatAsync();

        Assert.Matches(@"FromKey\(.*pepper", after.Text());
    }

    [Fact]
    public async Task Code_that_drops_the_old_key_drops_the_password_too()
    {
        TestSolution after = await TestSolution.Of(Programs.Load("Migrated", "UnlockedAndLocked")).FormatAsync();

        Assert.Matches(@"_password = null;\s+_key = null;", after.Text());
    }

    [Fact]
    public async Task New_data_expires_as_old_data_did()
    {
        string source = Programs.Load("Migrated", "ExpiryTimeInFront").Replace("TimeSpan.TicksPerDay", "-TimeSpan.TicksPerDay", StringComparison.Ordinal);
        TestSolution after = await TestSolution.Of(source).FormatAsync();
        using var keys = new KeyFolders();
        RunningProgram program = (await CompiledProgram.BuildAsync(after)).Start(keys.ThisMachine);

        Assert.Contains("Envelope.Seal", after.Text(), StringComparison.Ordinal);
        Assert.Equal("expired", Assert.Throws<InvalidOperationException>(() => program.Read(program.Write(Contract.Secret))).Message);
    }

    [Fact]
    public async Task A_null_text_is_still_written_as_an_empty_one()
    {
        TestSolution after = await TestSolution.Of(Programs.Load("Migrated", "LengthPrefixedIv")).FormatAsync();
        using var keys = new KeyFolders();
        RunningProgram program = (await CompiledProgram.BuildAsync(after)).Start(keys.ThisMachine);

        Assert.Equal("", program.Read(program.Write(null!)));
    }

    [Theory]
    [InlineData("EncryptThenMac", RuleIds.HardcodedKey, "stays on this device")]
    [InlineData("FileWithSaltInFront", RuleIds.WeakKdfParameters, "slow on purpose")]
    [InlineData("PartsJoinedAsText", RuleIds.Unauthenticated, "the program's own key")]
    public async Task The_title_says_what_the_data_is_sealed_under(string program, string rule, string words) =>
        Assert.Contains(words, (await TestSolution.Of(Programs.Load("Migrated", program)).OffersAsync(rule))[0].Title, StringComparison.Ordinal);
}
