namespace Sealwright.Analyzers.Tests.Robustness;

/// <summary>
/// A rule that reads a whole member or type for each use makes the analysis quadratic. Such reading allocates, and
/// allocation can be counted on any machine, however busy. The count is the whole process's, so these tests run alone.
/// </summary>
[Collection(nameof(GrowthTests))]
[CollectionDefinition(nameof(GrowthTests), DisableParallelization = true)]
public sealed class GrowthTests
{
    private const int FewUses = 60;
    private const int Factor = 8;
    private const double Slack = 1.5;

    private const string Parameters = "byte[] data, byte[] secret, string password, string unused";
    private const string Helper = """
        static byte[] Encrypt(byte[] key, byte[] data) { using var aes = Aes.Create(); aes.Key = key; return aes.EncryptCbc(data, aes.IV); }
        """;

    private static readonly Dictionary<string, string> Statements = new()
    {
        ["calls of a helper"] = """data = Encrypt(Encoding.UTF8.GetBytes("tangerine#"), data);""",
        ["unpadded round trips"] = """
            using var aes# = Aes.Create(); aes#.Key = secret; aes#.Padding = PaddingMode.None;
            byte[] sealed# = aes#.CreateEncryptor().TransformFinalBlock(data, 0, data.Length);
            data = aes#.CreateDecryptor().TransformFinalBlock(sealed#, 0, sealed#.Length);
            """,
        ["compared MACs"] = "if (HMACSHA256.HashData(secret, data).SequenceEqual(data)) return;",
        ["requests"] = """_ = new HttpClient().GetAsync("http://api.paylane.net/#/" + password);""",
    };

    public static IEnumerable<object[]> Shapes => Statements.Keys.SelectMany(uses => new object[][] { [uses, true], [uses, false] });

    [Theory]
    [MemberData(nameof(Shapes))]
    public async Task Memory_grows_no_faster_than_the_uses(string uses, bool inOneMethod)
    {
        long few = await AllocatedAsync(Project(uses, inOneMethod, FewUses));
        long many = await AllocatedAsync(Project(uses, inOneMethod, FewUses * Factor));

        Assert.InRange((double)many / few, 1, Factor * Slack);
    }

    private static Sample Project(string uses, bool inOneMethod, int count)
    {
        var statements = Enumerable.Range(0, count).Select(i => Statements[uses].Replace("#", $"{i}", StringComparison.Ordinal));
        string members = inOneMethod
            ? $"public void Run({Parameters}) {{ {string.Join('\n', statements)} }}"
            : string.Join('\n', statements.Select((statement, i) => $"public void Run{i}({Parameters}) {{ {statement} }}"));
        return Sample.Parse($"class Large {{ {Helper} {members} }}");
    }

    // A first run also fills pools and caches.
    private static async Task<long> AllocatedAsync(Sample project) => Math.Min(await RunAsync(project), await RunAsync(project));

    private static async Task<long> RunAsync(Sample project)
    {
        long before = GC.GetTotalAllocatedBytes(precise: true);
        Assert.NotEmpty(await project.AnalyzeAsync());
        return GC.GetTotalAllocatedBytes(precise: true) - before;
    }
}
