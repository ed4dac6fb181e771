using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Cuts;

/// <summary>One whole message's way through a cipher: where it goes in, and where it comes out.</summary>
internal sealed record Passage(Payload Input)
{
    /// <summary>The expression that gives exactly the cipher's output, if there is one.</summary>
    public ExpressionSyntax? Output { get; init; }

    public TextCoding? OutputText { get; init; }

    /// <summary>The offset and count that follow the output as arguments, and that an exact array needs neither of.</summary>
    public IReadOnlyList<ExpressionSyntax> Bounds { get; init; } = [];

    /// <summary>The buffers or the memory stream that receive the output, alone or with an IV or tag.</summary>
    public IReadOnlyList<ISymbol> Sinks { get; init; } = [];

    /// <summary>The step that leaves the first sink holding exactly the output.</summary>
    public Step? Filler { get; init; }

    /// <summary>The variable that says how much of the first sink the filler has filled.</summary>
    public ISymbol? Count { get; init; }

    /// <summary>Whether something else is read off the input's stream first.</summary>
    public bool HasHeader { get; init; }

    public ExpressionSyntax? AssociatedData { get; init; }

    /// <summary>The calls that move the data. They must run whenever the output is taken, and must all go.</summary>
    public IReadOnlyList<SyntaxNode> Plumbing { get; init; } = [];

    /// <summary>The steps that move the data and throw when that fails. They must go too.</summary>
    public IReadOnlyList<Step> Checks { get; init; } = [];

    /// <summary>The <c>GetString(buffer, 0, count)</c> that is the only use of a buffer once it is filled.</summary>
    /// <param name="body">The code.</param>
    /// <param name="buffer">The buffer.</param>
    /// <param name="count">The variable that must give the count, if any must.</param>
    /// <param name="filler">The step that finishes filling it.</param>
    public static InvocationExpressionSyntax? DecodedByCount(Body body, ISymbol buffer, ISymbol? count, Step filler) =>
        body.Reads(buffer).Where(use => use.SpanStart > filler.Node.Span.End).ToList() is [var only]
        && only.CallWithIt() is InvocationExpressionSyntax decode && decode.MethodName() == "GetString"
        && decode.Arguments() is [_, var offset, var length] && body.Code.IsZero(offset)
        && (count is null || count.Is(body.Code.Variable(length)))
            ? decode
            : null;

    /// <summary>The payload of <c>(data)</c> or <c>(data, offset, count)</c>, without bounds that take in all of it.</summary>
    public static Payload? PayloadOf(Body body, IReadOnlyList<ExpressionSyntax> arguments)
    {
        Codebase code = body.Code;
        if (arguments.Count == 0 || !code.TypeOf(arguments[0]).IsBytes()
            || arguments.Any(argument => argument.Parent is ArgumentSyntax { NameColon: not null }))
        {
            return null;
        }

        if (arguments.Count < 3)
        {
            return new Payload(arguments[0]);
        }

        ExpressionSyntax count = body.Origin(arguments[2]);
        ExpressionSyntax? measured = count.MethodName() == "GetLength" ? count.Receiver() : count.MeasuredBy();

        bool isWhole = measured?.IsEquivalentTo(arguments[0], topLevel: false) == true || CountsCharacters(body, arguments);
        return isWhole && code.IsZero(arguments[1]) ? new Payload(arguments[0]) : new Payload(arguments[0], arguments[1], arguments[2]);
    }

    /// <summary>
    /// Whether <c>(data, 0, count)</c> counts the characters of a text in place of its bytes. That cuts it short, which nobody means.
    /// </summary>
    public static bool CountsCharacters(Body body, IReadOnlyList<ExpressionSyntax> arguments) =>
        arguments is [var data, var offset, var count, ..] && body.Code.IsZero(offset)
        && body.Origin(count).MeasuredBy() is { } text && body.Code.TypeOf(text).IsString()
        && body.Origin(data) is var bytes && bytes.MethodName() == "GetBytes" && bytes.Arguments() is [var encoded]
        && encoded.IsEquivalentTo(text, topLevel: false);
}
