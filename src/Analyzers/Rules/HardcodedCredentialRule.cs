using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>SEAL018: a constant password, API key or token is handed to something that authenticates with it.</summary>
internal sealed class HardcodedCredentialRule() : Rule(Descriptors.HardcodedCredential, Act.Authenticate | Act.Request)
{
    public override IEnumerable<Finding> Check(Use use, Scope scope)
    {
        Value call = use.Value;
        Vocabulary vocabulary = scope.Vocabulary;
        Value[] otherArguments = use.Does(Act.Authenticate) ? [.. Given(call, Slot.Options)] : [];
        Value[] connections = [.. Given(call, Slot.ConnectionString), .. otherArguments];
        Value[] addresses = [.. Given(call, Slot.Address), .. connections];
        return
        [
            .. Credentials(use, vocabulary).SelectMany(value => Whole(value, value.FixedSources().Concat(NamedParts(value, vocabulary)))),
            .. otherArguments.SelectMany(value => Whole(value, NamedParts(value, vocabulary).Concat(IssuedKeys(value)))),
            .. connections.SelectMany(value => Within(value, text => CredentialText.InConnectionString(text, vocabulary))),
            .. Given(call, Slot.Name).Concat(use.Does(Act.Authenticate) ? Given(call, Slot.Data) : [])
                .SelectMany(value => Within(value, text => CredentialText.InHeaderOrBody(text, vocabulary))),
            .. addresses.SelectMany(value => Within(value, text => CredentialText.InAddress(text, vocabulary))),
        ];
    }

    private static IEnumerable<Value> Given(Value call, Slot slot) =>
        call.Inputs.Where(input => input.Slot == slot).Select(input => input.Value);

    // A header or a field holds a credential only if its name says so.
    private static IEnumerable<Value> Credentials(Use use, Vocabulary vocabulary)
    {
        bool authenticates = use.Value.Own(Slot.Name) is not { } name || name.Texts().Any(text => CredentialText.IsName(text, vocabulary));
        Value? form = use.Does(Act.Authenticate) ? use.Value.Own(Slot.Data) : null;
        return (authenticates ? Given(use.Value, Slot.Credential) : []).Concat(SecretEntries(form, vocabulary));
    }

    private static IEnumerable<Value> SecretEntries(Value? form, Vocabulary vocabulary) => form.ReadableTrail()
        .Where(entry =>
            vocabulary.NamesSecret(entry.Own(Slot.Name).Text() ?? (entry is { IsName: true, Symbol: null } ? entry.Name : null)))
        .Select(entry => entry.Own(Slot.Data)).OfType<Value>();

    // A constant password is no less fixed for being joined to a user name that is not.
    private static IEnumerable<Value> NamedParts(Value value, Vocabulary vocabulary) =>
        value.ReadableTrail().Where(part => part.IsName && vocabulary.NamesSecret(part.Name)).SelectMany(part => part.FixedSources());

    private static IEnumerable<Value> IssuedKeys(Value value) =>
        value.Constants().Where(constant => constant.Literal is string text && CredentialText.IsIssuedKey(text));

    private static IEnumerable<Finding> Whole(Value value, IEnumerable<Value> sources) =>
        from source in sources.Take(2)
        where source.Literal is string text && CredentialText.IsReal(text)
        select Written(value.VariableOf(source), source, cause: source.Site);

    // The compiler folds a constant into each address that holds it, so only its text shows it to be one mistake.
    private static IEnumerable<Finding> Within(Value value, Func<string, IEnumerable<string>> credentialsIn) =>
        from credential in value.Outlines().SelectMany(credentialsIn)
        from source in value.Trail().Where(step => step.Literal is string part && part.Contains(credential)).Take(1)
        select Written(value.VariableOf(source), source, cause: credential);

    private static Finding Written(ISymbol? variable, Value source, object? cause) => Found(
        $"The {Called("credential", variable)} is fixed in the source, so anyone with a copy of the program can use it",
        source, cause, variable);
}
