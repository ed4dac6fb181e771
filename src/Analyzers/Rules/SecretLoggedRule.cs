using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>SEAL019: a key, password or token is written to a log.</summary>
internal sealed class SecretLoggedRule() : Rule(Descriptors.SecretLogged, Act.Log)
{
    private const int DeepestArgument = 24;

    /// <summary>The start of a message template's hole that logs all of an object's members.</summary>
    private const string Destructured = "{@";

    private static readonly string[] Spellings = ["Base64", "Hex", "BitConverter", "Join", "Concat", "Encoding"];
    private static readonly HashSet<string> ParserWords = Words.Set("parse parser lex lexer tokenize tokenizer scanner syntax");

    public override bool IsWorthTracing(IOperation call, Vocabulary vocabulary) => HasSuspect(call, vocabulary, depth: 0);

    public override IEnumerable<Finding> Check(Use use, Scope scope)
    {
        string message = string.Concat(use.Value.Data.SelectMany(Contents.Outlines));
        foreach (Value argument in use.Value.Data.SelectMany(Spread))
        {
            if (Shown(argument, use, scope) is { } secret
                && !PushTokens.Is(secret, argument, message, use) && !IsParserToken(secret, message, use) && !IsToolOutput(secret, use))
            {
                string what = Called(secret.Noun, secret.Variable);
                return [Found($"The {what} is written to a log, where it stays for everyone who can read the log", use.Value)];
            }
        }

        return [];
    }

    private static IEnumerable<Value> Spread(Value argument) =>
        argument is { Step: Step.Join, Type: IArrayTypeSymbol } ? argument.Data : [argument];

    private static Secret? Shown(Value argument, Use use, Scope scope)
    {
        var secrets = new Secrets(scope);
        bool destructures = use.Value.Data.Any(part => part.Literal is string template && template.Contains(Destructured));
        IEnumerable<Value> records = argument.Trail(step => step.Step == Step.Join).Where(part => PrintsMembers(part.Type));
        return (destructures ? secrets.Serialized(argument, null) : secrets.In(argument))
            ?? CipherKeys.In(argument, use, scope)
            ?? records.Select(record => secrets.Serialized(record, null)).FirstOrDefault();
    }

    // This runs for every log call in a project, so it allocates nothing and goes by the kind of each part.
    private static bool HasSuspect(IOperation whole, Vocabulary vocabulary, int depth)
    {
        foreach (IOperation part in whole.ChildOperations)
        {
            bool isSuspect = depth <= DeepestArgument && part.Kind switch
            {
                OperationKind.InstanceReference => false,
                OperationKind.Literal => part.ConstantValue.Value is string text && IsSuspectText(text, part, vocabulary),
                OperationKind.Argument or OperationKind.Conversion or OperationKind.ArrayCreation or OperationKind.ArrayInitializer =>
                    HasSuspect(part, vocabulary, depth + 1),
                _ => IsSuspectName(part, vocabulary) || HasSuspect(part, vocabulary, depth + 1),
            };
            if (isSuspect && !Types.IsScalar(part.Type))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsSuspectText(string text, IOperation literal, Vocabulary vocabulary) =>
        text.Contains(Destructured) || (literal.Parent?.Parent?.Kind == OperationKind.PropertyReference && vocabulary.NamesSecret(text));

    private static bool IsSuspectName(IOperation part, Vocabulary vocabulary)
    {
        ISymbol? variable = part.Variable();
        if ((variable?.Name ?? Call.NameOf(part, out _)) is { } name && (vocabulary.NamesSecret(name) || MayRevealSecret(name, part)))
        {
            return true;
        }

        return part.Type?.SpecialType switch
        {
            SpecialType.System_String => variable is ILocalSymbol local && IsMadeFromSecret(local, vocabulary),
            SpecialType.None => part.Type.IsRecord && part.Type.GetMembers().Any(member => vocabulary.NamesSecret(member.Name))
                && part.Parent is not IMemberReferenceOperation,
            _ => false,
        };
    }

    private static bool MayRevealSecret(string name, IOperation part) =>
        name is "Serialize" or "SerializeObject"
        || name.StartsWith("Export", StringComparison.Ordinal)
        || (name.IndexOf("key", StringComparison.OrdinalIgnoreCase) >= 0 && Types.IsBytes(part.Type));

    private static bool IsMadeFromSecret(ILocalSymbol local, Vocabulary vocabulary) =>
        local.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is VariableDeclaratorSyntax { Initializer: { } initializer }
        && initializer.Code() is var code && (vocabulary.NamesSecretIn(code) || SpellsOutKey(code));

    private static bool SpellsOutKey(string code) =>
        Array.Exists(Spellings, code.Contains) && Words.Of(code).Contains("key");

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
