namespace Sealwright.CodeFixes.Tests.Migration;

public class OverwriteTests
{
    private const string ThroughStream = "using var crypto = new CryptoStream(file, aes.CreateEncryptor(), CryptoStreamMode.Write); crypto.Write(plain);";

    [Theory]
    [InlineData("new FileStream(path, FileMode.OpenOrCreate)", ThroughStream)]
    [InlineData("File.OpenWrite(path)", "file.Write(aes.EncryptEcb(plain, PaddingMode.PKCS7));")]
    [InlineData("new FileInfo(path).OpenWrite()", "using var writer = new BinaryWriter(file); writer.Write(aes.EncryptEcb(plain, PaddingMode.PKCS7));")]
    public async Task A_shorter_text_replaces_a_longer_one(string open, string write) =>
        Assert.Contains("Envelope", (await Contract.KeepsWorkingAsync(TestSolution.Of(Program(open, write)))).Text(), StringComparison.Ordinal);

    [Fact]
    public async Task A_file_that_is_read_first_keeps_its_mode()
    {
        TestSolution after = await TestSolution.Of(Program("new FileStream(path, FileMode.OpenOrCreate)", "file.ReadByte(); " + ThroughStream)).FormatAsync();

        Assert.Contains("Envelope", after.Text(), StringComparison.Ordinal);
        Assert.Contains("FileMode.OpenOrCreate", after.Text(), StringComparison.Ordinal);
    }

    private static string Program(string open, string write) => $$"""
        using System.Security.Cryptography;
        using System.Text;

        static class Slot
        {
            static readonly byte[] Key = Encoding.ASCII.GetBytes("a key of 16 char");

            public static void Save(string path, byte[] plain)
            {
                using var aes = Aes.Create();
                aes.Key = Key;
                aes.Mode = CipherMode.ECB;
                using var file = {{open}};
                {{write}}
            }

            public static byte[] Load(byte[] stored)
            {
                using var aes = Aes.Create();
                aes.Key = Key;
                return aes.DecryptEcb(stored, PaddingMode.PKCS7);
            }
        }

        static class Probe
        {
            public static string Write(string plain)
            {
                string path = Path.GetTempFileName();
                Slot.Save(path, Encoding.UTF8.GetBytes(plain + "!"));
                Slot.Save(path, Encoding.UTF8.GetBytes(plain));
                byte[] stored = File.ReadAllBytes(path);
                File.Delete(path);
                return Convert.ToBase64String(stored);
            }

            public static string Read(string stored) => Encoding.UTF8.GetString(Slot.Load(Convert.FromBase64String(stored)));
        }
        """;
}
