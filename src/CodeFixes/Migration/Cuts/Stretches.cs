using Sealwright.CodeFixes.Migration.Slicing;

namespace Sealwright.CodeFixes.Migration.Cuts;

/// <summary>The ways in which code takes the filled start of a buffer that is longer than its content.</summary>
internal static class Stretches
{
    /// <summary>The <c>n</c> of <c>buffer.AsSpan(0, n)</c> or <c>buffer[..n]</c>.</summary>
    public static ExpressionSyntax? CountOf(Body body, ExpressionSyntax? stretch) => stretch switch
    {
        ElementAccessExpressionSyntax { ArgumentList.Arguments: [{ Expression: RangeExpressionSyntax range }] }
            when range.LeftOperand is null || body.Code.IsZero(range.LeftOperand) => range.RightOperand,
        InvocationExpressionSyntax when stretch.MethodName() is "AsSpan" or "Slice" && stretch.Arguments() is [var start, var count]
            && body.Code.IsZero(start) => count,
        _ => null,
    };

    /// <summary>The offset and count in <c>ToBase64String(bytes, 0, count)</c>; empty for any other use of the bytes.</summary>
    public static IReadOnlyList<ExpressionSyntax> BoundsAfter(Body body, ExpressionSyntax bytes) =>
        bytes.CallWithIt() is { } encode && encode.MethodName() is "ToBase64String" or "ToHexString"
        && encode.Arguments() is [var first, var offset, var count] && first == bytes && body.Code.IsZero(offset)
            ? [offset, count]
            : [];

    /// <summary>The passage with the output that a use of its buffer gives; null unless that takes exactly the content.</summary>
    /// <param name="body">The code.</param>
    /// <param name="passage">The passage up to the buffer.</param>
    /// <param name="buffer">The use.</param>
    /// <param name="isCount">Whether an expression is the size of the content.</param>
    /// <param name="writes">Whether it is ciphertext. A reader's output must be a value that its legacy reader can return.</param>
    public static Passage? Taken(Body body, Passage passage, ExpressionSyntax buffer, Func<ExpressionSyntax, bool> isCount, bool writes)
    {
        ExpressionSyntax? view = buffer.CallOnIt() ?? buffer.Parent as ExpressionSyntax;
        if (CountOf(body, view) is not { } length || !isCount(length))
        {
            return buffer.CallWithIt()?.Arguments() is [_, var offset, var count] && body.Code.IsZero(offset) && isCount(count)
                ? Converted(passage with { Bounds = BoundsAfter(body, buffer) }, buffer, writes)
                : null;
        }

        return view!.CallOnIt() is { } copy && copy.MethodName() == "ToArray"
            ? passage with { Output = copy }
            : Converted(passage, view!, writes);
    }

    private static Passage? Converted(Passage passage, ExpressionSyntax bytes, bool writes) =>
        bytes.CallWithIt() is not InvocationExpressionSyntax call ? null : call.MethodName() switch
        {
            "ToBase64String" or "ToHexString" when writes && call.Arguments().Count == passage.Bounds.Count + 1 =>
                passage with { Output = bytes },
            "GetString" when !writes => passage with { Output = call, OutputText = new TextCoding(call.Receiver()) },
            _ => null,
        };
}
