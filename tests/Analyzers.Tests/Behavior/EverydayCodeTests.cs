namespace Sealwright.Analyzers.Tests.Behavior;

/// <summary>The habits of ordinary apps: names in other languages, credentials inside addresses, and wrappers that many pages share.</summary>
public sealed class EverydayCodeTests
{
    private static async Task AssertRulesAsync(string expected, string text) => Assert.Equal(
        expected.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        (await Sample.Parse("@platform android\n" + text).AnalyzeAsync()).Select(diagnostic => diagnostic.Id).Order());

    [Theory]
    [InlineData("SEAL006", "senhaUsuario", "typed")]
    [InlineData("SEAL006", "mat_khau", "typed")]
    [InlineData("SEAL006", "userpassword", "typed")]
    [InlineData("SEAL006", "SessionTicket", "issued")]
    [InlineData("SEAL006", "FirebaseRefreshToken", "issued")]
    [InlineData("SEAL006", "FirebaseToken", "idToken")]
    [InlineData("", "FirebaseToken", "token")]
    [InlineData("", "showpassword", "choice")]
    public Task A_preference_is_judged_by_its_name_and_its_value(string expected, string name, string value) => AssertRulesAsync(
        expected, $$"""class Store { public void Keep(string {{value}}) => UnityEngine.PlayerPrefs.SetString("{{name}}", {{value}}); }""");

    [Theory]
    [InlineData("SEAL018", "https://api.telegram.org/bot4821937465:k7Hq2mZx9Lw4Rt8Bn3Vc/sendMessage")]
    [InlineData("SEAL018", "https://hooks.slack.com/services/T01/B02/k7Hq2mZx9Lw4Rt8Bn3Vc")]
    [InlineData("SEAL018", "https://builds:Tr0ub4dor@github.com/fernhill/shop")]
    [InlineData("", "https://api.telegram.org/botYOUR_TOKEN_HERE/sendMessage")]
    [InlineData("", "https://github.com:443/search?mail=ann@fernhill.net")]
    public Task A_credential_is_found_in_any_part_of_an_address(string expected, string address) =>
        AssertRulesAsync(expected, $$"""class Chat { public Task Post(HttpClient http) => http.GetAsync("{{address}}"); }""");

    [Theory]
    [InlineData("SEAL018", "qwzk plmn bvcx hgfd")]
    [InlineData("", "ask the office for it")]
    public Task An_app_password_has_spaces_and_is_no_prose(string expected, string password) =>
        AssertRulesAsync(expected, $$"""class Mail { public object Login() => new NetworkCredential("orders", "{{password}}"); }""");

    [Fact]
    public Task One_key_in_two_addresses_is_one_mistake() => AssertRulesAsync("SEAL018", """
        class Maps(HttpClient http)
        {
            const string Key = "4be19c07d3a85f62e0b7";
            public Task Route() => http.GetAsync($"https://maps.googleapis.com/route?key={Key}");
            public Task Place() => http.GetAsync($"https://maps.googleapis.com/place?key={Key}");
        }
        """);

    [Fact]
    public Task Pages_that_share_a_client_share_its_warning() => AssertRulesAsync("SEAL007", """
        class Backend { readonly HttpClient http = new(); public Task Get(string address) => http.GetAsync(address); }
        --- Basket.cs
        class Basket { public Task Load(Backend backend) => backend.Get("https://api.fernhill.net/basket"); }
        --- Orders.cs
        class Orders { public Task Load(Backend backend) => backend.Get("https://api.fernhill.net/orders"); }
        """);

    [Fact]
    public Task Callers_that_share_a_key_through_a_method_share_its_warning() => AssertRulesAsync("SEAL003", """
        static class Keys { public static byte[] ForLinks() => "tangerine-dreams"u8.ToArray(); }
        --- Mail.cs
        class Mail { public byte[] Sign(byte[] mail) => HMACSHA256.HashData(Keys.ForLinks(), mail); }
        --- Share.cs
        class Share { public byte[] Sign(byte[] share) => HMACSHA256.HashData(Keys.ForLinks(), share); }
        """);

    [Fact]
    public Task A_weak_digest_and_its_signature_are_one_mistake() => AssertRulesAsync("SEAL011", """
        class Requests(RSA rsa)
        {
            public byte[] Sign(byte[] body) => rsa.SignHash(SHA1.HashData(body), HashAlgorithmName.SHA1, RSASignaturePadding.Pkcs1);
        }
        """);

    [Fact]
    public async Task The_IV_of_a_kept_cipher_is_not_said_to_be_its_key() => Assert.Contains("set once", Assert.Single(await Sample.Parse("""
        class Notes
        {
            static readonly Aes Shared = Aes.Create();
            public object Start() => Aes.Create().CreateEncryptor(Shared.Key, Shared.IV);
        }
        """).AnalyzeAsync(), diagnostic => diagnostic.Id == "SEAL004").Message(), StringComparison.Ordinal);

    [Theory]
    [InlineData("""new X509Certificate2Collection().Import(file, "Tr0ub4dor", X509KeyStorageFlags.Exportable)""")]
    [InlineData("""http.PostAsJsonAsync("login", new { user = "reports", password = "Tr0ub4dor" })""")]
    public Task A_password_is_found_in_an_import_and_in_a_request_body(string call) =>
        AssertRulesAsync("SEAL018", $$"""class Setup(HttpClient http) { public void Run(byte[] file) => {{call}}; }""");

    [Theory]
    [InlineData("SEAL018", """new WebClient().Headers.Add(string.Format("Authorization: key={0}", "k7Hq2mZx9Lw4Rt8Bn3Vc"))""")]
    [InlineData("SEAL018", """new StringContent("{ \"user\": \"reports\", \"password\": \"Tr0ub4dor\" }")""")]
    [InlineData("SEAL018", """new StringContent("grant_type=client_credentials&client_secret=k7Hq2mZx9Lw4Rt8Bn3Vc")""")]
    [InlineData("SEAL018", """new StringContent(JsonSerializer.Serialize(new { user = "reports", password = "Tr0ub4dor" }))""")]
    [InlineData("SEAL018", """new Grant { ClientSecret = "k7Hq2mZx9Lw4Rt8Bn3Vc" }""")]
    [InlineData("", """new Grant { ClientSecret = "your-client-secret" }""")]
    [InlineData("", """new StringContent("{ \"password\": \"" + typed + "\", \"token\": null, \"tokenType\": \"refresh\" }")""")]
    [InlineData("", """new WebClient().Headers.Add("Authorization: Bearer " + typed)""")]
    public Task A_credential_is_found_in_text_that_is_written_out(string expected, string call) => AssertRulesAsync(
        expected, $$"""class Grant { public string ClientSecret; public void Run(string typed) => {{call}}; }""");

    [Fact]
    public Task A_reader_of_old_data_is_no_partner_of_the_new_writer() => AssertRulesAsync("", """
        class Notes(byte[] key)
        {
            public void Write(byte[] nonce, byte[] data, byte[] tag) => new AesGcm(key, 16).Encrypt(nonce, data, data, tag);
            public byte[] ReadOld(byte[] iv, byte[] data) { var aes = Aes.Create(); aes.Key = key; return aes.DecryptCbc(data, iv); }
        }
        """);

    [Fact]
    public Task A_key_behind_the_field_keyword_is_seen() => AssertRulesAsync("SEAL003", """
        class Links
        {
            byte[] Key => field ??= "tangerine-dreams"u8.ToArray();
            public byte[] Sign(byte[] link) => HMACSHA256.HashData(Key, link);
        }
        """);

    [Fact]
    public Task The_default_of_a_private_helper_counts_where_it_is_taken() => AssertRulesAsync("SEAL017", """
        class News(HttpClient http)
        {
            Task Load(string feed = "http://news.fernhill.net/feed") => http.GetAsync(feed);
            public Task Refresh() => Load();
        }
        """);

    [Fact]
    public Task Two_ciphers_in_one_class_are_two_mistakes() => AssertRulesAsync("SEAL001 SEAL001 SEAL010", """
        class Ciphers
        {
            public object Old() { var des = TripleDES.Create(); des.Mode = CipherMode.ECB; return des.CreateEncryptor(); }
            public object New() { var aes = Aes.Create(); aes.Mode = CipherMode.ECB; return aes.CreateEncryptor(); }
        }
        """);

    [Theory]
    [InlineData("SEAL012", "MD5")]
    [InlineData("", "SHA256")]
    public Task Key_text_that_goes_through_an_outdated_hash_is_a_passphrase(string expected, string hash) => AssertRulesAsync(
        expected, $$"""class Box { public AesGcm For(string key) => new({{hash}}.HashData(Encoding.UTF8.GetBytes(key)), 16); }""");

    [Theory]
    [InlineData("SEAL015", "ForgotPasswordForm", "code")]
    [InlineData("", "ColorPicker", "code")]
    [InlineData("SEAL015", "CryptoTools", "key")]
    [InlineData("", "Cache", "key")]
    [InlineData("SEAL015", "Registro", "codigoVerificacion")]
    public Task The_class_says_what_a_plain_name_means(string expected, string type, string name) => AssertRulesAsync(
        expected, $$"""class {{type}} { string {{name}}; public void Renew() => {{name}} = new Random().Next(999999).ToString(); }""");

    [Fact]
    public Task A_sample_account_has_a_password_and_no_key() => AssertRulesAsync("", """
        class Accounts
        {
            static string HashPassword(string password, byte[] salt) =>
                Convert.ToHexString(Rfc2898DeriveBytes.Pbkdf2(password, salt, 600_000, HashAlgorithmName.SHA256, 32));

            public string Sample(byte[] salt) => HashPassword("tangerine-dreams", salt);
        }
        """);

    [Fact]
    public Task A_query_cannot_compare_in_fixed_time() => AssertRulesAsync("SEAL014", """
        class Accounts
        {
            public bool Knows(IQueryable<string> stored, string password)
            {
                string digest = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(password)));
                return stored.Any(row => row == digest);
            }
        }
        """);
}
