using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.Analyzers.Index;

namespace Sealwright.Analyzers.Rules;

/// <summary>
/// Tells whether anything in a log call could be a secret. It runs for every log call in a project, so it goes by kinds
/// and names and traces nothing.
/// </summary>
internal static class LogSuspects
{
    /// <summary>The start of a message template's hole that logs all of an object's members.</summary>
    public const string Destructured = "{@";

    private const int DeepestArgument = 24;
    private const int LongestHelper = 400;

    /// <summary>Going into a local's first value counts as this many levels, so that only a short chain of locals is followed.</summary>
    private const int DepthOfLocal = 8;

    public static bool AreIn(IOperation call, Vocabulary vocabulary) => AreIn(call, vocabulary, depth: 0);

    private static bool AreIn(IOperation whole, Vocabulary vocabulary, int depth)
    {
        foreach (IOperation part in whole.ChildOperations)
        {
            if (depth <= DeepestArgument && IsSuspect(part, vocabulary, depth + 1) && !Types.IsScalar(part.Type))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsSuspect(IOperation part, Vocabulary vocabulary, int depth) => part.Kind switch
    {
        OperationKind.InstanceReference => false,
        OperationKind.Literal =>
            part.ConstantValue.Value is string text && (text.Contains(Destructured) || NamesEntry(text, part, vocabulary)),
        OperationKind.FieldReference when part.ConstantValue.Value is string text && NamesEntry(text, part, vocabulary) => true,
        OperationKind.Argument or OperationKind.Conversion or OperationKind.ArrayCreation or OperationKind.ArrayInitializer =>
            AreIn(part, vocabulary, depth),
        _ => HasSuspectName(part, vocabulary) || HasSuspectContent(part, vocabulary, depth) || AreIn(part, vocabulary, depth),
    };

    private static bool NamesEntry(string text, IOperation literal, Vocabulary vocabulary) =>
        text.IndexOf(' ') < 0 && literal.Parent?.Kind is OperationKind.Argument or OperationKind.Invalid && vocabulary.NamesSecret(text);

    private static bool HasSuspectName(IOperation part, Vocabulary vocabulary) =>
        (NameOf(part.Variable()) ?? Call.NameOf(part, out _)) is { } name
        && (vocabulary.NamesSecret(name) || name is "Serialize" or "SerializeObject" || name.StartsWith("Export", StringComparison.Ordinal)
            || (name.IndexOf("key", StringComparison.OrdinalIgnoreCase) >= 0 && Types.IsBytes(part.Type)));

    // A setter's value goes by its property's name.
    private static string? NameOf(ISymbol? variable) =>
        variable is IParameterSymbol { Name: "value", ContainingSymbol: IMethodSymbol { AssociatedSymbol: { } property } }
            ? property.Name
            : variable?.Name;

    // A local or a small helper may put the message together, and a record prints all its members.
    private static bool HasSuspectContent(IOperation part, Vocabulary vocabulary, int depth) => part.Type switch
    {
        { SpecialType: SpecialType.System_String or SpecialType.System_Object } or IErrorTypeSymbol => part switch
        {
            ILocalReferenceOperation read => FirstValueOf(read) is { } first && IsSuspect(first, vocabulary, depth + DepthOfLocal),
            IInvocationOperation call => MayGiveSecret(call.TargetMethod, vocabulary),
            _ => false,
        },
        { SpecialType: SpecialType.None, IsRecord: true } record =>
            part.Parent is not IMemberReferenceOperation && record.GetMembers().Any(member => vocabulary.NamesSecret(member.Name)),
        _ => false,
    };

    // A private helper that takes nothing gives its object's own state, and one beside a cipher may show its key.
    private static bool MayGiveSecret(IMethodSymbol helper, Vocabulary vocabulary) =>
        helper.DeclaringSyntaxReferences.FirstOrDefault() is { Span.Length: <= LongestHelper } declaration
        && (helper is { DeclaredAccessibility: Accessibility.Private, Parameters.IsEmpty: true }
            || (declaration.GetSyntax().Code() is var code && (vocabulary.NamesSecretIn(code) || code.Contains("Serialize")))
            || (helper.DeclaredAccessibility == Accessibility.Private && TreeWords.Of(declaration.SyntaxTree).Touches(Family.Crypto.Bit)));

    private static IOperation? FirstValueOf(ILocalReferenceOperation read) =>
        read.Local.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is VariableDeclaratorSyntax { Initializer.Value: var first }
            ? read.SemanticModel?.GetOperation(first.WithoutParentheses())
            : null;
}
