using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;

namespace Sealwright.CodeFixes.Workspace;

/// <summary>
/// What a variable can hold, anywhere in the solution and in any order. A null in an answer stands for a value that cannot be seen.
/// </summary>
internal static class Assignments
{
    private const int MaxHops = 8;

    /// <summary>Every value that a local, parameter, field or property is given.</summary>
    public static IReadOnlyList<IOperation?> ValuesOf(this Codebase code, ISymbol variable) =>
        code.Cached((nameof(ValuesOf), variable), () => InitialValues(code, variable).Concat(AssignedValues(code, variable)).ToList());

    /// <summary>Follows variables that are given one value only, back to the expression that gives it.</summary>
    public static IOperation Origin(this Codebase code, IOperation operation)
    {
        operation = operation.WithoutConversions();
        for (int hop = 0; hop < MaxHops && operation.Variable() is { } variable and not IParameterSymbol
            && code.ValuesOf(variable) is [{ } only]; hop++)
        {
            operation = only;
        }

        return operation;
    }

    /// <summary>The parts of an expression, and of the values of the variables in it that have only one.</summary>
    public static IEnumerable<IOperation> PartsOf(this Codebase code, SyntaxNode node)
    {
        var seen = new HashSet<IOperation>();
        var pending = new Queue<IOperation>(code.Operation(node) is { } root ? [root] : []);
        while (pending.Count > 0)
        {
            foreach (IOperation part in pending.Dequeue().DescendantsAndSelf().Where(seen.Add))
            {
                yield return part;
                if (part.Variable() is not null)
                {
                    pending.Enqueue(code.Origin(part));
                }
            }
        }
    }

    /// <summary>Every value that a method, or a property with a body, returns.</summary>
    public static IEnumerable<IOperation?> ResultsOf(this Codebase code, ISymbol member)
    {
        SyntaxNode? declaration = code.Declaration(member is IPropertySymbol { GetMethod: { } getter } ? getter : member);
        if (declaration is null || member.IsAbstract || member.IsVirtual || member.IsExtern)
        {
            return [null];
        }

        ArrowExpressionClauseSyntax? arrow = declaration.DescendantNodesAndSelf(node => node == declaration)
            .OfType<ArrowExpressionClauseSyntax>()
            .FirstOrDefault();
        return arrow is not null
            ? [code.Value(arrow.Expression)]
            : declaration.DescendantNodes(node => node == declaration
                || node is not (AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax))
                .OfType<ReturnStatementSyntax>()
                .Select(statement => statement.Expression is { } result ? code.Value(result) : null).DefaultIfEmpty();
    }

    /// <summary>Whether code outside the solution is what calls a method, as far as can be told.</summary>
    public static bool HasUnseenCallers(this Codebase code, IMethodSymbol method) =>
        code.Declaration(method) is not { } declaration
        || method.MethodKind is MethodKind.AnonymousFunction
        || (!code.CallsTo(method).Any()
            && (method.MethodKind == MethodKind.Constructor || method.IsOverride
                || declaration is MemberDeclarationSyntax { AttributeLists.Count: > 0 }
                || (method.IsExported() && RuntimeCheck.IsLibrary(code, declaration.SyntaxTree))));

    private static IEnumerable<IOperation?> InitialValues(Codebase code, ISymbol variable)
    {
        if (variable is IParameterSymbol parameter)
        {
            return Arguments(code, parameter);
        }

        return code.Declaration(variable) switch
        {
            VariableDeclaratorSyntax declarator => Initializer(declarator.Initializer),
            PropertyDeclarationSyntax property when IsAutomatic(property) && !variable.IsAbstract && !variable.IsVirtual =>
                Initializer(property.Initializer),
            PropertyDeclarationSyntax => code.ResultsOf(variable),
            ParameterSyntax positional when code.Symbol(positional) is IParameterSymbol source => Arguments(code, source),
            _ => [null],
        };

        IEnumerable<IOperation?> Initializer(EqualsValueClauseSyntax? clause) => clause is null ? [] : [code.Value(clause.Value)];
    }

    private static bool IsAutomatic(PropertyDeclarationSyntax property) =>
        property.AccessorList?.Accessors.All(accessor => accessor is { Body: null, ExpressionBody: null }) == true;

    private static IEnumerable<IOperation?> Arguments(Codebase code, IParameterSymbol parameter)
    {
        IMethodSymbol?[] methods = parameter.ContainingSymbol is IPropertySymbol indexer
            ? [indexer.GetMethod, indexer.SetMethod]
            : [parameter.ContainingSymbol as IMethodSymbol];
        return methods.OfType<IMethodSymbol>().DefaultIfEmpty().SelectMany(method => method is null || code.HasUnseenCallers(method)
            ? [null]
            : code.CallsTo(method).Select(call => call?.For(parameter)?.Value.WithoutConversions()));
    }

    private static IEnumerable<IOperation?> AssignedValues(Codebase code, ISymbol variable)
    {
        foreach (SyntaxNode use in code.UsesOf(variable))
        {
            if (use.IsCompoundTarget())
            {
                yield return null;
            }
            else if (use.WithQualifier() is { Parent: AssignmentExpressionSyntax assignment } whole && assignment.Left == whole)
            {
                yield return code.Value(assignment.Right);
            }
        }
    }
}
