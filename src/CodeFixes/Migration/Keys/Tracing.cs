using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Keys;

/// <summary>Asks the analyzer's own tracer, so that a fix and its warning agree on where a value comes from.</summary>
internal static class Tracing
{
    public static Analysis AnalysisOf(this Codebase code, SyntaxNode node)
    {
        Compilation compilation = code.Model(node).Compilation;
        return code.Cached((typeof(Analysis), compilation), () => new Analysis(compilation)
        {
            Project = { Cancellation = code.Cancellation },
        });
    }

    public static Value? TraceCall(this Codebase code, SyntaxNode call) =>
        code.Bound(call) is { } operation && Call.From(operation) is { } bound ? code.AnalysisOf(call).Tracer.TraceCall(bound) : null;

    public static Value TraceArgument(this Codebase code, SyntaxNode call, int ordinal) =>
        code.Bound(call)?.ChildOperations.OfType<IArgumentOperation>()
            .FirstOrDefault(argument => argument.Parameter?.Ordinal == ordinal) is { } given
            ? code.AnalysisOf(call).Tracer.Trace(given.Value)
            : Value.Unknown;

    /// <summary>A value from inside a helper, as it is for one call of that helper.</summary>
    public static Value TraceThrough(this Codebase code, SyntaxNode call, Value inside) =>
        code.Bound(call) is { } operation && Call.From(operation) is { Target: { } helper } bound
            ? code.AnalysisOf(call).Tracer.Bind(inside, bound, helper)
            : Value.Unknown;

    /// <summary>The value and everything that had a part in it, settings included.</summary>
    public static IEnumerable<Value> Ingredients(this Value value) =>
        value.Inputs.SelectMany(input => Ingredients(input.Value)).Append(value);

    private static IOperation? Bound(this Codebase code, SyntaxNode node) => code.AnalysisOf(node).Project.OperationAt(node);
}
