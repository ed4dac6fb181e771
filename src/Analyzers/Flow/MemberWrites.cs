using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Index;

namespace Sealwright.Analyzers.Flow;

/// <summary>Finds the writes to a field or property. Syntax sifts its mentions first, so that only likely writers are bound.</summary>
internal sealed class MemberWrites(Project project, WriteFinder finder, bool inOwnTypeOnly)
{
    private const int MostOwnWriters = 4;

    /// <summary>The writes outside test code, or null if there are too many to follow.</summary>
    public Write[]? To(ISymbol member)
    {
        int mostWriters = inOwnTypeOnly ? MostOwnWriters : Project.MostMentions;
        SyntaxNode[] writers = [.. Mentions(member).Select(Members.RootOf).OfType<SyntaxNode>().Distinct().Take(mostWriters + 1)];
        if (writers.Length > mostWriters)
        {
            return null;
        }

        Write[] writes =
            [.. writers.Select(project.BodyAt).OfType<Body>().SelectMany(body => finder.In(body, member)).Take(Reach.MostWrites + 1)];
        return writes.Length > Reach.MostWrites ? null : writes;
    }

    /// <summary>Set-up runs once: in a constructor, in an object's initializer, or behind a check that it has not run yet.</summary>
    public bool IsSetUp(Write write) =>
        project.BodyOf(write.Operation).RunsOnce || IsInUnityStartUp(write.Operation)
        || write.Operation is ICoalesceAssignmentOperation or { Parent: IObjectOrCollectionInitializerOperation }
        || write.Operation.Ancestors().OfType<IConditionalOperation>()
            .Any(guard => guard.WhenTrue.Syntax.Holds(write.Operation.Syntax) && IsUnsetCheck(guard.Condition, write.Reference.Variable()));

    // Unity makes its components itself, and calls these in place of a constructor.
    private static bool IsInUnityStartUp(IOperation write) =>
        Body.OwnerOf(write) is IMethodSymbol { Name: "Awake" or "Start", Parameters.IsEmpty: true } method
        && method.ContainingType.BaseType?.Name == "MonoBehaviour";

    private static bool IsUnsetCheck(IOperation condition, ISymbol? member) =>
        condition is IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals }
            or IIsPatternOperation { Pattern: IConstantPatternOperation }
        && condition.ChildOperations.First().WithoutConversions().Variable().IsSameSymbol(member);

    private static bool MayWrite(SyntaxNode mention, bool isImmutable) => mention.Parent switch
    {
        AssignmentExpressionSyntax assignment => assignment.Left == mention,
        PrefixUnaryExpressionSyntax or PostfixUnaryExpressionSyntax => mention.Parent.Kind() is SyntaxKind.PreIncrementExpression
            or SyntaxKind.PostIncrementExpression or SyntaxKind.PreDecrementExpression or SyntaxKind.PostDecrementExpression,
        ArgumentSyntax argument =>
            !isImmutable || !argument.RefKindKeyword.IsKind(SyntaxKind.None) || argument.Parent is TupleExpressionSyntax,
        _ when isImmutable => false,
        ElementAccessExpressionSyntax or EqualsValueClauseSyntax => true,
        MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax } call =>
            ApiCatalog.MayChangeReceiver(call.Name.Identifier.ValueText),
        MemberAccessExpressionSyntax setting => MayWrite(setting, isImmutable: true),
        _ => false,
    };

    private IEnumerable<SyntaxNode> Mentions(ISymbol member)
    {
        // The field behind the `field` keyword has no name to look for, and only its property's accessors can reach it.
        if (member is IFieldSymbol { AssociatedSymbol: { } property })
        {
            return project.Declarations(property).OfType<PropertyDeclarationSyntax>()
                .SelectMany(declaration => (declaration.AccessorList ?? (SyntaxNode?)declaration.ExpressionBody)?.ChildNodes() ?? []);
        }

        ITypeSymbol? type = (member as IFieldSymbol)?.Type ?? (member as IPropertySymbol)?.Type ?? (member as IParameterSymbol)?.Type;
        bool isImmutable = type is null || Types.IsImmutable(type);
        bool isSetInside = member is IFieldSymbol { IsReadOnly: true }
            or IPropertySymbol { SetMethod: null or { DeclaredAccessibility: Accessibility.Private } };
        IEnumerable<SimpleNameSyntax> names = inOwnTypeOnly || (isImmutable && isSetInside)
            ? NameIndex.MentionsInOwnType(member)
            : project.Index.LikelyMentions(member, project.Cancellation);
        return names.Select(Members.Qualified)
            .Where(mention => MayWrite(mention, isImmutable) && !project.Tests.Contains(mention.SyntaxTree));
    }
}
