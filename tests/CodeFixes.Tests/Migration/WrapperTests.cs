using System.Text.RegularExpressions;

namespace Sealwright.CodeFixes.Tests.Migration;

public class WrapperTests
{
    [Theory]
    [InlineData("string password", "Encoding.UTF8.GetBytes(password)", "password")]
    [InlineData("string key", "Encoding.UTF8.GetBytes(key)", "password")]
    [InlineData("string password", "Encoding.UTF8.GetBytes(password)", "password.Trim()")]
    [InlineData("byte[] password", "password", "Encoding.UTF8.GetBytes(password)")]
    public async Task A_caller_that_hands_a_password_to_a_migrated_pair_is_left_alone(string parameter, string bytes, string argument)
    {
        string wrapper = Wrapper(argument);

        TestSolution after = await Contract.MigrateAsync(
            TestSolution.Of(Pair(parameter, bytes) + "\n//// file: Backup.cs\n" + wrapper + Programs.Vault));

        Assert.Equal(wrapper, after.Text("Backup.cs").TrimEnd());
        Assert.Single(Regex.Matches(after.Text(), @"PasswordEnvelope\.Seal\("));
    }

    [Fact]
    public async Task So_is_one_in_another_project()
    {
        var library = new TestProject(Pair("string password", "Encoding.UTF8.GetBytes(password)")) { Name = "Library", IsLibrary = true };
        var app = new TestProject("//// file: Backup.cs\n" + Wrapper("password") + Programs.Vault) { References = ["Library"] };

        TestSolution after = await Contract.MigrateAsync(TestSolution.Of(library, app));

        Assert.Equal(Wrapper("password"), after.Text("Backup.cs").TrimEnd());
    }

    private static string Pair(string parameter, string bytes) => $$"""
        using System.Security.Cryptography;
        using System.Text;

        public static class Security
        {
            public static byte[] Encrypt(byte[] data, {{parameter}})
            {
                using var aes = Aes.Create();
                aes.Key = SHA256.HashData({{bytes}});
                return aes.EncryptEcb(data, PaddingMode.PKCS7);
            }

            public static byte[] Decrypt(byte[] data, {{parameter}})
            {
                using var aes = Aes.Create();
                aes.Key = SHA256.HashData({{bytes}});
                return aes.DecryptEcb(data, PaddingMode.PKCS7);
            }
        }
        """;

    private static string Wrapper(string argument) => $$"""
        using System.Security.Cryptography;
        using System.Text;

        static class Backup
        {
            public static byte[] Save(byte[] b, string password) => Security.Encrypt(b, {{argument}});
            public static byte[] Load(byte[] b, string password) => Security.Decrypt(b, {{argument}});
        }

        static class Probe
        {
            public static string Write(string plain) => Convert.ToBase64String(Backup.Save(Encoding.UTF8.GetBytes(plain), Vault.Password));
            public static string Read(string stored) =>
                Encoding.UTF8.GetString(Backup.Load(Convert.FromBase64String(stored), Vault.Password));
        }
        """;
}
