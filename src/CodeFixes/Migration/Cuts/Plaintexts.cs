using Sealwright.CodeFixes.Migration.Slicing;

namespace Sealwright.CodeFixes.Migration.Cuts;

/// <summary>Extends a reader's cut over what is done to the plaintext next.</summary>
internal static class Plaintexts
{
    private static readonly string[] ZeroArguments =
    [
        @"('\0')", "((char)0)", "(char.MinValue)", @"(""\0"".ToCharArray())", @"(""\0"", """")", @"(""\0"", string.Empty)",
    ];

    public static bool TrimsZeros(SyntaxNode call) =>
        call.MethodName() is "TrimEnd" or "Trim" or "Replace" && ZeroArguments.Contains(call.ArgumentList()!.ToString());

    /// <summary>Takes in the decoding and the trimming of zeros, which new data neither needs nor should suffer.</summary>
    public static Cut Trimmed(Cut cut) =>
        Decoded(cut) is { UsesOfOutput: [var text] } decoded && text.CallOnIt() is { } trim && TrimsZeros(trim)
            ? decoded with { Target = trim }
            : cut;

    /// <summary>The cut up to the plaintext as text, where the bytes serve for nothing else.</summary>
    public static Cut? Decoded(Cut cut)
    {
        if (cut.OutputText is not null)
        {
            return cut;
        }

        return Decoding(cut) is { } decode
            ? cut with { Target = decode, OutputText = new TextCoding(decode.Receiver()), Buffer = null }
            : null;
    }

    /// <summary>The same where the cipher ends a <c>try</c> block, whose handlers must go on seeing its failures.</summary>
    public static Cut? DecodedAfterTry(Cut cut)
    {
        Body body = cut.Side.Body;
        SyntaxNode last = body.StepOf(cut.Target)!.Node;
        if (last.Parent is not BlockSyntax { Parent: TryStatementSyntax { Finally: null, Parent: BlockSyntax outer } attempt } block
            || block != attempt.Block || block.Statements.Last() != last || last is not ExpressionStatementSyntax
            || !attempt.Catches.All(clause => clause.Block.Statements is [.., ThrowStatementSyntax or ReturnStatementSyntax]))
        {
            return null;
        }

        return Decoding(cut) is { Parent: ReturnStatementSyntax ending } decode
            && outer.Statements.IndexOf(ending) == outer.Statements.IndexOf(attempt) + 1
                ? cut with { Target = last, Ending = ending, OutputText = new TextCoding(decode.Receiver()), Buffer = null }
                : null;
    }

    private static InvocationExpressionSyntax? Decoding(Cut cut) =>
        cut is { Count: null, UsesOfOutput: [var bytes] } && bytes.CallWithIt() is InvocationExpressionSyntax decode
        && decode.MethodName() == "GetString" && decode.Arguments().Count == 1
            ? decode
            : null;
}
