using System.Globalization;
using Microsoft.CodeAnalysis.Diagnostics;
using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Configuration;

/// <summary>
/// The <c>.editorconfig</c> options that hold for a file. One that cannot be read keeps its default and is listed as a problem.
/// </summary>
internal sealed class Options
{
    public const string PinnedHostsKey = "sealwright_pinned_hosts";
    public const string PinsPrefix = "sealwright_pins.";
    public const string SecretNamesKey = "sealwright_secret_names";
    public const string PublicNamesKey = "sealwright_public_names";
    public const string MinIterationsKey = "sealwright_min_pbkdf2_iterations";
    public const string LocalKeysKey = "sealwright_local_keys";
    public const string AnalyzeTestsKey = "sealwright_analyze_tests";

    private const string PinPrefix = "sha256/";
    private const int DefaultIterations = 100_000;

    private static readonly string[] Keys =
        [PinnedHostsKey, SecretNamesKey, PublicNamesKey, MinIterationsKey, LocalKeysKey, AnalyzeTestsKey];

    private readonly AnalyzerConfigOptions _source;
    private readonly List<string> _problems = [];

    public Options(AnalyzerConfigOptions source)
    {
        _source = source;
        PinnedHosts =
            [.. List(PinnedHostsKey, Hosts.IsPattern, "host names such as api.shop.net or *.shop.net")
                .Select(host => host.ToLowerInvariant())];
        Vocabulary = Vocabulary.With(List(SecretNamesKey, IsWord, "words"), List(PublicNamesKey, IsWord, "words"));
        MinIterations = Count(MinIterationsKey) ?? DefaultIterations;
        LocalKeys = Flag(LocalKeysKey);
        AnalyzeTests = Flag(AnalyzeTestsKey);
        foreach (string key in KeysOf(source).Where(key => key.StartsWith("sealwright_", StringComparison.OrdinalIgnoreCase))
            .OrderBy(key => key, StringComparer.Ordinal))
        {
            if (key.StartsWith(PinsPrefix, StringComparison.OrdinalIgnoreCase))
            {
                List(key, IsPin, "pins, each sha256/ and the Base64 of 32 bytes");
            }
            else if (!Keys.Contains(key, StringComparer.OrdinalIgnoreCase))
            {
                _problems.Add($"The .editorconfig option '{key}' is not one that Sealwright knows");
            }
        }
    }

    public IReadOnlyList<string> PinnedHosts { get; }

    public Vocabulary Vocabulary { get; }

    public int MinIterations { get; }

    public bool LocalKeys { get; }

    public bool AnalyzeTests { get; }

    /// <summary>One sentence for each option that was ignored. None quotes a value.</summary>
    public IReadOnlyList<string> Problems => _problems;

    /// <summary>The hosts that a <c>sealwright_pins</c> key names.</summary>
    public IEnumerable<string> HostsWithPins =>
        KeysOf(_source).Where(key => key.StartsWith(PinsPrefix, StringComparison.OrdinalIgnoreCase))
            .Select(key => key.Substring(PinsPrefix.Length));

    /// <summary>The pins set for a host, or none if any of them is malformed.</summary>
    public IReadOnlyList<string> PinsOf(string host) => Items(PinsPrefix + host) is var pins && pins.All(IsPin) ? pins : [];

    private static IEnumerable<string> KeysOf(AnalyzerConfigOptions source)
    {
        try
        {
            return [.. source.Keys];
        }
        catch (NotImplementedException)
        {
            // Listing the keys is optional for a host.
            return [];
        }
    }

    private static bool IsWord(string word) =>
        word.Any(char.IsLetterOrDigit) && word.All(c => char.IsLetterOrDigit(c) || c is '_' or '-' or ' ');

    private static bool IsPin(string pin) =>
        pin.StartsWith(PinPrefix, StringComparison.OrdinalIgnoreCase) && pin.Length == PinPrefix.Length + 44
        && pin.EndsWith("=", StringComparison.Ordinal)
        && pin.Substring(PinPrefix.Length, 43)
            .All(c => c is (>= 'A' and <= 'Z') or (>= 'a' and <= 'z') or (>= '0' and <= '9') or '+' or '/');

    // "unset" is how an .editorconfig takes back what an outer one said.
    private string? Text(string key) =>
        _source.TryGetValue(key, out string? value) && value.Trim() is { Length: > 0 } text
        && !text.Equals("unset", StringComparison.OrdinalIgnoreCase) ? text : null;

    private string[] Items(string key) => [.. Text(key)?.Split(',').Select(item => item.Trim()).Where(item => item.Length > 0) ?? []];

    private string[] List(string key, Func<string, bool> isValid, string expected)
    {
        string[] items = Items(key);
        int bad = Array.FindIndex(items, item => !isValid(item));
        if (bad >= 0)
        {
            _problems.Add($"Item {bad + 1} of the .editorconfig option '{key}' cannot be read: it takes a comma-separated list of "
                + expected);
        }

        return [.. items.Where(isValid)];
    }

    private int? Count(string key)
    {
        if (Text(key) is not { } text)
        {
            return null;
        }

        if (int.TryParse(text.Replace("_", string.Empty), NumberStyles.None, CultureInfo.InvariantCulture, out int count) && count > 0)
        {
            return count;
        }

        _problems.Add($"The .editorconfig option '{key}' cannot be read: it takes a whole number above zero, such as 600000");
        return null;
    }

    private bool Flag(string key)
    {
        bool isOn = false;
        if (Text(key) is { } text && !bool.TryParse(text, out isOn))
        {
            _problems.Add($"The .editorconfig option '{key}' cannot be read: it takes true or false");
        }

        return isOn;
    }
}
