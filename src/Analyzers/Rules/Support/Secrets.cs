using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>A secret that a value gives away: what kind it is, and the variable or member that says so.</summary>
internal sealed record Secret(Meaning Meaning, ISymbol? Variable)
{
    public string Noun => Meaning switch
    {
        Meaning.Password => "password",
        Meaning.Key => "key",
        _ => "secret",
    };
}

/// <summary>Finds the secret, if any, that can be read out of a value.</summary>
internal sealed class Secrets(Scope scope)
{
    private static readonly HashSet<string> ResourceWords = Words.Set("strings resources resource res messages lang language");

    private static readonly string[] KeepsContent =
        ["Replace", "ToLower", "ToUpper", "ToLowerInvariant", "ToUpperInvariant", "Join", "Select", "String"];

    /// <param name="value">The value that is stored or shown.</param>
    /// <param name="named">What an outer name has already said of it.</param>
    public Secret? In(Value value, Secret? named = null)
    {
        Meaning meaning = value.Api is null || value.Own(Slot.Name) is not null ? MeaningOf(value) : Meaning.None;
        bool isNamedHarmless = meaning == Meaning.Public || (meaning == Meaning.Protected && !OnlyEncodes(value));
        if (isNamedHarmless || (Types.IsScalar(value.Type) && !IsPin(value, named)) || IsSwitch(value) || IsProtected(value)
            || IsResource(value) || (meaning == Meaning.None && NamesUser(value)))
        {
            return null;
        }

        if (IsContent(value.Type) && (Vocabulary.IsSecret(meaning) || value.Api?.Reads == Slot.Key))
        {
            named = new Secret(meaning == Meaning.None ? Meaning.Key : meaning, named?.Variable ?? VariableOf(value));
        }

        return value.Step switch
        {
            Step.Constant or Step.Zeroed or Step.Cycle or Step.Counter or Step.Clock or Step.Length => null,
            Step.PrivateKey => value.Own(Slot.Options)?.Bare.Literal is false ? null : new Secret(Meaning.Key, named?.Variable),
            Step.Serialize => Serialized(value.Own(Slot.Data), named),
            Step.PasswordKdf or Step.KeyKdf or Step.Hash or Step.Mac => named?.Meaning == Meaning.Key ? named : null,
            Step.Cut or Step.Compute when !KeepsContent.Contains(value.Name) => HoldsCiphertext(value) || value.IsFixed() ? null : named,
            Step.Parameter or Step.Setting => named,

            // What stands beside a ciphertext is its nonce or its salt, whatever the whole is called.
            Step.Join or Step.Filled when named is not null && HoldsCiphertext(value) => In(value),
            _ when value.IsReadable() => value.Data.Select(part => In(part, named)).FirstOrDefault(secret => secret is not null),
            _ => named,
        };
    }

    /// <summary>The secret in an object's serialized form.</summary>
    public Secret? Serialized(Value? value, Secret? named) => value is null ? null : SecretMembers.Of(value, scope) ?? In(value, named);

    /// <summary>The nearest step that is named as a password and is not fixed, made up or already stretched.</summary>
    public Value? PasswordIn(Value? value, Func<Value, bool> enters) => value.Trail(enters)
        .FirstOrDefault(step => step.Api is null && MeaningOf(step) == Meaning.Password && MayBeTypedIn(step));

    /// <summary>Whether a value may be what a person chose, as opposed to a constant or to key material.</summary>
    public static bool MayBeTypedIn(Value value) =>
        !Types.IsScalar(value.Type)
        && value.Paths().Any(path => !path.IsFixed())
        && !value.Trail().Any(step => step.Step is Step.SecureRandom or Step.PasswordKdf or Step.KeyKdf or Step.FromBase64 or Step.FromHex);

    public static ISymbol? VariableOf(Value value) => value.Symbol switch
    {
        IParameterSymbol { IsImplicitlyDeclared: true, ContainingSymbol: IMethodSymbol { AssociatedSymbol: { } property } } => property,
        IMethodSymbol or IPropertySymbol { IsIndexer: true } => null,
        var variable => variable,
    };

    // An object is stored or shown as its type's name, unless it is serialized. A type that is named but missing is an object's.
    private static bool IsContent(ITypeSymbol? type) =>
        Types.IsText(type) || Types.IsBytes(type)
        || type is null or ITypeParameterSymbol or IErrorTypeSymbol { Name: "" or "var" }
            or { SpecialType: SpecialType.System_Object } or { TypeKind: TypeKind.Dynamic }
            or { Name: "Task" or "StringValues" or "NSString" };

    private static bool IsProtected(Value value) =>
        value.Step is Step.Protected or Step.PublicKey or Step.Signature || (value.Step == Step.Cipher && !value.Decrypts());

    private static bool HoldsCiphertext(Value value) => value.ReadableTrail().Any(IsProtected);

    // A PIN is the one password that is kept as a number.
    private static bool IsPin(Value value, Secret? named) =>
        named?.Meaning == Meaning.Password && Types.IsNumber(value.Type) && Words.Of(value.Name).LastOrDefault() == "pin";

    // Who a user is, is no secret, even in a variable that is called "credentials".
    private static bool NamesUser(Value value) => value.Name?.ToLowerInvariant() is "username" or "getusername";

    // Where the control's type is missing, only the name shows that "remember my password" is a flag.
    private static bool IsSwitch(Value value) => value.Name is "Checked" or "IsChecked" or "IsToggled" or "isOn" or "On";

    // What is formatted from a resource is a prompt or a message, whatever it is about.
    private static bool IsResource(Value value) =>
        (value.Symbol is { IsStatic: true, ContainingType.Name: var owner } && Words.HasAny(owner, ResourceWords))
        || (value is { Api: null, Bare.Step: Step.Unknown, Site: InvocationExpressionSyntax call }
            && call.ArgumentList.Arguments.Any(argument =>
            argument.Expression is MemberAccessExpressionSyntax text && text.Expression.LastName() is { Length: > 0 } type
            && char.IsUpper(type[0])
            && Words.HasAny(type, ResourceWords)));

    // A helper is taken at its word unless all that it does can be seen, and none of it needs a key.
    private static bool OnlyEncodes(Value value) =>
        value.Symbol is IMethodSymbol
        && value.Trail().Any(step => step.Step == Step.ToDigits)
        && value.Trail(step => step.Symbol is not IParameterSymbol)
            .All(step => step.IsTransparent() || step.Step is Step.Encode or Step.ToDigits or Step.Constant);

    private Meaning MeaningOf(Value value) => scope.Vocabulary.Of(value.Own(Slot.Name) is { } name ? name.Text() : value.Name);
}
