using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>SEAL012: a key is made from something guessable, with nothing to slow the guessing down.</summary>
internal sealed class WeakKeyDerivationRule() : Rule(Descriptors.WeakKeyDerivation, Act.Configure | Act.Derive)
{
    private const string Consequence = "so billions of guesses a second can be tried";

    private static readonly HashSet<string> Facts = Words.Set("id uid email username imei serial hostname phone identifier");
    private static readonly HashSet<string> NamedThings = Words.Set("user machine device computer");
    private static readonly HashSet<string> Derivations = Words.Set("pbkdf scram kdf ntlm cram scrypt");

    public override IEnumerable<Finding> Check(Use use, Scope scope)
    {
        Value? key = use.Given(Slot.Key);
        Finding? finding = Guessable(key ?? use.Given(Slot.Password))
            ?? FromPassword(key, use, scope) ?? FromHashedText(key, use, scope) ?? RawSecret(key, use);
        return finding is null ? [] : [finding with { Cause = use.Type }];
    }

    private static Finding? FromPassword(Value? key, Use use, Scope scope)
    {
        Value? password = new Secrets(scope).PasswordIn(key, step => IsHash(step) || (step.IsReadable() && !Decodes(step)));
        if (password is null || ImplementsKdf(use))
        {
            return null;
        }

        string how = key.Trail().Any(IsHash) ? "one fast hash" : "the bytes";
        return Found($"The key is {how} of the {Called("password", Secrets.VariableOf(password))}, {Consequence}", key.Paths().First());
    }

    // A helper that puts its key text through MD5 or SHA-1 is made to take a passphrase, whatever it calls it.
    private static Finding? FromHashedText(Value? key, Use use, Scope scope)
    {
        if (use.Inner is not null || use.Value.IsMac())
        {
            return null;
        }

        Value? text = key.ReadableTrail().Where(step => step.Step == Step.Hash && step.WeakHash() is not null)
            .SelectMany(hash => hash[Slot.Data].ReadableTrail())
            .FirstOrDefault(step => step.Step == Step.Parameter && Types.IsText(step.Type));
        return text is not null && scope.Tracer.Close(text) is var passed && !passed.IsFixed() && Secrets.MayBeTypedIn(passed)
            ? Found($"The key is one fast hash of the {Called("text", Secrets.VariableOf(text))}, {Consequence}", key.Paths().First())
            : null;
    }

    private static bool IsHash(Value step) => step.Step is Step.Hash or Step.Mac;

    private static bool ImplementsKdf(Use use) => use.Value.IsMac()
        ? use.Chain.Any(place => Words.HasAny(place.Names, Derivations))
        : !use.Value.Algorithms().Any() && Words.HasAny(use.Sink.Type?.Name, Derivations);

    // Digits that are parsed back into bytes held a real key, whatever it is called.
    private static bool Decodes(Value step) => step.Step is Step.FromBase64 or Step.FromHex
        ? !step.Trail().Any(inner => inner.Step is Step.Hash or Step.Encode)
        : step is { Step: Step.Compute, Name: "ToByte" or "Parse" } && !step.Trail().Any(inner => inner.Step == Step.Hash);

    private static Finding? Guessable(Value? key)
    {
        if (key.Sources(IsGuessable).FirstOrDefault(source => source.Step is not (Step.Constant or Step.Zeroed)) is not { } fact)
        {
            return null;
        }

        string what = Secrets.VariableOf(fact) is { } variable ? $"'{variable.Name}'" : "facts";
        return Found($"The key is made from {what}, which others can learn or guess", fact);
    }

    private static bool? IsGuessable(Value step) => step.Step switch
    {
        Step.Constant or Step.Zeroed or Step.DeviceFact => true,
        Step.Mac or Step.Cipher or Step.KeyKdf or Step.PasswordKdf => false,
        Step.Unknown or Step.Parameter or Step.Alias when IsFact(step) => true,
        _ => null,
    };

    private static bool IsFact(Value step) => step.Api is null && NamesFact(Words.Of(step.Name))
        && !step.IsFixed() && !step.Trail().Any(inner => inner.Step is Step.SecureRandom or Step.Setting);

    private static bool NamesFact(List<string> words)
    {
        if (words.Count == 0 || words.Any(word => word is "key" or "secret" or "session"))
        {
            return false;
        }

        string last = words[words.Count - 1];
        return Facts.Contains(last) || (last == "name" && words.Count > 1 && NamedThings.Contains(words[words.Count - 2]));
    }

    private static Finding? RawSecret(Value? key, Use use)
    {
        bool derivesKey = use.Value.Step == Step.KeyKdf || use.Value.IsMac() || use.Value.Algorithms().Only() == "ENVELOPE";
        return !derivesKey && key.ReadableTrail().FirstOrDefault(step => step.Step == Step.RawSecret) is { } secret
            ? Found("The key is a raw Diffie-Hellman secret, whose bits are not evenly random", secret)
            : null;
    }
}
