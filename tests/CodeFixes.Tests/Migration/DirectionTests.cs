using Sealwright.Analyzers;

namespace Sealwright.CodeFixes.Tests.Migration;

public class DirectionTests
{
    private const string Encrypted = "aes.CreateEncryptor().TransformFinalBlock(data, 0, data.Length)";
    private const string Decrypted = "aes.CreateDecryptor().TransformFinalBlock(data, 0, data.Length)";

    public static TheoryData<string> Choices =>
    [
        $"return way switch {{ Way.In => {Encrypted}, _ => {Decrypted} }};",
        $"switch (way) {{ case Way.In: return {Encrypted}; default: return {Decrypted}; }}",
        $"if (way == Way.In) {{ return {Encrypted}; }}\n        return {Decrypted};",
        $"return way is Way.In ? {Encrypted} : {Decrypted};",
        $"return way is not Way.In ? {Decrypted} : {Encrypted};",
        $"return way switch {{ Way.None => throw new ArgumentException(), Way.In => {Encrypted}, _ => {Decrypted} }};",
        $"switch (way) {{ case Way.None: throw new ArgumentException(); case Way.In: return {Encrypted}; default: return {Decrypted}; }}",
    ];

    [Theory]
    [MemberData(nameof(Choices))]
    public async Task A_method_that_is_run_both_ways_is_migrated(string choice) =>
        await Contract.MigrateAsync(TestSolution.Of(
            Program(choice, "Encoding.UTF8.GetString(Ciphers.Run(Convert.FromBase64String(stored), Way.Out))")));

    [Theory]
    [MemberData(nameof(Choices))]
    public async Task One_that_only_ever_encrypts_is_left_for_the_program_that_decrypts(string choice)
    {
        var before = TestSolution.Of(Program(choice, "stored"));

        Assert.Contains("never decrypts", Assert.Single(await before.OffersAsync(RuleIds.Ecb)).Title, StringComparison.Ordinal);
        Assert.Equal(before.Text(), (await before.FormatAsync()).Text());
    }

    private static string Program(string choice, string read) => $$"""
        using System.Security.Cryptography;
        using System.Text;

        enum Way { In, Out, None }

        static class Ciphers
        {
            public static byte[] Run(byte[] data, Way way)
            {
                var aes = Aes.Create();
                aes.Key = Encoding.ASCII.GetBytes("a key of 16 char");
                aes.Mode = CipherMode.ECB;
                {{choice}}
            }
        }

        static class Probe
        {
            public static string Write(string plain) => Convert.ToBase64String(Ciphers.Run(Encoding.UTF8.GetBytes(plain), Way.In));
            public static string Read(string stored) => {{read}};
        }
        """;
}
