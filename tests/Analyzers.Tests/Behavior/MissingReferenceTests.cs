namespace Sealwright.Analyzers.Tests.Behavior;

/// <summary>Before packages are restored, or without a workload, most libraries are known only by the names in the code.</summary>
public sealed class MissingReferenceTests
{
    private const string Helpers = """
        record Account(string Name, string RefreshToken);
        static class Digests { public static string Of(string text) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text))); }
        """;

    private static Task<IEnumerable<string>> RulesAsync(string statements) =>
        Sample.Parse($"@platform android\n{Helpers}\nclass Page {{ void Run(string token, string text) {{ {statements} }} }}").ReportedRulesAsync();

    [Theory]
    [InlineData("SEAL006", """Preferences.Default.Set("session", token);""")]
    [InlineData("SEAL006", """var editor = Stores.Open().Edit(); editor.PutString("session", token);""")]
    [InlineData("SEAL006", """GetSharedPreferences("app", 0).Edit().PutInt("runs", 1).PutString("session", token).Apply();""")]
    [InlineData("SEAL006", """App.Current.Properties["session"] = token;""")]
    [InlineData("SEAL006", """var settings = Data.Current.LocalSettings; settings.Values["session"] = token;""")]
    [InlineData("SEAL006", """localStorage.SetItemAsync("session", token);""")]
    [InlineData("SEAL006", """Preferences.Set("last", JObject.Parse(text)["access_token"].ToString());""")]
    [InlineData("SEAL006", """var me = JsonConvert.DeserializeObject<Account>(text); Preferences.Set("me", JsonConvert.SerializeObject(me));""")]
    [InlineData("SEAL007", """Services.AddHttpClient("shop", http => { http.BaseAddress = new Uri("https://api.fernhill.net"); });""")]
    [InlineData("SEAL007", """new HttpClient().GetAsync(string.Format("https://api.fernhill.net/{0}/{1}", row.Id, row.Name));""")]
    [InlineData("SEAL008", """var options = new RestClientOptions { RemoteCertificateValidationCallback = (_, _, _, _) => true };""")]
    [InlineData("SEAL003", """new JwtBuilder().WithAlgorithm(algorithm).WithSecret("tangerine-dreams").Encode();""")]
    [InlineData("SEAL014", """var stored = Digests.Of(passwordBox.Text.Trim());""")]
    [InlineData("SEAL014", """string password = Digests.Of(box2.Text);""")]
    [InlineData("SEAL015", """db.Users.Find(1).ResetToken = new Random().Next().ToString();""")]
    [InlineData("SEAL017", """new HubConnectionBuilder().WithUrl("http://chat.fernhill.net/hub").Build();""")]
    [InlineData("SEAL017", """browser.LoadUrl("http://shop.fernhill.net/basket");""")]
    [InlineData("SEAL018", """var apiKey = "k7Hq2mZx9Lw4Rt8Bn3Vc"; var mail = new PostClient(apiKey);""")]
    [InlineData("SEAL018", """var mail = new PostClient("SG.k7Hq2mZx9Lw4Rt8Bn3Vc6Yd1Fs5G");""")]
    [InlineData("SEAL018", """var store = new MongoClient("mongodb://shop:Tr0ub4dor@db.fernhill.net/orders");""")]
    [InlineData("SEAL018", """Services.AddGoogle(google => google.ClientSecret = "k7Hq2mZx9Lw4Rt8Bn3Vc");""")]
    [InlineData("SEAL018", """var files = new BlobServiceClient("AccountName=shop;AccountKey=k7Hq2mZx9Lw4Rt8Bn3Vc");""")]
    [InlineData("SEAL018", """var login = new BasicAWSCredentials(text, "k7Hq2mZx9Lw4Rt8Bn3Vc");""")]
    [InlineData("SEAL018", """var config = new FirebaseConfig { AuthSecret = "k7Hq2mZx9Lw4Rt8Bn3Vc" };""")]
    [InlineData("SEAL003", """string workingKey = "tangerine-dreams"; new GatewayCrypto().Decrypt(text, workingKey);""")]
    [InlineData("SEAL017", """Clients.Current.PostAsync(new Uri("http://shop.fernhill.net/orders"), body);""")]
    [InlineData("SEAL018", """session.LoginAsync("reports", "Tr0ub4dor");""")]
    [InlineData("SEAL006", """Preferences.Set("last", (string)JObject.Parse(text).SelectToken("access_token"));""")]
    [InlineData("SEAL014", """user.Password = Hashing.Md5(form.Password);""")]
    [InlineData("SEAL014", """string stored = form.Password.ToSha256();""")]
    [InlineData("SEAL011", """string signature = Hashing.GetMD5Hash(text + token);""")]
    [InlineData("SEAL017", """Fetch(new HttpItem { URL = "http://shop.fernhill.net/basket" });""")]
    [InlineData("SEAL017", """var request = new UnityWebRequest { url = "http://shop.fernhill.net/basket" };""")]
    [InlineData("SEAL017", """new PictureBox().Load("http://shop.fernhill.net/logo.png");""")]
    [InlineData("SEAL008", """var handler = new NativeMessageHandler { EnableUntrustedCertificates = true };""")]
    [InlineData("SEAL021", """bool fits = Convert.ToHexString(HMACSHA256.HashData(Convert.FromHexString(token), [1])) == headers["Mac"];""")]
    [InlineData("SEAL017", """LoadUrl("http://shop.fernhill.net/basket");""")]
    [InlineData("SEAL008", """void Check(FtpSslValidationEventArgs e) { e.Accept = true; }""")]
    [InlineData("SEAL017", """HttpHelper.HttpGet("http://shop.fernhill.net/basket");""")]
    [InlineData("SEAL018", """FormsGoogleMaps.Init("k7Hq2mZx9Lw4Rt8Bn3Vc");""")]
    [InlineData("SEAL003", """Barrel.EncryptionKey = "tangerine-dreams";""")]
    [InlineData("SEAL006", """IJSRuntime browser = null; browser.InvokeVoidAsync("localStorage.setItem", "session", token);""")]
    public async Task A_mistake_is_known_by_its_names(string rule, string statements) => Assert.Equal([rule], await RulesAsync(statements));

    [Theory]
    [InlineData("SEAL001 SEAL003", "SymmetricKeyAlgorithmProvider.OpenAlgorithm(SymmetricAlgorithmNames.AesEcbPkcs7)", "")]
    [InlineData("SEAL003 SEAL004 SEAL009", "WinRTCrypto.SymmetricKeyAlgorithmProvider.OpenAlgorithm(\"AES_CBC_PKCS7\")", "")]
    [InlineData("SEAL003 SEAL009 SEAL010", "SymmetricKeyAlgorithmProvider.OpenAlgorithm(SymmetricAlgorithmNames.TripleDesCbcPkcs7)", ", Ivs.Next()")]
    public async Task The_ciphers_of_Windows_and_PCLCrypto_are_known(string rules, string provider, string iv) =>
        Assert.Equal(rules.Split(' '), await RulesAsync($"""
            var provider = {provider};
            var key = provider.CreateSymmetricKey(CryptographicBuffer.ConvertStringToBinary("tangerine-dreams", BinaryStringEncoding.Utf8));
            var stored = CryptographicEngine.Encrypt(key, Encoding.UTF8.GetBytes(text){iv});
            """));

    [Fact]
    public async Task A_password_hash_compared_with_a_missing_member_is_compared_as_text() =>
        Assert.Equal(["SEAL014", "SEAL021"], await RulesAsync("bool fits = db.Users.Find(1).Stored == Digests.Of(form.Password);"));

    [Fact]
    public async Task An_awaited_hash_compared_with_a_missing_member_is_compared_as_bytes() => Assert.Contains("SEAL021", await Sample.Parse("""
        class Logins
        {
            Task<byte[]> Hash(string password) => SHA256.Create().ComputeHashAsync(new MemoryStream(Encoding.UTF8.GetBytes(password)));
            async Task<bool> Check(Person person, string password) => person.Hash.SequenceEqual(await Hash(password));
        }
        """).ReportedRulesAsync());

    [Fact]
    public async Task A_constant_in_a_class_that_is_there_twice_is_still_known() => Assert.Equal(["SEAL003"], await Sample.Parse("""
        static class Keys { public const string Links = "tangerine-dreams"; }
        static class Keys { public const string Links = "tangerine-dreams"; }
        class Signer { object Create() => new HMACSHA256(Encoding.UTF8.GetBytes(Keys.Links)); }
        """).ReportedRulesAsync());

    [Fact]
    public async Task A_connection_string_that_many_methods_open_is_one_mistake() => Assert.Single(await Sample.Parse("""
        class Orders
        {
            const string Database = "Server=db;User Id=shop;Password=Tr0ub4dor";
            object Read() => new SqlConnection(Database);
            object Write() => new SqlConnection(Database);
        }
        """).AnalyzeAsync());

    [Theory]
    [InlineData("""Preferences.Set("RememberPassword", rememberSwitch.IsToggled);""")]
    [InlineData("""savedState.PutString("session", token);""")]
    [InlineData("""route.Values["session"] = token; logEvent.Properties["session"] = token;""")]
    [InlineData("""var store = EncryptedSharedPreferences.Create("app"); store.Edit().PutString("session", token);""")]
    [InlineData("""GameObject playerToken = Board.Pick(); Console.WriteLine("Moved " + playerToken);""")]
    [InlineData("""Console.WriteLine(reply.AccessToken.Substring(0, 4));""")]
    [InlineData("""Console.WriteLine("Token: " + FirebaseInstanceId.Instance.Token);""")]
    [InlineData("""var queue = new QueueClient("orders-of-the-2nd-warehouse");""")]
    [InlineData("""string publicKey = "MIGfMA0GCSqGSIb3DQEB"; new GatewayCrypto().Encrypt(text, publicKey);""")]
    [InlineData("""new GatewayCrypto().Encrypt(Keys.Load(), "a fixed greeting");""")]
    [InlineData("""var wrappedKey = new byte[48]; Sodium.Encrypt(wrappedKey, Keys.Load());""")]
    [InlineData("""WebAuthenticator.AuthenticateAsync(new Uri(text), new Uri("fernhill://signed-in"));""")]
    [InlineData("""string status = (string)JObject.Parse(text).SelectToken("status"); Preferences.Set("status", status);""")]
    [InlineData("""Console.WriteLine((string)JObject.Parse(text).SelectToken(Paths.Status));""")]
    [InlineData("""string cacheName = Hashing.Md5(text);""")]
    [InlineData("""void Check(FtpSslValidationEventArgs e) { if (e.Certificate.Thumbprint == text) { e.Accept = true; } }""")]
    public async Task Names_that_only_resemble_a_mistake_are_quiet(string statements) => Assert.Empty(await RulesAsync(statements));
}
