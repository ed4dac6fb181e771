using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Index;

/// <summary>
/// Guesses from syntax which of its parameters a function passes on to a call. It errs towards yes: a wrong yes
/// costs the binding of one method, and a wrong no would hide a finding.
/// </summary>
internal static class Forwarding
{
    private static readonly HashSet<string> Containers =
        Words.Set("Span ReadOnlySpan Memory ReadOnlyMemory ArraySegment IEnumerable List Func Nullable");
    private static readonly HashSet<string> Texts =
        Words.Set("String Uri HttpRequestMessage HttpClient HttpClientHandler HttpMessageHandler");
    private static readonly HashSet<string> SettingEndings =
        Words.Set("Mode Padding Name Callback Protocols ProtocolType Accessible Protection");

    private static readonly HashSet<string> CryptoEndings =
        Words.Set("Parameters Parameter Spec Key Cipher Algorithm Transform Encoding Digest Operation Option Int32 Boolean Curve Ptr");

    /// <summary>The parameters whose types the family's APIs take.</summary>
    public static Positions Possible(ParameterListSyntax parameters, Family family) =>
        Where(parameters, parameter => MayMatter(parameter.Type, family));

    /// <summary>The parameters of a function that may go into a call's receiver, or into one of the given arguments.</summary>
    public static Positions Carried(SyntaxNode function, ParameterListSyntax parameters, SyntaxNode call, Positions arguments)
    {
        HashSet<string> sources = SourcesOf(call, arguments, function);
        return Where(parameters, parameter => sources.Contains(parameter.Identifier.ValueText));
    }

    /// <summary>Whether a type is written as text or bytes, or as a task that gives them.</summary>
    public static bool IsContent(TypeSyntax type) => type switch
    {
        NullableTypeSyntax nullable => IsContent(nullable.ElementType),
        GenericNameSyntax generic => IsContent(generic.TypeArgumentList.Arguments[0]),
        PredefinedTypeSyntax predefined => predefined.Keyword.Kind() is SyntaxKind.StringKeyword or SyntaxKind.ByteKeyword,
        _ => type is ArrayTypeSyntax || type.LastName() == nameof(String),
    };

    /// <summary>Whether a parameter is of a type that the family's APIs take.</summary>
    public static bool MayMatter(TypeSyntax? type, Family family) => type switch
    {
        null => false,

        // Anything can be serialized into a preference.
        _ when family == Family.Preferences => !IsService(type.LastName()),
        PredefinedTypeSyntax { Keyword.ValueText: "object" } when family == Family.Local => true,
        NullableTypeSyntax nullable => MayMatter(nullable.ElementType, family),
        ScopedTypeSyntax scoped => MayMatter(scoped.Type, family),
        ArrayTypeSyntax or PointerTypeSyntax => family != Family.Network,
        PredefinedTypeSyntax predefined => family == Family.Crypto || predefined.Keyword.IsKind(SyntaxKind.StringKeyword),
        GenericNameSyntax generic => family != Family.Network && Containers.Contains(generic.Identifier.ValueText)
            && generic.TypeArgumentList.Arguments.Last() is PredefinedTypeSyntax,
        _ => type.LastName() is { } name
            && (Texts.Contains(name) || EndsWithAny(name, SettingEndings) || (family != Family.Network && IsCryptoType(name, family))),
    };

    private static Positions Where(ParameterListSyntax parameters, Func<ParameterSyntax, bool> test)
    {
        Positions found = default;
        for (int i = 0; i < parameters.Parameters.Count; i++)
        {
            ParameterSyntax parameter = parameters.Parameters[i];
            if (test(parameter))
            {
                found |= parameter.Modifiers.Any(SyntaxKind.ParamsKeyword) ? Positions.From(i) : Positions.Only(i);
            }
        }

        return found;
    }

    // Walks back from the call, and gathers the name of every variable that may have gone into it.
    private static HashSet<string> SourcesOf(SyntaxNode call, Positions arguments, SyntaxNode function)
    {
        HashSet<string> names = [.. PartsOf(call, arguments).SelectMany(Variables)];
        IEnumerable<SyntaxNode> earlier = function
            .DescendantNodes(node => node is not ExpressionSyntax or LambdaExpressionSyntax || node.Holds(call))
            .TakeWhile(node => node != call);
        foreach (SyntaxNode node in earlier.Reverse())
        {
            SyntaxNode? source = node switch
            {
                VariableDeclaratorSyntax declarator when names.Contains(declarator.Identifier.ValueText) => declarator.Initializer,
                ForEachStatementSyntax loop when names.Contains(loop.Identifier.ValueText) => loop.Expression,
                ExpressionStatementSyntax statement when !statement.Holds(call) && MayChange(statement.Expression, names) => statement,
                _ => null,
            };
            names.UnionWith(source is null ? [] : Variables(source));
        }

        return names;
    }

    private static IEnumerable<SyntaxNode> PartsOf(SyntaxNode call, Positions arguments) =>
        call is InvocationExpressionSyntax { Expression: not MemberBindingExpressionSyntax } invocation
            ? invocation.ArgumentList.Arguments.Where((argument, i) => arguments.Has(i) || argument.NameColon is not null)
                .Append<SyntaxNode>(invocation.Expression)
            : [call.Parent as ConditionalAccessExpressionSyntax ?? call];

    // A call may change any variable that it mentions, unless it only logs or checks them.
    private static bool MayChange(ExpressionSyntax statement, HashSet<string> names) => statement switch
    {
        AssignmentExpressionSyntax assignment => Variables(assignment.Left).Any(names.Contains),
        InvocationExpressionSyntax call when call.Expression.LastName() is { } name
            && (name.StartsWith("Log", StringComparison.Ordinal) || name.StartsWith("ThrowIf", StringComparison.Ordinal)) => false,
        _ => Variables(statement).Any(names.Contains),
    };

    private static IEnumerable<string> Variables(SyntaxNode node) => node.DescendantNodesAndSelf()
        .Select(part => part switch
        {
            IdentifierNameSyntax name when !NamesMember(name) => name.Identifier.ValueText,
            SingleVariableDesignationSyntax declared => declared.Identifier.ValueText,
            _ => null,
        })
        .OfType<string>();

    private static bool NamesMember(IdentifierNameSyntax name) => name.Parent is InvocationExpressionSyntax
        || (name.Parent is MemberAccessExpressionSyntax { Expression: not ThisExpressionSyntax } access && access.Name == name);

    private static bool IsService(string? type) =>
        type is nameof(CancellationToken) || (type is { Length: > 1 } && type[0] == 'I' && char.IsUpper(type[1]));

    // CommonCrypto's enums are named CCOperation, CCOptions and so on.
    private static bool IsCryptoType(string name, Family family) =>
        EndsWithAny(name, CryptoEndings) || name.StartsWith("CC", StringComparison.Ordinal)
        || (CatalogWords.Find(WordScanner.Hash(name)).Anchors & family.Bit) != 0;

    private static bool EndsWithAny(string name, HashSet<string> endings) =>
        endings.Any(ending => name.EndsWith(ending, StringComparison.Ordinal));
}
