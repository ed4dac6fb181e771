using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>SEAL019: a key, password or token is written to a log.</summary>
internal sealed class SecretLoggedRule() : Rule(Descriptors.SecretLogged, Act.Log)
{
    private static readonly HashSet<string> ParserWords = Words.Set("parse parser lex lexer tokenize tokenizer scanner syntax");

    public override bool IsWorthTracing(IOperation call, Vocabulary vocabulary) => LogSuspects.AreIn(call, vocabulary);

    public override IEnumerable<Finding> Check(Use use, Scope scope)
    {
        string message = string.Concat(use.Value.Data.SelectMany(Contents.Outlines));
        foreach (Value argument in use.Value.Data.SelectMany(Origins.Spread))
        {
            if (Shown(argument, use, scope) is { } secret
                && !PushTokens.Is(secret, argument, message, use) && !IsParserToken(secret, message, use) && !IsToolOutput(secret, use))
            {
                string what = Called(secret.Noun, secret.Variable);
                return [Found($"The {what} is written to a log or the console, where it stays for others to read", use.Value)];
            }
        }

        return [];
    }

    private static Secret? Shown(Value argument, Use use, Scope scope)
    {
        var secrets = new Secrets(scope);
        bool destructures = use.Value.Data.Any(part => part.Literal is string template && template.Contains(LogSuspects.Destructured));
        IEnumerable<Value> records = argument.Trail(step => step.Step == Step.Join).Where(part => PrintsMembers(part.Type));
        return (destructures ? secrets.Serialized(argument, null) : secrets.In(argument))
            ?? CipherKeys.In(argument, use, scope)
            ?? records.Select(record => secrets.Serialized(record, null)).FirstOrDefault();
    }

    private static bool IsParserToken(Secret secret, string message, Use use) =>
        secret is { Meaning: Meaning.Token, Variable.Name: "token" or "Token" or "Text" or "Value" }
        && Words.HasAny($"{use.Names} {message}", ParserWords);

    // A tool that makes a key has to show it to whoever asked for it.
    private static bool IsToolOutput(Secret secret, Use use) =>
        secret.Meaning == Meaning.Key && use.Call.Member?.ContainingType.Name == nameof(Console) && use.Type?.Name == "Program";

    // A record prints all its members.
    private static bool PrintsMembers(ITypeSymbol? type) =>
        type is { IsRecord: true } && type.GetMembers(nameof(ToString)).All(method => method.IsImplicitlyDeclared);
}
