using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>Tells from where a random number goes whether it has to be unpredictable.</summary>
internal static class RandomPurposes
{
    public static readonly IReadOnlyDictionary<Slot, string> CipherInputs = new Dictionary<Slot, string>
    {
        [Slot.Key] = "key",
        [Slot.Iv] = "IV",
        [Slot.Salt] = "salt",
        [Slot.Password] = "password",
        [Slot.PrivateKey] = "private key",
    };

    public static readonly HashSet<string> Makers = Words.Set("generate create new make gen");

    private static readonly HashSet<string> CodeKinds = Words.Set(
        "verification verify confirmation reset activation auth security recovery sms otp login backup "
        + "verificacion verificacao confirmacion confirmacao recuperacion recuperacao");

    /// <summary>
    /// Where a type or a method is named so, a code that is called nothing more is one that a user proves something with.
    /// </summary>
    private static readonly HashSet<string> CodePlaces = Words.Set("forgot forget password otp verification");

    private static readonly HashSet<string> CipherPlaces = Words.Set("crypto cryptography cipher encrypt encryption encryptor aes");

    /// <summary>What a draw makes, in a message's words, or null if nothing shows it to be a secret.</summary>
    public static string? Of(IOperation draw, Scope scope) => scope.Analysis.Destinations.Of(draw, callerLevels: 2)
        .Select(destination => destination.Slot is { } slot ? BySlot(slot) : ByName(destination, scope.Vocabulary))
        .FirstOrDefault(purpose => purpose is not null);

    private static string? BySlot(Slot slot) => CipherInputs.TryGetValue(slot, out string noun) ? noun : null;

    private static string? ByName(Destination destination, Vocabulary vocabulary)
    {
        string? noun = destination.IsComparison ? null : Noun(destination, vocabulary);

        // A destination may also be the text that a value is filed under, which stays out of messages.
        bool isIdentifier = destination.Operation
            is IVariableDeclaratorOperation or IReturnOperation or IMemberReferenceOperation or ILocalReferenceOperation;
        return noun is not null && isIdentifier ? $"{noun} in '{destination.Name}'" : noun;
    }

    private static string? Noun(Destination destination, Vocabulary vocabulary)
    {
        string name = NameOf(destination);
        List<string> words = Words.Of(name);
        words.RemoveAll(word => word is "bytes" or "string" or "async");
        bool isBytes = Types.IsBytes(destination.Type);
        bool isPlain = words.Take(words.Count - 1).All(word => word == "random" || Makers.Contains(word));
        return words.LastOrDefault() switch
        {
            "otp" => "one-time code",
            "code" or "codigo" when words.Any(CodeKinds.Contains) || (isPlain && IsIn(CodePlaces, destination)) => "one-time code",
            { } kind when CodeKinds.Contains(kind) && words.Contains("codigo") => "one-time code",
            _ when !isBytes && !Types.IsText(destination.Type) => null,
            "salt" => "salt",
            "nonce" => "nonce",
            "iv" => "IV",
            "id" when words.Contains("session") => "session ID",
            "key" when isPlain && (isBytes || IsIn(CipherPlaces, destination)) => "key",
            _ => vocabulary.NamesSecret(name) ? new Secret(vocabulary.Of(name), null).Noun : null,
        };
    }

    // In TokenGenerator.Next() it is the class that says what is made.
    private static string NameOf(Destination destination) =>
        destination is { Operation: IReturnOperation, Name: "Next" or "Generate" or "Create" or "New" }
        && Body.OwnerOf(destination.Operation)?.ContainingType is { } maker
            ? maker.Name.Replace("Generator", string.Empty).Replace("Factory", string.Empty)
            : destination.Name;

    private static bool IsIn(HashSet<string> places, Destination destination) =>
        Body.OwnerOf(destination.Operation) is { } owner && Words.HasAny($"{owner.ContainingType?.Name} {owner.Name}", places);
}
