using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Slicing;

/// <summary>Arrays that are rented from an <c>ArrayPool</c>. One is longer than was asked for, and only it may be returned.</summary>
internal static class Pools
{
    public static bool IsRent(Codebase code, SyntaxNode? call) => IsCallOfPool(code, call, "Rent");

    public static bool IsRented(Body body, ISymbol? buffer) => IsRent(body.Code, body.SoleValue(buffer)?.Bare());

    /// <summary>Whether an expression is the one span over a rented array, through which all the work is done.</summary>
    public static bool IsOnlyView(Body body, ExpressionSyntax view) =>
        view.MethodName() == "AsSpan" && body.Code.Variable(view.Receiver()) is { } array && IsRented(body, array)
        && body.Reads(array).All(use => view.Contains(use) || Releases(body, use));

    /// <summary>The uses of a buffer after a step, other than to wipe it or to give it back.</summary>
    public static List<ExpressionSyntax> UsesAfter(Body body, ISymbol buffer, Step step) =>
        [.. body.Reads(buffer).Where(use => use.SpanStart > step.Node.Span.End && !Releases(body, use))];

    /// <summary>The steps that wipe a rented buffer and give it back.</summary>
    public static IEnumerable<Step> Releases(Body body, ISymbol buffer) =>
        body.Reads(buffer).Where(use => Releases(body, use)).Select(body.StepOf).OfType<Step>().Distinct();

    private static bool Releases(Body body, ExpressionSyntax use) => IsRented(body, body.Code.Variable(use))
        && use.FirstAncestorOrSelf<StatementSyntax>() is ExpressionStatementSyntax { Expression: var call }
        && (IsCallOfPool(body.Code, call, "Return") || call.MethodName() is "Clear" or "ZeroMemory");

    private static bool IsCallOfPool(Codebase code, SyntaxNode? call, string name) =>
        call.MethodName() == name && call!.Receiver() is { } pool && code.TypeOf(pool).IsA("ArrayPool");
}
