using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.DependencyInjection;

namespace Sealwright.KeyStores.Tests;

public sealed class SetUpTests
{
    [Fact]
    public void Installed_packages_are_found_by_name()
    {
        var process = new ProcessInfo();

        Assert.Equal([typeof(MauiKeyStore), typeof(DesktopKeyStore)], process.PackageStores().Select(store => store.GetType()));
        Assert.True(process.HasServerPackage);
    }

    [Fact]
    public void The_page_shows_the_examples_below() => DocExamples.AssertAllIn("docs/key-stores.md", "tests/KeyStores.Tests/SetUpTests.cs");

    // These are only compiled, since a process can choose its default store but once.
    internal static void ChoosingInCode()
    {
        KeyStore.ApplicationId = "com.example.notes";
        KeyStore.Default = new FolderKeyStore("/var/lib/notes/keys");
    }

    internal static void OnAServer(WebApplicationBuilder builder)
    {
        builder.Services.AddDataProtection().PersistKeysToFileSystem(new DirectoryInfo("/mnt/shared/keys"));
        builder.Services.AddSealwrightKeyStore();
        builder.Build();
        Envelope.SealText(KeyStore.Default.Ring("StartUp"), "check");
    }
}
