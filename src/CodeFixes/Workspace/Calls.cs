using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;

namespace Sealwright.CodeFixes.Workspace;

/// <summary>Finds calls, creations and member accesses across the solution, in the shape that the analyzer's catalogue uses.</summary>
internal static class Calls
{
    /// <summary>The operation of an expression, without the parentheses, <c>!</c> and conversions around it.</summary>
    public static IOperation? Value(this Codebase code, ExpressionSyntax expression) => expression.WithoutParentheses() switch
    {
        PostfixUnaryExpressionSyntax forgiven when forgiven.IsKind(SyntaxKind.SuppressNullableWarningExpression) =>
            code.Value(forgiven.Operand),
        var bare => code.Operation(bare)?.WithoutConversions(),
    };

    /// <summary>Where a diagnostic stands, then the API calls and the culprits that it points to.</summary>
    public static List<SyntaxNode> PlacesOf(this Codebase code, Diagnostic diagnostic) =>
        [.. diagnostic.AdditionalLocations.Prepend(diagnostic.Location).Select(code.NodeAt).OfType<SyntaxNode>()];

    /// <summary>The call, read or assignment that a member's name or an element access is part of.</summary>
    public static Call? CallAt(this Codebase code, SyntaxNode name)
    {
        SyntaxNode whole = name.WithQualifier();
        bool continues = (whole.Parent is InvocationExpressionSyntax invocation && invocation.Expression == whole)
            || (whole.Parent is AssignmentExpressionSyntax assignment && assignment.Left == whole);
        return code.Operation(continues ? whole.Parent! : whole) is { } operation ? Call.From(operation) : null;
    }

    /// <summary>The calls that hold a node, innermost first, up to the statement or member that it is in.</summary>
    public static IEnumerable<Call> CallsAround(this Codebase code, SyntaxNode node) => node.AncestorsAndSelf()
        .TakeWhile(outer => outer is not (StatementSyntax or MemberDeclarationSyntax))
        .Where(outer => outer is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax or AssignmentExpressionSyntax)
        .Select(code.Operation).OfType<IOperation>().Select(Call.From).OfType<Call>();

    /// <summary>
    /// Every use of a method or accessor declared in source. A null stands for one that is no plain call, such as a delegate.
    /// </summary>
    public static IEnumerable<Call?> CallsTo(this Codebase code, IMethodSymbol method)
    {
        if (method.AssociatedSymbol is IPropertySymbol property)
        {
            Access other = method.MethodKind == MethodKind.PropertySet ? Access.Get : Access.Set;
            return code.UsesOf(property).Select(use => use.IsCompoundTarget() ? null : code.CallAt(use))
                .Where(call => call?.Access != other);
        }

        IEnumerable<SyntaxNode> uses = code.UsesOf(method);
        if (method.MethodKind == MethodKind.Constructor)
        {
            // A primary constructor is declared where its type is, so mentions of the type come with its uses.
            uses = uses.Where(use => use is not SimpleNameSyntax).Concat(code.References.Named(method.ContainingType.Name)
                .Select(name => (name.Parent as QualifiedNameSyntax ?? name).Parent).OfType<PrimaryConstructorBaseTypeSyntax>()
                .Where(call => code.Operation(call) is IInvocationOperation { TargetMethod: var target }
                    && code.Declaration(target) == code.Declaration(method)));
        }

        return uses.Select(code.CallAt).Select(call => call?.Access == Access.Get ? null : call);
    }

    /// <summary>Where a symbol declared in source is used, not counting <c>nameof</c> and argument labels.</summary>
    public static IEnumerable<SyntaxNode> UsesOf(this Codebase code,
        ISymbol symbol) => symbol is IPropertySymbol { IsIndexer: true } indexer
        ? code.ElementAccesses().Where(access => code.Symbol(access) is IPropertySymbol used && MayBeSameIndexer(used, indexer))
        : code.References.To(symbol).Where(use => use.Parent is not NameColonSyntax && !use.Ancestors().Any(IsNameOf));

    /// <summary>Every <c>x[i]</c> whose index is not a literal number.</summary>
    public static IReadOnlyList<SyntaxNode> ElementAccesses(this Codebase code) => code.Cached(nameof(ElementAccesses), () => code.Trees
        .SelectMany(tree => tree.GetRoot(code.Cancellation).DescendantNodes().OfType<BracketedArgumentListSyntax>())
        .Where(list =>
            list is { Parent: ExpressionSyntax, Arguments: [var index] } && !index.Expression.IsKind(SyntaxKind.NumericLiteralExpression))
        .Select(list => list.Parent!).ToList());

    /// <summary>Whether a type is, derives from or implements the one with this full name.</summary>
    public static bool Is(this Codebase code, ITypeSymbol? type, string fullName) =>
        code.Cached(typeof(ApiCatalog), () => new ApiCatalog(code.Model(code.Trees.First()).Compilation)).Is(type, fullName);

    /// <summary>The argument at a position, written or default.</summary>
    public static Argument? At(this Call call, int position) =>
        call.Arguments.Where(argument => argument.Position == position).Select(argument => (Argument?)argument).FirstOrDefault();

    /// <summary>An argument as it is written, or null where the compiler supplied it.</summary>
    public static ExpressionSyntax? Written(this Argument argument) => argument.IsDefault
        ? null
        : argument.Value.Syntax.AncestorsAndSelf().OfType<ExpressionSyntax>()
            .First(outer =>
                outer.Parent is not ParenthesizedExpressionSyntax && !outer.Parent.IsKind(SyntaxKind.SuppressNullableWarningExpression));

    /// <summary>Whether the variable that a name refers to is both read and written there, or handed over by reference.</summary>
    public static bool IsCompoundTarget(this SyntaxNode name) => name.WithQualifier() is var whole && whole.Parent switch
    {
        AssignmentExpressionSyntax assignment => assignment.Left == whole && !assignment.IsKind(SyntaxKind.SimpleAssignmentExpression),
        ArgumentSyntax argument => argument.RefKindKeyword.Kind() is SyntaxKind.RefKeyword or SyntaxKind.OutKeyword
            || (argument.Parent is TupleExpressionSyntax { Parent: AssignmentExpressionSyntax outer } tuple && outer.Left == tuple),
        var other => other?.Kind() is SyntaxKind.PostIncrementExpression or SyntaxKind.PreIncrementExpression
            or SyntaxKind.PostDecrementExpression or SyntaxKind.PreDecrementExpression,
    };

    private static bool IsNameOf(SyntaxNode node) =>
        node is InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.ValueText: "nameof" } };

    private static bool MayBeSameIndexer(IPropertySymbol used, IPropertySymbol indexer) =>
        indexer.ContainingType.AllInterfaces.Append(indexer.ContainingType).Append(indexer.OverriddenProperty?.ContainingType)
            .Any(type => type?.OriginalDefinition.ToDisplayString() == used.ContainingType.OriginalDefinition.ToDisplayString())
        && !used.DeclaringSyntaxReferences.IsEmpty;
}
