using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Cuts;

/// <summary>
/// The passages of a BouncyCastle cipher: <c>DoFinal(input)</c>, or <c>ProcessBytes</c> and <c>DoFinal</c> into one buffer.
/// </summary>
internal static class BouncyCastlePassages
{
    private static readonly string[] Queries = ["GetOutputSize", "GetBlockSize", "GetUpdateOutputSize"];

    public static Passage? Of(Side side) => HasAssociatedData(side) ? null : CallsAfterInit(side) switch
    {
        [var final] when final.MethodName() == "DoFinal" && side.Code.TypeOf(final).IsByteArray() =>
            Passage.PayloadOf(side.Body, final.Arguments()) is { } input ? new Passage(input) { Output = final } : null,
        [var process, var final] when process.MethodName() == "ProcessBytes" && final.MethodName() == "DoFinal" =>
            IntoBuffer(side.Body, process, final),
        _ => null,
    };

    private static bool HasAssociatedData(Side side) => side.Body.Root.DescendantNodes().OfType<BaseObjectCreationExpressionSyntax>()
        .Any(creation => side.Code.TypeOf(creation).IsA("AeadParameters") && side.Code.Argument(creation, 3)?.IsPlaceholder() == false);

    /// <summary>The calls that put the cipher to work, until it is started again.</summary>
    private static List<InvocationExpressionSyntax> CallsAfterInit(Side side)
    {
        ISymbol? CipherOf(SyntaxNode call) => call.Receiver() is { } receiver ? side.Code.Symbol(receiver) : null;

        return
        [
            .. side.Body.Root.DescendantNodes().OfType<InvocationExpressionSyntax>()
                .Where(call => call.SpanStart > side.Call.SpanStart && CipherOf(call).Is(CipherOf(side.Call)))
                .TakeWhile(call => call.MethodName() != "Init")
                .Where(call => !Queries.Contains(call.MethodName()) && !Body.IsHousekeeping(call.Receiver()!)),
        ];
    }

    private static Passage? IntoBuffer(Body body, InvocationExpressionSyntax process, InvocationExpressionSyntax final)
    {
        Codebase code = body.Code;
        if (code.Argument(process, "output") is not { } output || code.Variable(output) is not { } buffer || !body.IsFreshBuffer(buffer)
            || Passage.PayloadOf(body, [.. process.Arguments().TakeWhile(argument => argument != output)]) is not { } input)
        {
            return null;
        }

        var passage = new Passage(input) { Sinks = [buffer], Plumbing = [process, final] };
        if (process.Arguments() is [.., var offset] && offset != output && !code.IsZero(offset))
        {
            return passage;
        }

        Step last = body.StepOf(final)!;
        if (Passage.DecodedByCount(body, buffer, count: null, last) is { } decode)
        {
            return passage with { Output = decode, OutputText = new TextCoding(decode.Receiver()) };
        }

        ISymbol? count = last.Node is ExpressionStatementSyntax { Expression: AssignmentExpressionSyntax { OperatorToken.Text: "+=" } sum }
            ? code.Variable(sum.Left)
            : null;
        bool isCounted = count is not null && body.Reads(count).Any(use => use.SpanStart > last.Node.Span.End);
        return passage with { Filler = last, Count = isCounted ? count : null };
    }
}
