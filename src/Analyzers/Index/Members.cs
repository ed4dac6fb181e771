using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Sealwright.Analyzers.Index;

/// <summary>Finds members and calls by syntax alone.</summary>
internal static class Members
{
    /// <summary>The declaration whose operation tree holds a node: a method, an accessor, an initializer or a whole program.</summary>
    public static SyntaxNode? RootOf(SyntaxNode node)
    {
        for (SyntaxNode? current = node; current is not null; current = current.Parent)
        {
            switch (current)
            {
                case BaseMethodDeclarationSyntax or AccessorDeclarationSyntax:
                case ArrowExpressionClauseSyntax { Parent: BasePropertyDeclarationSyntax }:
                case EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax }:
                case EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax { Parent.Parent: BaseFieldDeclarationSyntax } }:
                    return current;
                case GlobalStatementSyntax:
                    return current.Parent;
                case PrimaryConstructorBaseTypeSyntax:
                    return current.Parent?.Parent;
                case MemberDeclarationSyntax:
                    return null;
            }
        }

        return null;
    }

    /// <summary>The call, creation or assignment that a name is the subject of.</summary>
    public static SyntaxNode? CallOf(SimpleNameSyntax name)
    {
        SyntaxNode subject = Qualified(name);
        return subject.Parent switch
        {
            InvocationExpressionSyntax invocation => invocation,
            ObjectCreationExpressionSyntax creation => creation,
            AssignmentExpressionSyntax assignment when assignment.Left == subject => assignment,
            ElementAccessExpressionSyntax { Parent: AssignmentExpressionSyntax assignment } element when assignment.Left == element =>
                assignment,
            PrimaryConstructorBaseTypeSyntax baseCall => baseCall,
            _ => null,
        };
    }

    /// <summary>The whole of <c>a.b.Name</c>.</summary>
    public static SyntaxNode Qualified(SimpleNameSyntax name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access when access.Name == name => access,
        QualifiedNameSyntax qualified when qualified.Right == name => qualified,
        MemberBindingExpressionSyntax binding => binding,
        _ => name,
    };

    /// <summary>Every call that a mention of a type's name may stand for, target-typed and base calls too.</summary>
    public static IEnumerable<SyntaxNode> CreationsOf(SimpleNameSyntax typeName)
    {
        if (CallOf(typeName) is { } call)
        {
            return [call];
        }

        IEnumerable<SyntaxNode?> values = Qualified(typeName).Parent switch
        {
            VariableDeclarationSyntax declaration => [.. declaration.Variables.Select(variable => variable.Initializer?.Value)],
            PropertyDeclarationSyntax property => [property.Initializer?.Value, property.ExpressionBody?.Expression],
            MethodDeclarationSyntax method => [method.ExpressionBody?.Expression],
            SimpleBaseTypeSyntax { Parent.Parent: TypeDeclarationSyntax derived } => [.. InitializersOf(derived)],
            _ => [],
        };
        return values.OfType<SyntaxNode>().Where(value => value is ImplicitObjectCreationExpressionSyntax or ConstructorInitializerSyntax);
    }

    /// <summary>The <c>: this(…)</c> and <c>: base(…)</c> calls in a type.</summary>
    public static IEnumerable<SyntaxNode> InitializersOf(TypeDeclarationSyntax type) =>
        type.Members.OfType<ConstructorDeclarationSyntax>().Select(constructor => constructor.Initializer).OfType<SyntaxNode>();
}
