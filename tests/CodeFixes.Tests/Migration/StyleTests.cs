using System.Text;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Sealwright.CodeFixes.Tests.Migration;

public class StyleTests
{
    private static string Plain => Programs.Load("Migrated", "ConstantPassphraseTwoCallsAway");

    [Fact]
    public async Task Tabs_and_CRLF_are_used_as_the_file_uses_them()
    {
        static string Restyle(string text) => text.Replace("    ", "\t", StringComparison.Ordinal).Replace("\n", "\r\n", StringComparison.Ordinal);

        TestSolution after = await TestSolution.Of(Restyle(Plain)).FormatAsync();

        Assert.Equal(Restyle((await TestSolution.Of(Plain).FormatAsync()).Text()), after.Text());
    }

    [Fact]
    public async Task The_encoding_of_the_file_stays()
    {
        Solution solution = TestSolution.Of(Programs.Pair).Solution;
        DocumentId file = solution.Projects.Single().DocumentIds[0];

        TestSolution after = await new TestSolution(solution.WithDocumentText(file, SourceText.From(Programs.Pair, Encoding.Unicode))).FormatAsync();

        Assert.Contains("Envelope", after.Text(), StringComparison.Ordinal);
        Assert.Equal(Encoding.Unicode, (await after.Solution.GetDocument(file)!.GetTextAsync()).Encoding);
    }

    [Theory]
    [InlineData("TryPatternWithHexLoop")]
    [InlineData("FileWithSaltInFront")]
    [InlineData("PasswordWithSaltAndIvInFront")]
    public async Task The_result_compiles_as_CSharp_7_3(string program)
    {
        string source = "using System;\nusing System.IO;\nusing System.Linq;\n" + Programs.Load("Migrated", program).Replace("// Secrets that", "using System;\n//", StringComparison.Ordinal);
        await Contract.MigrateAsync(TestSolution.Of(new TestProject(source) { Language = LanguageVersion.CSharp7_3 }));
    }

    [Theory]
    [InlineData("PasswordWithFallback")]
    [InlineData("KeyWithFallback")]
    [InlineData("KeysDerivedInConstructor")]
    [InlineData("EncryptThenMac")]
    [InlineData("GcmIntoSpans")]
    public async Task The_result_adds_no_nullable_warning(string program)
    {
        string source = Programs.Load("Migrated", program).Replace("string passphrase = null, byte[] salt", "string? passphrase = null, byte[]? salt", StringComparison.Ordinal)
            .Replace("byte[] Decrypt(byte[] packet)", "byte[]? Decrypt(byte[] packet)", StringComparison.Ordinal);
        await Contract.MigrateAsync(TestSolution.Of(new TestProject(source) { Nullable = true }));
    }

    [Fact]
    public async Task The_names_of_the_user_win_over_ours()
    {
        string source = "using Mail;\n" + Programs.Pair.Replace("    public static byte[] EncryptBytes", """
                public static Envelope Keys = new();
                public static int KeyRing, DecryptBytesLegacy;

                public static byte[] EncryptBytes
            """, StringComparison.Ordinal) + "namespace Mail { public class Envelope; public class LegacyReader : Attribute; }";

        TestSolution after = await Contract.MigrateAsync(TestSolution.Of(source));

        Assert.Contains("Sealwright.Envelope.Seal(Ring, plain)", after.Text(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Directives_and_long_strings_beside_the_cipher_survive()
    {
        const string Extra = "#if TRACE_CRYPTO\n            Console.WriteLine(\"locking\");\n#endif\n            Console.Write(@\"\n                indented text\".Substring(0, 0));\n";

        TestSolution after = await Contract.MigrateAsync(TestSolution.Of(Plain.Replace("            locked = memory", Extra + "            locked = memory", StringComparison.Ordinal)
            .Replace("passwordBytes = SHA256.Create().ComputeHash(passwordBytes);", "", StringComparison.Ordinal)));

        Assert.Contains("#if TRACE_CRYPTO\n        Console.WriteLine(\"locking\");\n#endif\n        Console.Write(@\"\n                indented text\"", after.Text(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("GcmInRentedArray")]
    [InlineData("OneShotIntoRentedArray")]
    [InlineData("TakenFromTheStreamsBuffer")]
    public async Task A_buffer_that_was_taken_by_its_count_goes(string program)
    {
        string text = (await TestSolution.Of(Programs.Load("Migrated", program)).FormatAsync()).Text();

        Assert.Contains("return Convert.ToBase64String(Envelope.Seal(Keys, plain));", text, StringComparison.Ordinal);
        Assert.DoesNotContain("ArrayPool", text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_comment_on_the_old_padding_moves_to_the_legacy_reader()
    {
        string text = (await TestSolution.Of(Programs.Load("Migrated", "ZerosTrimmedByReader")).FormatAsync()).Text();

        Assert.Equal(1, text.AsSpan().Count("// Drop the padding."));
        Assert.Matches(@"// Drop the padding\.\s+return text\.TrimEnd", text);
    }

    [Theory]
    [InlineData("// The note may hold a phone number.", 1)]
    [InlineData("// Create an Aes object with the key.", 0)]
    public async Task A_comment_above_removed_set_up_stays_unless_it_describes_it(string comment, int kept)
    {
        TestSolution after = await TestSolution.Of($$"""
            using System.Security.Cryptography;

            static class Notes
            {
                static readonly byte[] Key = Convert.FromHexString("00112233445566778899aabbccddeeff");

                static byte[] Hide(byte[] note)
                {
                    {{comment}}
                    using (var aes = Aes.Create())
                    {
                        aes.Key = Key;
                        return aes.EncryptEcb(note, PaddingMode.PKCS7);
                    }
                }

                static byte[] Show(byte[] stored)
                {
                    using var aes = Aes.Create();
                    aes.Key = Key;
                    return aes.DecryptEcb(stored, PaddingMode.PKCS7);
                }

                public static byte[] RoundTrip(byte[] note) => Show(Hide(note));
            }
            """).FormatAsync();

        Assert.Contains("return Envelope.Seal(Keys, note);", after.Text(), StringComparison.Ordinal);
        Assert.Equal(kept, after.Text().AsSpan().Count(comment));
    }

    [Fact]
    public async Task A_using_that_the_fix_leaves_unused_goes()
    {
        TestSolution after = await TestSolution.Of(Programs.Load("Migrated", "PublicFactoryInAnotherFile")).FormatAsync();

        Assert.StartsWith("using System.Text;\nusing Sealwright;\n\npublic", after.Text(TestProject.FirstFile), StringComparison.Ordinal);
    }
}
