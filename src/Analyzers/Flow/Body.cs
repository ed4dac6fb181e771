using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Flow;

/// <summary>One member's operations, walked once and indexed, so that a question about a variable costs a lookup.</summary>
internal sealed class Body
{
    private readonly Dictionary<ISymbol, List<IOperation>> _references = new(SymbolEqualityComparer.Default);
    private readonly List<IReturnOperation> _returns = [];
    private readonly List<IOperation> _calls = [];

    public Body(IOperation root)
    {
        Root = root;
        foreach (IOperation operation in root.DescendantsAndSelf())
        {
            ISymbol? variable = operation switch
            {
                IVariableDeclaratorOperation declarator => declarator.Symbol,
                IDeclarationPatternOperation pattern => pattern.DeclaredSymbol,
                IRecursivePatternOperation pattern => pattern.DeclaredSymbol,
                _ => operation.Variable(),
            };
            if (variable is not null)
            {
                if (!_references.TryGetValue(variable, out List<IOperation> references))
                {
                    _references[variable] = references = [];
                }

                references.Add(operation);
            }
            else if (operation is IReturnOperation { ReturnedValue: not null } exit)
            {
                _returns.Add(exit);
            }
            else if (IsCall(operation.Kind))
            {
                _calls.Add(operation);
            }
        }
    }

    public IOperation Root { get; }

    /// <summary>Everything that may be a <see cref="Call"/> with an act, in the order written.</summary>
    public IReadOnlyList<IOperation> Calls => _calls;

    /// <summary>Whether the body runs once in the life of its object or type.</summary>
    public bool RunsOnce => Root is IConstructorBodyOperation or ISymbolInitializerOperation;

    /// <summary>Every mention of a variable, its declaration too, in the order written.</summary>
    public IReadOnlyList<IOperation> References(ISymbol variable) =>
        _references.TryGetValue(variable, out List<IOperation> references) ? references : [];

    /// <summary>Whether an operation is of a kind that can have an act.</summary>
    public static bool IsCall(OperationKind kind) => kind is OperationKind.Invocation or OperationKind.ObjectCreation
        or OperationKind.SimpleAssignment or OperationKind.CompoundAssignment or OperationKind.EventAssignment or OperationKind.Invalid;

    /// <summary>The lambda or local function that holds an operation, or null for the member itself.</summary>
    public static IMethodSymbol? FunctionOf(IOperation operation) => operation.Ancestors()
        .Select(parent => (parent as IAnonymousFunctionOperation)?.Symbol ?? (parent as ILocalFunctionOperation)?.Symbol)
        .FirstOrDefault(function => function is not null);

    /// <summary>The method, accessor, function, field or property whose code holds an operation.</summary>
    public static ISymbol? OwnerOf(IOperation operation) =>
        operation.SemanticModel?.GetEnclosingSymbol(
            operation.Syntax is CompilationUnitSyntax unit ? unit.Members.Span.Start : operation.Syntax.SpanStart);

    /// <summary>The expressions that the member, or a function in it, returns.</summary>
    public IEnumerable<IOperation> Returned(IMethodSymbol function)
    {
        bool isNested = function.MethodKind is MethodKind.AnonymousFunction or MethodKind.LocalFunction;
        return _returns.Where(exit => SymbolEqualityComparer.Default.Equals(FunctionOf(exit), isNested ? function : null))
            .Select(exit => exit.ReturnedValue!);
    }
}
