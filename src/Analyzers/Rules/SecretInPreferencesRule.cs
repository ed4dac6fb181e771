using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>SEAL006: a password, token or key is written to user preferences as it is.</summary>
internal sealed class SecretInPreferencesRule() : Rule(Descriptors.SecretInPreferences, Act.StorePreference)
{
    private const string KeySuffix = "key";

    public override IEnumerable<Finding> Check(Use use, Scope scope)
    {
        (Value? name, Value? data) = Arguments(use.Value);
        bool isEncryptedStore = use.Value[Slot.Protection]?.Bare.Literal is true;
        if (data is null || isEncryptedStore)
        {
            yield break;
        }

        string? label = name.Outlines().FirstOrDefault(outline => outline.Any(char.IsLetter));
        Meaning meaning = MeaningOfName(label ?? name?.Name, scope.Vocabulary);
        meaning = meaning == Meaning.None ? MeaningOfConstant(name, scope.Vocabulary) : meaning;
        if (Exposed(data, meaning, use, scope) is not { } secret || IsHarmless(secret, meaning, label)
            || PushTokens.Is(secret, data, label, use))
        {
            yield break;
        }

        bool isEncryptedByCallers = data.IsOpen && Exposed(scope.Tracer.Close(data), meaning, use, scope) is null;
        if (!isEncryptedByCallers)
        {
            yield return Found(
                $"The {Called(secret.Noun, secret.Variable)} is saved unencrypted in preferences, "
                + "where backups and anyone with the files can read it",
                use.Sink.Value,
                cause: name.Text());
        }
    }

    private static Secret? Exposed(Value data, Meaning ofName, Use use, Scope scope)
    {
        var secrets = new Secrets(scope);
        Secret? named = Vocabulary.IsSecret(ofName) ? new Secret(ofName, null) : null;
        return use.Api.Result == Step.Serialize
            ? secrets.Serialized(data, named)
            : secrets.In(data, named) ?? CipherKeys.In(data, use, scope);
    }

    // Firebase issues both push tokens and sign-in tokens, so under its name the value's own decides.
    private static bool IsHarmless(Secret secret, Meaning ofName, string? label) =>
        ofName == Meaning.Public && !(Words.Of(label).Contains("firebase") && Vocabulary.NamesSignIn(secret.Variable?.Name));

    private static (Value? Name, Value? Data) Arguments(Value write)
    {
        if (write.Own(Slot.Options) is not { } script)
        {
            return (write.Own(Slot.Name), write.Own(Slot.Data));
        }

        Value[] arguments =
            [.. write.Data.Where(argument => !Types.IsScalar(argument.Type)).SelectMany(list => list.Bare.Spread())];
        bool isLocalStorage = script.Text()?.EndsWith("localStorage.setItem", StringComparison.Ordinal) == true;
        return isLocalStorage && arguments.Length == 2 ? (arguments[0], arguments[1]) : default;
    }

    // The constant that holds a name may say more than the name does, as PasswordKey = "p1".
    private static Meaning MeaningOfConstant(Value? name, Vocabulary vocabulary) =>
        name?.Symbol is IFieldSymbol && Words.Of(name.Name) is { Count: > 1 } words && words[words.Count - 1] is KeySuffix or "pref"
            ? vocabulary.Of(string.Join(" ", words.Take(words.Count - 1)))
            : Meaning.None;

    // Names of preferences often end in "key" themselves, as "password_key" does.
    private static Meaning MeaningOfName(string? name, Vocabulary vocabulary)
    {
        // A cookie elsewhere may be any setting, but one that an app keeps is there to stay signed in.
        Meaning meaning = string.Equals(name, "cookie", StringComparison.OrdinalIgnoreCase) ? Meaning.Token : vocabulary.Of(name);
        return meaning == Meaning.None && name is not null && name.EndsWith(KeySuffix, StringComparison.OrdinalIgnoreCase)
            ? vocabulary.Of(name.Substring(0, name.Length - KeySuffix.Length))
            : meaning;
    }
}
