using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Hazards;

/// <summary>Remembers where in a tuple or an anonymous object a value was put, so that the IV beside it is not taken for it.</summary>
internal sealed class Elements(Codebase code)
{
    private readonly HashSet<int> _positions = [];
    private readonly HashSet<string?> _names = [];

    public void Note(SyntaxNode element)
    {
        if (element is ArgumentSyntax { Parent: TupleExpressionSyntax tuple } item)
        {
            _positions.Add(tuple.Arguments.IndexOf(item));
        }
        else
        {
            _names.Add(code.Symbol(element)?.Name);
        }
    }

    /// <summary>Whether a member is one of those places. Any element of a tuple that a library made may be.</summary>
    public bool Include(ISymbol? member) => member switch
    {
        IFieldSymbol { ContainingType.IsTupleType: true } field => Include(field.ContainingType.TupleElements.ToList()
            .FindIndex(element => element.CorrespondingTupleField.Is(field.CorrespondingTupleField))),
        { ContainingType.IsAnonymousType: true } => _names.Contains(member.Name),
        _ => false,
    };

    /// <summary>The variables of a deconstruction that may get the value.</summary>
    /// <param name="targets">The left side.</param>
    /// <param name="source">The type that is taken apart.</param>
    public IEnumerable<SyntaxNode> In(ExpressionSyntax targets, ITypeSymbol? source)
    {
        IEnumerable<SyntaxNode> parts = targets switch
        {
            TupleExpressionSyntax tuple => tuple.Arguments,
            DeclarationExpressionSyntax { Designation: ParenthesizedVariableDesignationSyntax list } => list.Variables,
            _ => [targets],
        };
        return parts.Where((_, position) => source?.IsTupleType != true || Include(position))
            .SelectMany(part => part.DescendantNodesAndSelf()).Where(node => node is ExpressionSyntax or SingleVariableDesignationSyntax);
    }

    private bool Include(int position) => _positions.Count == 0 || _positions.Contains(position);
}
