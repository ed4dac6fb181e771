using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>What a hash is for. Each purpose belongs to at most one rule, so that one hash gives one warning.</summary>
internal enum HashPurpose
{
    Other,
    Key,
    Signature,
    Password,
}

/// <summary>Tells a hash's purpose from what goes into it and where it goes.</summary>
internal static class HashPurposes
{
    private const int MostHelpers = 3;

    private static readonly HashSet<string> KeyWords = Words.Set("key iv derive derived kdf pbkdf hkdf aes des cipher");
    private static readonly HashSet<string> SignatureWords = Words.Set("sign signed signature sig token");

    private static readonly HashSet<string> HarmlessWords = Words.Set(
        "cache etag checksum gravatar avatar file filename path uuid guid id fingerprint thumbprint version stamp color colour "
        + "method type");

    /// <summary>The words that may stand beside "password" in the name of its hash, or of the method that makes it.</summary>
    private static readonly HashSet<string> HasherWords =
        Words.Set("hash hashed get compute create generate encrypt encode md sha user to");

    // Protocols that prescribe their hash of the password: breach lookups, and challenges that a server sets.
    private static readonly HashSet<string> ProtocolWords = Words.Set(
        "pwned breach breaches breached hibp leaked exposed scram ntlm srp cram challenge scramble realm ha bcrypt scrypt pbkdf argon otp");

    public static HashPurpose Of(Use use, Scope scope)
    {
        HashPurpose purpose = ByNames(use, scope);
        return purpose is HashPurpose.Signature or HashPurpose.Password && IsKey(use, scope) ? HashPurpose.Key : purpose;
    }

    /// <summary>
    /// The password that goes into a hash, known by its own name, its method's, or that of the variable that gets the hash.
    /// </summary>
    public static Value? PasswordIn(Use use, Scope scope)
    {
        Value? data = use.Value[Slot.Data];
        if (new Secrets(scope).PasswordIn(data, step => step.IsReadable() || step.Step == Step.Hash) is { } password)
        {
            return password;
        }

        if (NamesPasswordHash(Tracer.HolderOf(use.Operation)?.Name, scope.Vocabulary))
        {
            return data.ReadableTrail().FirstOrDefault(step => IsTextParameter(step) || IsTextBox(step));
        }

        return NamesPasswordHash(use.Owner?.Name, scope.Vocabulary) ? data.ReadableTrail().FirstOrDefault(IsTextParameter) : null;
    }

    /// <summary>Whether a plain hash is given a message and a secret together, as many payment gateways sign their requests.</summary>
    public static bool IsHomeMadeMac(Use use, Vocabulary vocabulary) => use.Value[Slot.Data].ReadableTrail()
        .Where(step => step.Step == Step.Join && step.Data.Count() > 1 && step.Data.Any(part => !part.IsFixed()))
        .SelectMany(join => join.Data.SelectMany(Origins.ReadableTrail))
        .Any(part => part.Api is null && (vocabulary.Of(part.Name) is Meaning.Key or Meaning.Token
            || (Words.Of(part.Name).LastOrDefault() == "key" && use.Chain.Any(place => NamesSignature(place.Owner?.Name)))));

    public static bool NamesPasswordHash(string? name, Vocabulary vocabulary) =>
        Words.Of(name).Where(word => !HasherWords.Contains(word)).ToArray() is { Length: 1 } rest
            && vocabulary.Of(rest[0]) == Meaning.Password;

    private static bool IsTextParameter(Value step) => step.Step == Step.Parameter && Types.IsText(step.Type);

    private static bool IsTextBox(Value step) => step.Step == Step.Unknown && step.Site?.LastName() is "Text" or "text";

    private static HashPurpose ByNames(Use use, Scope scope)
    {
        bool hasPassword = PasswordIn(use, scope) is not null;
        if (!hasPassword && use.Value.WeakHash() is null)
        {
            return HashPurpose.Other;
        }

        Destination[] destinations = [.. scope.Destinations(use, callerLevels: 0)];
        if (destinations.Any(IsForKey))
        {
            return HashPurpose.Key;
        }

        string[] names = [.. destinations.Select(destination => destination.Name)];
        bool isHarmless = names.Any(name => Words.HasAny(name, HarmlessWords));
        if (!isHarmless && names.Any(NamesSignature) && !(hasPassword && IsExchangedForToken(use, scope)))
        {
            return HashPurpose.Signature;
        }

        if (hasPassword)
        {
            return IsPrescribed(use, names) ? HashPurpose.Other : HashPurpose.Password;
        }

        return IsHomeMadeMac(use, scope.Vocabulary) && !isHarmless ? HashPurpose.Signature : HashPurpose.Other;
    }

    // A login that sends a password's hash gives back the server's token, which is not that hash.
    private static bool IsExchangedForToken(Use use, Scope scope) =>
        use.Chain.Skip(1).Any(inner => scope.Uses.In(scope.Project.BodyOf(inner.Operation), Act.Request).Count > 0)
        && !use.Chain.Skip(1).SelectMany(inner => scope.Analysis.Destinations.Of(inner.Operation, callerLevels: 0))
            .Any(destination => destination.Operation is not IReturnOperation && NamesSignature(destination.Name));

    // SignIn, SignUp and SignOn make no signature.
    private static bool NamesSignature(string? name) =>
        Words.Of(name) is var words && words.Any(SignatureWords.Contains) && !words.Any(word => word is "in" or "up" or "on");

    private static bool IsPrescribed(Use use, string[] destinations) => destinations
        .Concat(use.Chain.Select(place => place.Names))
        .Concat(use.Value[Slot.Data].Trail().Select(step => step.Name))
        .Any(name => Words.HasAny(name, ProtocolWords));

    private static bool IsForKey(Destination destination) =>
        destination.Slot is Slot.Key or Slot.Iv or Slot.Password or Slot.Salt || Words.HasAny(destination.Name, KeyWords);

    // These look beyond the member, so they are asked only of a hash that would otherwise be reported.
    private static bool IsKey(Use use, Scope scope)
    {
        bool givesBytes = Types.IsBytes(use.Operation.Type) || use.Owner is IMethodSymbol { ReturnType: IArrayTypeSymbol };
        return IsKeyInType(use, scope)
            || scope.Destinations(use, callerLevels: 0).Any(destination => IsKeyInHelper(destination, MostHelpers, scope))
            || (givesBytes && scope.Destinations(use, callerLevels: 2).Any(IsForKey));
    }

    private static bool IsKeyInHelper(Destination destination, int levels, Scope scope)
    {
        if (levels == 0 || destination.Parameter?.OriginalDefinition is not { ContainingSymbol: IMethodSymbol helper } parameter
            || !Types.IsBytes(parameter.Type))
        {
            return false;
        }

        // What a legacy reader is given is its old key, and is reported with it.
        return LegacyCode.IsMarked(helper)
            || scope.Destinations(parameter)
                .Any(inner => inner.Slot is Slot.Key or Slot.Password || IsKeyInHelper(inner, levels - 1, scope));
    }

    private static bool IsKeyInType(Use use, Scope scope) => use.Chain.SelectMany(place => scope.Uses.In(place.Type, Act.Configure))
        .Any(other => other.Value.Own(Slot.Key).Trail().Any(step => step.Site == use.Sink.Operation.Syntax) && !other.Value.IsMac());
}
