using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Cuts;

/// <summary>Follows a reader's ciphertext back to the bytes that it was cut out of, as they were decoded or loaded.</summary>
internal sealed class Unpacking(Body body)
{
    private const int MostSteps = 64;

    private readonly Codebase _code = body.Code;
    private int _steps;

    /// <summary>The one array that the input is a part of, or the input itself. Null when it is put together from several.</summary>
    public ExpressionSyntax? Whole(ExpressionSyntax input)
    {
        List<ExpressionSyntax> origins = [.. Origins(input)];
        return _steps <= MostSteps && origins.Count > 0
            && origins.TrueForAll(origin => origin == origins[0] || _code.Variable(origin).Is(_code.Variable(origins[0])))
            && _code.TypeOf(origins[0]).IsBytes() ? origins[0] : null;
    }

    /// <summary>Whether the whole is the input itself, under whatever name.</summary>
    public bool IsSame(ExpressionSyntax whole, ExpressionSyntax input) =>
        body.Origin(whole) == body.Origin(input) || _code.Variable(body.Origin(whole)).Is(_code.Variable(body.Origin(input)));

    /// <summary>The variables that hold parts of the whole, or are worked out from them.</summary>
    public SymbolSet Parts(ExpressionSyntax whole, int before)
    {
        ISymbol? variable = _code.Variable(whole);
        var parts = new SymbolSet(variable is null ? [] : [variable]);
        foreach (Step step in body.Steps.Take(before).Where(step =>
            variable is null ? step.Index >= body.StepOf(whole)!.Index : !step.Writes.Any(variable.Is)))
        {
            if (step.Node.Contains(whole) || step.Effects.Reads.Overlaps(parts))
            {
                parts.UnionWith(step.Writes);
            }
        }

        return parts;
    }

    private IEnumerable<ExpressionSyntax> Origins(ExpressionSyntax expression)
    {
        if (++_steps > MostSteps)
        {
            return [];
        }

        if (_code.Variable(expression) is not { } variable)
        {
            List<ExpressionSyntax> sources = Effects.Of(_code, expression).IsImpure ? [] : [.. Sources(expression.Bare())];
            return sources.Count == 0 ? [expression] : sources.SelectMany(Origins).ToList();
        }

        if (variable is IParameterSymbol || body.Writers(variable).Any(step => step.Effects.IsImpure))
        {
            return [expression];
        }

        ExpressionSyntax? value = body.SoleValue(variable);
        if (value is not null && value.Bare() is not (ArrayCreationExpressionSyntax or StackAllocArrayCreationExpressionSyntax))
        {
            List<ExpressionSyntax> origins = [.. Origins(value)];
            return origins.Count == 1 && origins[0] == value ? [expression] : origins;
        }

        // A buffer comes from whatever is copied into it. If that is text, as in a loop over hex digits, it is the origin.
        List<ExpressionSyntax> copied =
            [.. body.Writers(variable).SelectMany(step => Sources(step.Node).Where(source => _code.Variable(source) is not { } other
            || other.ValueType().IsStreamLike() || !step.Writes.Any(other.Is)))];
        return copied.Count == 0 ? [expression] : copied.SelectMany(Origins).ToList();
    }

    /// <summary>The outermost binary expressions whose content a node uses.</summary>
    private IEnumerable<ExpressionSyntax> Sources(SyntaxNode node)
    {
        bool IsSource(SyntaxNode inner) =>
            inner != node && inner is ExpressionSyntax expression and not (ArrayCreationExpressionSyntax
                or AssignmentExpressionSyntax or DeclarationExpressionSyntax)
            && expression.WithQualifier() == expression && _code.Symbol(expression) is not ITypeSymbol
            && _code.TypeOf(expression).IsBinary();
        bool HasContent(SyntaxNode inner) => inner is not (ArrayCreationExpressionSyntax or DeclarationExpressionSyntax)
            && (inner is not ExpressionSyntax expression || (expression.MeasuredBy() is null && !_code.TypeOf(expression).IsString()));
        return node.DescendantNodes(inner => !IsSource(inner) && HasContent(inner)).Where(IsSource).Cast<ExpressionSyntax>();
    }
}
