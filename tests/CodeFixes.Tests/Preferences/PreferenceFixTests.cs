using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Sealwright.Analyzers;

namespace Sealwright.CodeFixes.Tests.Preferences;

public sealed class PreferenceFixTests : IDisposable
{
    private const string Rule = RuleIds.SecretInPreferences;
    private const string Secret = "hunter2 über alles";

    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Preferences");

    private readonly KeyFolders _keys = new();

    public static TheoryData<string> Programs(string kind) =>
        [.. Directory.GetFiles(Path.Combine(Folder, kind)).Select(path => $"{kind}/{Path.GetFileName(path)}").Order()];

    public void Dispose() => _keys.Dispose();

    [Theory]
    [MemberData(nameof(Programs), "Sealed")]
    public async Task The_secret_is_sealed_and_old_values_still_read(string file)
    {
        TestProject project = Load(file);
        TestSolution before = TestSolution.Of(project), after = await before.FixAllAsync(Rule);
        string old = (await CompiledProgram.BuildAsync(before)).Start(_keys.ThisMachine).Write(Secret);
        CompiledProgram compiled = await CompiledProgram.BuildAsync(after);
        RunningProgram program = compiled.Start(_keys.ThisMachine);

        Assert.NotEmpty(await before.DiagnosticsAsync());
        Assert.True(after.Text() != before.Text(), (await before.OffersAsync(Rule))[0].Title);
        Assert.Empty(await after.DiagnosticsAsync());
        Assert.Equal(0, program.Call("SlotsAfterReadingNothing"));

        Assert.Equal(Secret, program.Read(old));
        Assert.True(Envelope.IsSealedText((string?)program.Call("Stored")));
        Assert.Equal(Secret, program.Call("ReadAgain"));

        string stored = program.Write(Secret);
        Assert.True(Envelope.IsSealedText(stored));
        Assert.All(Header(project, "plain"), name => Assert.Equal("dark", program.Call("StoredAs", name)));
        Assert.Equal(Secret, compiled.Start(_keys.ThisMachine).Read(stored));
        Assert.Matches("^(|signed out|unset)$", compiled.Start(_keys.OtherMachine).Read(stored));
        Assert.Matches("^(|signed out|unset)$", program.Read(stored[..^8] + "AAAAAAAA"));

        RunningProgram storeless = compiled.Start(_keys.Unusable);
        Assert.Equal(nameof(KeyStoreException), Record.Exception(() => storeless.Write(Secret))?.GetType().Name);
        Assert.Equal(nameof(KeyStoreException), Record.Exception(() => storeless.Read(old))?.GetType().Name);
    }

    [Theory]
    [MemberData(nameof(Programs), "Sealed")]
    public async Task The_result_is_the_same_in_old_CSharp_with_nullable_and_from_the_light_bulb(string file)
    {
        TestProject project = Load(file);
        TestSolution nullable = TestSolution.Of(project with { Nullable = true });
        TestSolution old = TestSolution.Of(project with { Language = LanguageVersion.CSharp7_3, Source = project.Source.Replace("    ", "\t").ReplaceLineEndings("\r\n") });

        TestSolution fixedNullable = await nullable.FixAllAsync(Rule), fixedOld = await old.FixAllAsync(Rule);
        TestSolution byHand = nullable;
        while ((await byHand.DiagnosticsAsync()).Count > 0)
        {
            byHand = await byHand.ApplyAsync(Rule);
            Assert.DoesNotContain("TODO", byHand.Text());
        }

        Assert.Equal(fixedNullable.Text(), byHand.Text());
        Assert.Empty(await fixedNullable.CompilerDiagnosticsAsync());
        Assert.Empty(await fixedOld.DiagnosticsAsync());
        Assert.Empty(await fixedOld.CompilerDiagnosticsAsync());
        Assert.DoesNotMatch(@"[^\r]\n|\n\t* ", fixedOld.Text());
    }

    [Theory]
    [MemberData(nameof(Programs), "Withheld")]
    public async Task The_fix_is_withheld_with_its_reason(string file)
    {
        TestProject project = Load(file);

        await TestSolution.Of(project).AssertWithheldAsync(Rule, Header(project, "because").Single());
    }

    [Fact]
    public async Task Accessors_on_one_line_are_spread_and_long_calls_are_broken()
    {
        TestSolution solution = TestSolution.Of("""
            class Session(Microsoft.Maui.Storage.IPreferences store)
            {
                public string Token { get => store.Get("token", ""); set => store.Set("token", value); }

                void Save(string password) => store.Set("the_password_of_the_user_who_signed_in_last", password);

                string Load() => store.Get("the_password_of_the_user_who_signed_in_last", "");
            }
            """);

        Assert.EndsWith("""
            {
                public string Token
                {
                    get => SealedPreference.Open("token", store.Get("token", ""), "",
                        sealedValue => store.Set("token", sealedValue));
                    set => store.Set("token", SealedPreference.Seal("token", value));
                }

                void Save(string password) => store.Set("the_password_of_the_user_who_signed_in_last",
                    SealedPreference.Seal("the_password_of_the_user_who_signed_in_last", password));

                string Load() => SealedPreference.Open("the_password_of_the_user_who_signed_in_last",
                    store.Get("the_password_of_the_user_who_signed_in_last", ""), "",
                    sealedValue => store.Set("the_password_of_the_user_who_signed_in_last", sealedValue));
            }
            """, (await solution.FixAllAsync(Rule)).Text());
    }

    [Fact]
    public async Task A_wrapper_that_only_forwards_is_left_alone()
    {
        string text = (await TestSolution.Of(Load("Sealed/CallerMemberName.cs.txt")).FixAllAsync(Rule)).Text();

        Assert.Contains("=> Device.Preferences.Set(name, value);", text);
        Assert.Contains("set => Set(SealedPreference.Seal(nameof(SmtpPassword), value));", text);
        Assert.Contains("sealedValue => Set(sealedValue, nameof(SmtpPassword)))", text);
    }

    [Theory]
    [InlineData("", false, "does not reference the Sealwright package")]
    [InlineData("build_property.UsingMicrosoftNETSdkWeb = true", true, "a server's machines")]
    public Task The_project_must_be_able_to_keep_a_key(string options, bool hasRuntime, string reason) =>
        TestSolution.Of(Load("Sealed/Property.cs.txt") with { Options = options, HasRuntime = hasRuntime }).AssertWithheldAsync(Rule, reason);

    [Fact]
    public async Task A_read_in_another_project_is_opened()
    {
        TestSolution solution = TestSolution.Of(
            new TestProject("""public class Login { public void Save(Microsoft.Maui.Storage.IPreferences p, string password) => p.Set("password", password); }""") { Name = "Core", IsLibrary = true },
            new TestProject("""class Page { string Load(Microsoft.Maui.Storage.IPreferences p) => p.Get("password", ""); }""") { References = ["Core"] });

        Assert.Matches("""SealedPreference\.Open\("password",\s+p\.Get\("password", ""\), "",""", (await solution.FixAllAsync(Rule)).Text());
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("static void Register<T>() => Register<Demo>();", false)]
    [InlineData("static object Real => new Demo(Preferences.Default);", false)]
    public async Task An_unresolved_read_does_not_count_if_it_can_only_reach_a_store_in_memory(string member, bool isFixed)
    {
        TestSolution before = TestSolution.Of($$"""
            using Microsoft.Maui.Storage;

            class Login(IPreferences store)
            {
                public string Password { get => store.Get("password", ""); set => store.Set("password", value); }
            }

            class Demo(IPreferences store)
            {
                static string Show() => new Demo(new Memory()).Ask();
                string Ask() => store.Get(Console.ReadLine(), "");
                {{member}}
            }

            class Memory : IPreferences
            {
                private readonly Dictionary<string, object> _values = [];

                public bool ContainsKey(string key, string sharedName) => _values.ContainsKey(key);
                public void Remove(string key, string sharedName) => _values.Remove(key);
                public void Clear(string sharedName) => _values.Clear();
                public void Set<T>(string key, T value, string sharedName) => _values[key] = value;
                public T Get<T>(string key, T defaultValue, string sharedName) => (T)_values.GetValueOrDefault(key, defaultValue);
            }
            """);

        string text = (await before.FixAllAsync(Rule)).Text();

        Assert.Equal(isFixed, text.Contains("SealedPreference.Seal"));
        Assert.Contains("""=> store.Get(Console.ReadLine(), "");""", text);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("static string Show() => Themes.Loader.Ask();", false)]
    public async Task An_unresolved_read_does_not_count_in_code_that_has_nothing_to_do_with_the_app(string member, bool isFixed)
    {
        TestSolution before = TestSolution.Of($$"""
            using Microsoft.Maui.Storage;

            namespace Shop
            {
                class Login
                {
                    public string Password { get => Preferences.Get("password", ""); set => Preferences.Set("password", value); }
                    {{member}}
                }
            }

            namespace Themes
            {
                static class Loader
                {
                    public static string Ask() => Preferences.Get(Console.ReadLine(), "");
                }
            }
            """);

        Assert.Equal(isFixed, (await before.FixAllAsync(Rule)).Text().Contains("SealedPreference.Seal"));
    }

    [Fact]
    public async Task An_unresolved_read_does_not_count_in_another_app()
    {
        TestSolution solution = TestSolution.Of(
            Load("Sealed/Property.cs.txt"),
            new TestProject("""class Viewer { string Ask() => Microsoft.Maui.Storage.Preferences.Get(Console.ReadLine(), ""); }""") { Name = "Viewer" });

        Assert.Contains("SealedPreference.Seal", (await solution.FixAllAsync(Rule)).Text());
    }

    [Fact]
    public async Task Names_are_followed_through_records_and_primary_constructors()
    {
        TestSolution solution = TestSolution.Of("""
            using Microsoft.Maui.Storage;

            record Key(string Name);

            abstract class Entry(Key key)
            {
                public string Read() => Preferences.Get(key.Name, "");
            }

            class PasswordEntry() : Entry(new("password"))
            {
                public static void Write(string password) => Preferences.Set("password", password);
            }
            """);

        Assert.Contains("SealedPreference.Open(key.Name,", (await solution.FixAllAsync(Rule)).Text());
    }

    [Fact]
    public async Task A_registry_value_is_saved_by_path_since_its_key_may_be_read_only()
    {
        TestSolution solution = TestSolution.Of(new TestProject("""
            using Microsoft.Win32;

            class Login
            {
                void Save(RegistryKey key, string password) => key.SetValue("Password", password);
                string? Load(RegistryKey? key) => key?.GetValue("Password")?.ToString();
                object? Peek() => Registry.GetValue(@"HKEY_CURRENT_USER\Shop", "Password", "");
            }
            """)
        { Nullable = true });

        string text = (await solution.FixAllAsync(Rule)).Text();

        Assert.Contains("""Registry.SetValue(key?.Name ?? "", "Password", sealedValue))?.ToString();""", text);
        Assert.Contains("""Registry.SetValue(@"HKEY_CURRENT_USER\Shop", "Password", sealedValue));""", text);
    }

    [Fact]
    public async Task Browser_storage_is_sealed_only_by_hand_since_scripts_may_read_it()
    {
        TestSolution before = TestSolution.Of(WithDevice("""
            using Blazored.LocalStorage;

            public static class App
            {
                public const string Slot = "authToken";
                private static readonly ILocalStorageService Storage = new Browser();

                public static void Save(string jwt) => Storage.SetItemAsync(Slot, jwt).AsTask().Wait();
                public static string Load() => LoadAsync().Result;
                private static async Task<string> LoadAsync() => await Storage.GetItemAsync<string>(Slot).ConfigureAwait(false);
            }
            """));

        RunningProgram program = (await CompiledProgram.BuildAsync(await before.ApplyByHandAsync(Rule, "scripts can no longer read it"))).Start(_keys.ThisMachine);

        Assert.Equal(Secret, program.Read(Secret));
        Assert.True(Envelope.IsSealedText((string?)program.Call("Stored")));
        Assert.Equal(Secret, program.Read(program.Write(Secret)));
    }

    [Fact]
    public Task An_object_is_not_passed_off_as_sealed() => TestSolution.Of(WithDevice("""
        using Blazored.LocalStorage;

        public class Account { public string Password { get; set; } }

        public static class App
        {
            public const string Slot = "account";
            private static readonly ILocalStorageService Storage = new Browser();

            public static void Save(string text) => Put(new Account { Password = text });
            public static string Load() => Take<Account>().Result.Password;
            private static void Put<T>(T value) => Storage.SetItemAsync(Slot, value);
            private static async Task<T> Take<T>() => await Storage.GetItemAsync<T>(Slot);
        }
        """)).AssertWithheldAsync(Rule, "only text can be sealed");

    internal static TestProject Load(string file) => WithDevice(File.ReadAllText(Path.Combine(Folder, file)));

    private static TestProject WithDevice(string source) => new($"{source}\n//// file: Device.g.cs\n{File.ReadAllText(Path.Combine(Folder, "Device.cs.txt"))}");

    private static IEnumerable<string> Header(TestProject project, string key) =>
        Regex.Matches(project.Source, $"^// {key}: (.*)$", RegexOptions.Multiline).Select(match => match.Groups[1].Value);
}
