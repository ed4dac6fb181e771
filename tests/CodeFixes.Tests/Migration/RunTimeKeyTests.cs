using Microsoft.CodeAnalysis.Text;
using Sealwright.Analyzers;

namespace Sealwright.CodeFixes.Tests.Migration;

public class RunTimeKeyTests
{
    private const string Reason = "a key that is loaded at run time may be the same as the constant one";

    /// <summary>Two pairs: one has the key in its source, and the other loads a key.</summary>
    private const string Pairs = """
        using System.Security.Cryptography;
        using System.Text;

        static class Built
        {
            public const string Key = "a key of 16 char";

            public static byte[] Encrypt(byte[] data) { using var aes = Aes.Create(); aes.Key = Encoding.ASCII.GetBytes(Key); return aes.EncryptEcb(data, PaddingMode.PKCS7); }
            public static byte[] Decrypt(byte[] data) { using var aes = Aes.Create(); aes.Key = Encoding.ASCII.GetBytes(Key); return aes.DecryptEcb(data, PaddingMode.PKCS7); }
        }

        static class Loaded
        {
            static byte[] Key => Encoding.ASCII.GetBytes((string)AppDomain.CurrentDomain.GetData("shared key"));

            public static byte[] Encrypt(byte[] data) { using var aes = Aes.Create(); aes.Key = Key; return aes.EncryptEcb(data, PaddingMode.PKCS7); }
            public static byte[] Decrypt(byte[] data) { using var aes = Aes.Create(); aes.Key = Key; return aes.DecryptEcb(data, PaddingMode.PKCS7); }
        }

        static class Probe
        {
            static Probe() { /* set-up */ }

            public static string Write(string plain) => Convert.ToBase64String(Built.Encrypt(Encoding.UTF8.GetBytes(plain)));
            public static string Read(string stored) => Encoding.UTF8.GetString(Loaded.Decrypt(Convert.FromBase64String(stored)));
            public static byte[] WriteOther(byte[] plain) => Loaded.Encrypt(plain);
            public static byte[] ReadOther(byte[] stored) => Built.Decrypt(stored);
        }
        """;

    /// <summary>One pair that is given its key, and callers of both kinds in both directions.</summary>
    private const string Helper = """
        using System.Security.Cryptography;
        using System.Text;

        static class Crypt
        {
            public static byte[] Encrypt(byte[] data, string key) { using var aes = Aes.Create(); aes.Key = Encoding.ASCII.GetBytes(key); return aes.EncryptEcb(data, PaddingMode.PKCS7); }
            public static byte[] Decrypt(byte[] data, string key) { using var aes = Aes.Create(); aes.Key = Encoding.ASCII.GetBytes(key); return aes.DecryptEcb(data, PaddingMode.PKCS7); }
        }

        static class Users
        {
            public static byte[] Save(byte[] data) => Crypt.Encrypt(data, "a key of 16 char");
            public static byte[] Load(byte[] data) => Crypt.Decrypt(data, "a key of 16 char");
            public static byte[] Export(byte[] data) => Crypt.Encrypt(data, Console.ReadLine());
            public static byte[] Import(byte[] data) => Crypt.Decrypt(data, Console.ReadLine());
        }
        """;

    [Theory]
    [InlineData("""AppDomain.CurrentDomain.SetData("shared key", Built.Key);""")]
    [InlineData("""AppDomain.CurrentDomain.SetData("shared key", "key=a key of 16 char".Split('=')[1]);""")]
    [InlineData("""AppDomain.CurrentDomain.SetData("shared key", Encoding.ASCII.GetString(Convert.FromBase64String("YSBrZXkgb2YgMTYgY2hhcg==")));""")]
    public async Task A_copy_of_the_constant_keeps_both_formats_as_they_are(string setUp)
    {
        var before = TestSolution.Of(Pairs.Replace("/* set-up */", setUp, StringComparison.Ordinal));

        Assert.Equal(before.Text(), (await Contract.KeepsWorkingAsync(before)).Text());
        Assert.Contains(Reason, await FirstOfferAsync(before), StringComparison.Ordinal);
    }

    [Fact]
    public async Task So_does_a_copy_in_a_settings_file_that_analyzers_are_given()
    {
        Solution solution = TestSolution.Of(Pairs).Solution;
        solution = solution.AddAdditionalDocument(
            DocumentId.CreateNewId(solution.ProjectIds[0]), "appsettings.json", SourceText.From("""{ "Key": "a key of 16 char" }"""));

        Assert.Contains(Reason, await FirstOfferAsync(new TestSolution(solution)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Crypt.Encrypt(data, Console.ReadLine())", "data")]
    [InlineData("Crypt.Decrypt(data, Console.ReadLine())", "data")]
    [InlineData("Crypt.Decrypt(data, Console.ReadLine())", "Crypt.Decrypt(Save(data), Console.ReadLine())")]
    public async Task A_loaded_key_that_goes_one_way_or_is_given_the_constants_data_stops_the_fix(string call, string replacement) =>
        Assert.Contains(Reason, await FirstOfferAsync(TestSolution.Of(Helper.Replace(call, replacement, StringComparison.Ordinal))), StringComparison.Ordinal);

    [Fact]
    public async Task A_reader_with_a_loaded_key_and_no_writer_stops_it_too()
    {
        string source = Pairs.Replace("Loaded.Encrypt(plain)", "plain", StringComparison.Ordinal)
            .Replace("aes.Key = Key; return aes.EncryptEcb(data, PaddingMode.PKCS7);", "return data;", StringComparison.Ordinal);

        Assert.Contains("the data may also be decrypted", await FirstOfferAsync(TestSolution.Of(source)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Pairs)]
    [InlineData(Helper)]
    public async Task Keys_that_nothing_links_are_migrated(string source) =>
        Assert.StartsWith("Seal with", await FirstOfferAsync(TestSolution.Of(source)), StringComparison.Ordinal);

    private static async Task<string> FirstOfferAsync(TestSolution solution) => (await solution.OffersAsync(RuleIds.Ecb))[0].Title;
}
