using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>Finds credentials in constant text, and tells real ones from placeholders.</summary>
internal static class CredentialText
{
    private const int Shortest = 4;

    /// <summary>A shorter value in an address is more likely an option than a key.</summary>
    private const int ShortestInAddress = 12;
    private const int ShortestAccessCode = 40;

    private static readonly char[] JsonPunctuation = [.. "\"'} \t\r\n"];
    private static readonly string[] Schemes = ["Bearer", "Basic", "Token", "Bot", "Client-ID", "key="];
    private static readonly string[] IssuerPrefixes =
        ["SG.", "sk_live_", "sk_test_", "sk-", "xoxb-", "xoxp-", "ghp_", "github_pat_", "AIza"];

    private static readonly string[] Placeholders =
    [
        "your", "xxx", "***", "todo", "changeme", "change_me", "change-me", "placeholder", "replace", "insert", "example",
        "dummy", "here", "...",
    ];

    private static readonly HashSet<string> Labels = Words.Set(
        "my the a test sample fake demo api key apikey token secret password pass pwd access client app auth user none null "
        + "anonymous guest");

    private static readonly HashSet<string> KeyOwners = Words.Set("key appid x account merchant license consumer client app application");

    /// <summary>
    /// Services that take the credential as a segment of the path: what their addresses hold, and which segment after that.
    /// </summary>
    private static readonly (string Mark, int Segment)[] Paths =
    [
        ("//api.telegram.org/bot", 0), ("//hooks.slack.com/services/", 2),
        ("discord.com/api/webhooks/", 1), ("discordapp.com/api/webhooks/", 1),
    ];

    /// <summary>Whether the name of a header, a field or a setting says that it holds a credential.</summary>
    public static bool IsName(string name, Vocabulary vocabulary) =>
        vocabulary.NamesSecret(name)
            || (Words.Of(name) is var words && words.LastOrDefault() is "key" or "appid" && KeyOwners.Contains(words[0]));

    public static bool IsIssuedKey(string text) =>
        text.Length >= 2 * ShortestInAddress && IssuerPrefixes.Any(prefix => text.StartsWith(prefix, StringComparison.Ordinal));

    public static bool IsReal(string credential)
    {
        string text = WithoutScheme(credential.Trim());
        bool isLabel = Words.Of(text) is { Count: > 0 } words && words.All(Labels.Contains) && !text.Any(char.IsDigit);
        bool isVariableName = text.Contains('_') && text.All(c => c == '_' || char.IsUpper(c));
        bool isTemplate = text.IndexOfAny(['<', '{', '[', Contents.Gap]) >= 0 || Placeholders.Any(text.ToLowerInvariant().Contains);
        bool isAddress = text.Contains("://");
        bool isProse = text.Contains(' ') && !IsAppPassword(text);
        return text.Length >= Shortest && text.Distinct().Count() > 2 && !isLabel && !isVariableName
            && !isTemplate && !isAddress && !isProse;
    }

    public static IEnumerable<string> InConnectionString(string text, Vocabulary vocabulary) =>
        Settings(text, ';', vocabulary).Where(IsReal);

    public static IEnumerable<string> InAddress(string address, Vocabulary vocabulary) =>
        Settings(address.Substring(address.IndexOf('?') + 1), '&', vocabulary).Concat(InPath(address)).Concat(AccessCodes(address))
            .Where(credential => credential.Length >= ShortestInAddress).Concat(BeforeHost(address)).Where(IsReal);

    /// <summary>The credentials in a whole header line, or in a body that is written out as JSON or as a form.</summary>
    public static IEnumerable<string> InHeaderOrBody(string text, Vocabulary vocabulary) =>
        from entry in text.Split(',', '&')
        let pair = entry.Split([':', '='], 2)
        where pair.Length == 2 && vocabulary.NamesSecret(pair[0])
        let credential = WithoutScheme(pair[1].Trim(JsonPunctuation))
        where IsReal(credential)
        select credential;

    private static IEnumerable<string> Settings(string text, char separator, Vocabulary vocabulary) =>
        from setting in text.Split(separator)
        let pair = setting.Split(['='], 2)
        where pair.Length == 2 && IsName(pair[0], vocabulary)
        select pair[1].Trim();

    // Azure takes a function's key as "code", and a shared access signature as "sig". Short values are something else.
    private static IEnumerable<string> AccessCodes(string address) =>
        from setting in address.Split('?', '&').Skip(1)
        let pair = setting.Split(['='], 2)
        where pair.Length == 2 && pair[0] is "code" or "sig" && pair[1].Length >= ShortestAccessCode && pair[1].Any(char.IsDigit)
        select pair[1];

    private static IEnumerable<string> InPath(string address) =>
        from path in Paths
        let start = address.IndexOf(path.Mark, StringComparison.Ordinal)
        where start >= 0
        from segment in address.Substring(start + path.Mark.Length).Split('/', '?').Skip(path.Segment).Take(1)
        select segment;

    // As in scheme://user:password@host.
    private static IEnumerable<string> BeforeHost(string address)
    {
        string authority = address.Contains("://") ? address.Split('/', '?').ElementAtOrDefault(2) ?? string.Empty : string.Empty;
        return authority.Substring(0, Math.Max(0, authority.LastIndexOf('@'))).Split([':'], 2).Skip(1);
    }

    private static string WithoutScheme(string text) =>
        Array.Find(Schemes, scheme => text.StartsWith(scheme, StringComparison.OrdinalIgnoreCase)) is { } prefix
            ? text.Substring(prefix.Length).Trim()
            : text;

    // Google shows the passwords that it issues to apps as four groups of four letters.
    private static bool IsAppPassword(string text) =>
        text.Split(' ') is { Length: 4 } groups && groups.All(group => group.Length == 4 && group.All(char.IsLower));
}
