using Microsoft.CodeAnalysis.CodeActions;
using Sealwright.Analyzers;

namespace Sealwright.CodeFixes.Tests.Migration;

public class WithheldTests
{
    private const string Compared = "the ciphertext is compared";
    private const string LookedUp = "the ciphertext is used as a lookup key";
    private const string Sent = "the ciphertext is sent to another party";
    private const string Sized = "the code counts on the ciphertext's size";

    public static TheoryData<string> Withheld => Programs.NamesIn("Withheld");

    [Theory]
    [MemberData(nameof(Withheld))]
    public async Task A_format_that_an_envelope_could_break_is_left_alone(string program)
    {
        string source = Programs.Load("Withheld", program);
        await AssertWithheldAsync(source.Split('\n')[0]["// Withheld: ".Length..], new TestProject(source));
    }

    [Theory]
    [InlineData("FieldOfFixedWidth")]
    [InlineData("ConstantKeyAlsoInSettings")]
    public async Task Such_a_program_still_reads_old_and_new_data(string program) =>
        await Contract.KeepsWorkingAsync(TestSolution.Of(Programs.Load("Withheld", program)));

    [Theory]
    [InlineData(Compared, "return stored == Crypt.Encrypt(text);")]
    [InlineData(Compared, "var typed = Crypt.Encrypt(text).Trim(); return string.Equals(stored, typed);")]
    [InlineData(Compared, "return Crypt.EncryptBytes(bytes).SequenceEqual(bytes);")]
    [InlineData(Compared, "return rows.Any(row => row == Hidden(text)); static string Hidden(string plain) => Crypt.Encrypt(plain);")]
    [InlineData(Compared, "return Same(Crypt.Encrypt(text), stored); static bool Same(string a, string b) => a == b;")]
    [InlineData(Compared, "var row = new Row(Crypt.Encrypt(text)); return row.Value != stored;")]
    [InlineData(Compared, "return new Row(Crypt.Encrypt(text)) == new Row(stored);")]
    [InlineData(Compared, "return (1, Crypt.Encrypt(text)) == (1, stored);")]
    [InlineData(Compared, "Func<string, string> hide = Crypt.Encrypt; return hide(text) == stored;")]
    [InlineData(Compared, "return Convert.ToHexString(SHA256.HashData(Crypt.EncryptBytes(bytes))) == stored;")]
    [InlineData(Compared, "var row = (Id: 1, Card: Crypt.Encrypt(text)); return row.Card == stored;")]
    [InlineData(Compared, "return rows.Select(row => new { row, Card = Crypt.Encrypt(row) }).Any(both => both.Card == stored);")]
    [InlineData(Compared, "return from row in rows let card = Crypt.Encrypt(row) where card == stored select row;")]
    [InlineData(Compared, "rows.Add(Crypt.Encrypt(text)); return from row in rows where row == stored select row;")]
    [InlineData(Compared, "rows.Add(Crypt.Encrypt(text)); return rows.Where((row, index) => row == stored);")]
    [InlineData(Compared, "table.Add(text, Crypt.Encrypt(text)); return table.TryGetValue(text, out var card) && card == stored;")]
    [InlineData(Compared, "return Crypt.Encrypt(text) is { } card && card == stored;")]
    [InlineData(Compared, "foreach (var (id, card) in new[] { (1, Crypt.Encrypt(text)) }) { return card == stored; } return null;")]
    [InlineData(Compared, "With(text, card => Console.Write(card == stored)); return null; static void With(string plain, Action<string> then) => then?.Invoke(Crypt.Encrypt(plain));")]
    [InlineData(Compared, "var card = Crypt.EncryptBytes(bytes); for (int i = 0; i < card.Length; i++) { if (card[i] != bytes[i]) return false; } return true;")]
    [InlineData(Compared, "return Crypt.Encrypt(text).Zip(stored).All(pair => pair.First == pair.Second);")]
    [InlineData(Compared, "return Crypt.Encrypt(text).AsSpan().SequenceEqual(stored);")]
    [InlineData(LookedUp, "rows.Add(Crypt.Encrypt(text)); return rows.Contains(stored);")]
    [InlineData(LookedUp, "return (from row in rows select Crypt.Encrypt(row)).Contains(stored);")]
    [InlineData(LookedUp, "return Array.IndexOf(new[] { Crypt.Encrypt(text) }, stored);")]
    [InlineData(LookedUp, "table[text] = Crypt.Encrypt(text); return table.ContainsValue(stored);")]
    [InlineData(LookedUp, "rows.Add(Crypt.Encrypt(text)); return rows.Select(row => row.Trim()).Contains(stored);")]
    [InlineData(LookedUp, "rows.Add(Crypt.Encrypt(text)); return rows.Select(Tidy).Contains(stored); static string Tidy(string row) => row.Trim();")]
    [InlineData(LookedUp, "return new List<Row>().Contains(new Row(Crypt.Encrypt(text)));")]
    [InlineData(LookedUp, "return stored.Replace(Crypt.Encrypt(text), text);")]
    [InlineData(LookedUp, "return System.Text.RegularExpressions.Regex.IsMatch(stored, Crypt.Encrypt(text));")]
    [InlineData(LookedUp, "return table[Crypt.Encrypt(text)];")]
    [InlineData(LookedUp, "return table.TryGetValue($\"user:{Crypt.Encrypt(text)}\", out _);")]
    [InlineData(LookedUp, "return rows.Contains(Crypt.Encrypt(text));")]
    [InlineData(LookedUp, "return new HashSet<string>().Add(Crypt.Encrypt(text));")]
    [InlineData(LookedUp, "return rows.ToDictionary(row => Crypt.Encrypt(row));")]
    [InlineData(LookedUp, "return File.Exists(Path.Combine(stored, Crypt.Encrypt(text)));")]
    [InlineData(LookedUp, "return \"select * from users where password = '\" + Crypt.Encrypt(text) + \"'\";")]
    [InlineData(LookedUp, "return $\"Card eq '{Crypt.Encrypt(text)}'\";")]
    [InlineData(LookedUp, "return string.Format(\"//user[@card='{0}']\", Crypt.Encrypt(text));")]
    [InlineData(LookedUp, "return new System.Data.DataTable().Select(stored + Crypt.Encrypt(text));")]
    [InlineData(LookedUp, "return new System.Data.DataView { RowFilter = stored + Crypt.Encrypt(text) };")]
    [InlineData(Compared, "return rows.Select(Crypt.Encrypt).Distinct();")]
    [InlineData(Sent, "return new StringContent(Crypt.Encrypt(text));")]
    [InlineData(Sent, "return System.Net.Http.Json.JsonContent.Create(new { Card = Crypt.Encrypt(text) });")]
    [InlineData(Sent, "var body = new StringBuilder(); body.Append(Crypt.Encrypt(text)); return new HttpClient().GetAsync(stored + body);")]
    [InlineData(Sent, "var start = new System.Diagnostics.ProcessStartInfo(); start.ArgumentList.Add(Crypt.Encrypt(text)); return null;")]
    [InlineData(Sent, "return System.Diagnostics.Process.Start(stored, Crypt.Encrypt(text));")]
    [InlineData(Sized, "return Crypt.Encrypt(text).Length > 44;")]
    [InlineData(Sized, "return $\"{Crypt.Encrypt(text),-48}|\";")]
    [InlineData(Sized, "return string.Format(\"{0}{1,48}\", stored, Crypt.Encrypt(text));")]
    [InlineData(Sized, "return Crypt.Encrypt(text).PadRight(rows.Count);")]
    [InlineData(Sized, "var hidden = Crypt.Encrypt(text); return hidden.Substring(0, Math.Min(hidden.Length, 64));")]
    [InlineData(Sized, "return (byte)Crypt.EncryptBytes(bytes).Length;")]
    [InlineData(Sized, "return stored + Crypt.Encrypt(text) + Crypt.Encrypt(stored);")]
    [InlineData(Sized, "return $\"{Crypt.Encrypt(text)}{Crypt.Encrypt(stored)}\";")]
    [InlineData(Sized, "return new Columns { Narrow = Crypt.Encrypt(text) };")]
    [InlineData(Sized, "return new Columns { Typed = Crypt.Encrypt(text) };")]
    [InlineData(Sized, "return new Columns { Marshalled = Crypt.Encrypt(text) };")]
    [InlineData(Sized, "var data = new System.Data.DataTable(); data.Columns.Add().MaxLength = 64; return data.Rows.Add(Crypt.Encrypt(text));")]
    [InlineData(Sized, "var field = stored.Substring(6, 48); return Crypt.Decrypt(field.TrimEnd());")]
    [InlineData(Sized, "return Crypt.Decrypt(Encoding.ASCII.GetString(bytes, 6, 48));")]
    [InlineData(Sized, "return Crypt.Decrypt(Columns.Field(stored, 6, 48));")]
    [InlineData(Sized, "return Crypt.Decrypt(stored + \"==\");")]
    [InlineData(Sized, "return Convert.ToHexString(Crypt.EncryptBytes(bytes)).Length / 4;")]
    [InlineData(Sized, "return System.Runtime.InteropServices.MemoryMarshal.Cast<byte, int>(Crypt.EncryptBytes(bytes)).ToArray();")]
    [InlineData(Sized, "Span<byte> data = stackalloc byte[48]; Convert.TryFromBase64String(stored, data, out int n); return Crypt.DecryptBytes(data[..n].ToArray());")]
    [InlineData(Sized, "return stored.EndsWith('=') ? Crypt.Decrypt(stored) : stored;")]
    [InlineData(Sized, "return Crypt.Encrypt(text).Substring(0, 22);")]
    [InlineData(Sized, "return new Guid(Crypt.EncryptBytes(bytes));")]
    [InlineData(Sized, "var slot = new byte[32]; Crypt.EncryptBytes(bytes).CopyTo(slot, 0); return slot;")]
    [InlineData(Sized, "return Crypt.EncryptBytes(bytes).Length / 16;")]
    [InlineData(Sized, "return Crypt.Decrypt(stored.Substring(0, 24));")]
    [InlineData(Sized, "var hidden = Crypt.EncryptBytes(bytes); for (int i = 0; i < 16; i++) bytes[i] = hidden[i]; return bytes;")]
    [InlineData("used as a key or a keystream", "return bytes[0] ^ Crypt.EncryptBytes(new byte[16])[0];")]
    [InlineData("used as a key or a keystream", "return new HMACSHA256(Crypt.EncryptBytes(bytes));")]
    [InlineData("the data is encrypted piece by piece", "var all = new List<byte>(); foreach (var piece in bytes.Chunk(15)) all.AddRange(Crypt.EncryptBytes(piece)); return all;")]
    [InlineData("the data is encrypted piece by piece", "File.AppendAllBytes(stored, Crypt.EncryptBytes(bytes)); return null;")]
    [InlineData("the ciphertext is turned into text", "return Encoding.Unicode.GetString(Crypt.EncryptBytes(bytes));")]
    public async Task A_caller_that_counts_on_the_old_ciphertext_stops_the_fix(string reason, string body) => await AssertWithheldAsync(reason, new TestProject(WithCaller(body)));

    [Theory]
    [InlineData(Compared, "return new Card { Plain = text } == new Card { Hidden = stored };", "record Card { public string Hidden { get; set; } public string Plain { set => Hidden = Crypt.Encrypt(value); } }")]
    [InlineData(Compared, "return new Sub(Crypt.Encrypt(text));", "class Base(string card) { bool Is(string other) => card == other; } class Sub(string card) : Base(card);")]
    [InlineData(Compared, "new Form().Typed += card => Console.Write(card == stored); return null;", "class Form { public event Action<string> Typed; void Raise(string plain) => Typed(Crypt.Encrypt(plain)); }")]
    [InlineData("code that cannot be seen", "return null;", "class Card { public static implicit operator string(Card card) => Crypt.Encrypt(card.ToString()); }")]
    public async Task So_does_one_that_gets_it_through_a_type(string reason, string body, string type) =>
        await AssertWithheldAsync(reason, new TestProject(WithCaller(body) + type));

    [Theory]
    [InlineData("return Crypt.Decrypt(stored) == text;")]
    [InlineData("table[text] = Crypt.Encrypt(text); return table.ContainsKey(text);")]
    [InlineData("var hidden = Crypt.Encrypt(text); return hidden == null || hidden != \"\" || hidden.Length == 0 || hidden.StartsWith(\"v1\");")]
    [InlineData("File.WriteAllBytes(stored, Crypt.EncryptBytes(bytes)); return null;")]
    [InlineData("return Crypt.Decrypt(Crypt.Encrypt(text)).Equals(text);")]
    [InlineData("if (stored.Length % 4 == 2) { stored += \"==\"; } return Crypt.Decrypt(stored);")]
    [InlineData("return Crypt.Encrypt(text).Length / 4 * 3;")]
    [InlineData("var (iv, card) = (stored, Crypt.Encrypt(text)); return iv.Length == 24 ? iv + card : null;")]
    [InlineData("var row = new { Name = text, Card = Crypt.Encrypt(text) }; return row.Name == stored;")]
    [InlineData("rows.Add(Crypt.Encrypt(text)); return rows.Select(Crypt.Decrypt).Contains(text);")]
    [InlineData("return new Columns { Wide = Crypt.Encrypt(text) };")]
    [InlineData("return $\"{stored,-8}{Crypt.Encrypt(text)}:{Crypt.Encrypt(stored)}\";")]
    [InlineData("Console.WriteLine($\"{Crypt.Encrypt(text),-48} {Crypt.Encrypt(text).Substring(0, 8)}\"); return null;")]
    [InlineData("return Crypt.Decrypt(stored.Substring(6, stored.Length - 6).Trim());")]
    [InlineData("var row = new Row(Crypt.Encrypt(text)); return SHA256.HashData(Encoding.UTF8.GetBytes(row.Value)).SequenceEqual(bytes);")]
    public async Task A_caller_that_only_stores_or_opens_it_does_not(string body) =>
        Assert.StartsWith("Seal with", (await TestSolution.Of(WithCaller(body)).OffersAsync(RuleIds.Ecb))[0].Title, StringComparison.Ordinal);

    [Theory]
    [InlineData("build_property.SealwrightTargetFrameworks = net10.0,net472", "cannot run on net472")]
    [InlineData("build_property.TargetFramework = net8.0-ios", "cannot run on net8.0-ios")]
    [InlineData("build_property.UsingMicrosoftNETSdkWeb = true", "a server's machines would each get a key")]
    [InlineData("build_property.UsingMicrosoftNETSdkWorker = true", "a server's machines would each get a key")]
    public async Task The_kind_of_project_can_stop_it(string option, string reason) => await AssertWithheldAsync(reason, new TestProject(Programs.Pair) { Options = option });

    [Fact]
    public async Task A_server_may_say_that_its_keys_are_local() =>
        await Contract.MigrateAsync(TestSolution.Of(new TestProject(Programs.Pair) { Options = "build_property.UsingMicrosoftNETSdkWeb = true\nsealwright_local_keys = true" }));

    [Fact]
    public async Task The_runtime_must_be_referenced() =>
        await AssertWithheldAsync("App does not reference the Sealwright package", new TestProject(Programs.Pair) { HasRuntime = false });

    [Fact]
    public async Task A_library_that_the_solution_never_calls_is_left_alone() =>
        await AssertWithheldAsync("is a library's public method", new TestProject(Programs.Pair.Split("static class Probe")[0]) { IsLibrary = true });

    [Fact]
    public async Task A_constant_that_two_programs_share_stays() => await AssertWithheldAsync(
        "several programs share this key",
        new TestProject(Programs.Pair) { Name = "Shared", IsLibrary = true },
        new TestProject("") { Name = "Editor", References = ["Shared"] },
        new TestProject("") { Name = "Viewer", References = ["Shared"] });

    [Fact]
    public async Task Taking_the_explanation_leaves_the_reason_and_the_page_once()
    {
        TestSolution noted = await TestSolution.Of(Programs.Load("Withheld", "OnlyEncrypts")).ApplyAsync(RuleIds.Ecb, "No automatic fix");

        Assert.Matches(@"        // TODO SEAL001: no automatic fix, because the decrypting side is not in this solution\.\n        // See \S+SEAL001\S*\n        return aes", noted.Text());
        Assert.Empty(await noted.OffersAsync(RuleIds.Ecb));
    }

    private static string WithCaller(string body) => Programs.Pair + $$"""
        record Row(string Value);

        class Columns
        {
            [System.ComponentModel.DataAnnotations.StringLength(64)] public string Narrow { get; set; }
            [System.ComponentModel.DataAnnotations.MaxLength(2000)] public string Wide { get; set; }
            [System.ComponentModel.DataAnnotations.Schema.Column(TypeName = "char(44)")] public string Typed { get; set; }
            [System.Runtime.InteropServices.MarshalAs(System.Runtime.InteropServices.UnmanagedType.ByValTStr, SizeConst = 65)] public string Marshalled;

            public static string Field(string line, int start, int width) => line.Substring(start, width).Trim();
        }

        static class Caller
        {
            static object Use(string text, string stored, byte[] bytes, List<string> rows, Dictionary<string, string> table) { {{body}} }
        }
        """;

    private static async Task AssertWithheldAsync(string reason, params TestProject[] projects)
    {
        var solution = TestSolution.Of(projects);
        Assert.Empty(await solution.CompilerDiagnosticsAsync(DiagnosticSeverity.Error));
        string rule = (await solution.DiagnosticsAsync()).Select(diagnostic => diagnostic.Id)
            .First(id => id is RuleIds.Ecb or RuleIds.Unauthenticated or RuleIds.NonceReuse);

        CodeAction offer = Assert.Single(await solution.OffersAsync(rule));

        Assert.StartsWith("No automatic fix", offer.Title, StringComparison.Ordinal);
        Assert.Contains(reason, offer.Title, StringComparison.Ordinal);
        Assert.Equal(solution.Text(), (await solution.FormatAsync()).Text());
    }
}
