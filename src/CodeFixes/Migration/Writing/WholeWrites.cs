using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Slicing;

namespace Sealwright.CodeFixes.Migration.Writing;

/// <summary>Makes a writer whose streams stay count a text's bytes, where it counted the characters and lost the end.</summary>
internal static class WholeWrites
{
    public static IEnumerable<TextChange> In(Slice slice) =>
        from call in slice.Body.Root.DescendantNodes().OfType<InvocationExpressionSyntax>()
        where call.MethodName() is "Write" or "WriteAsync" or "TransformFinalBlock" && slice.Survives(call)
            && call.Receiver() is { } cipher && slice.Body.Code.TypeOf(cipher).IsA("CryptoStream", "ICryptoTransform")
            && Passage.CountsCharacters(slice.Body, call.Arguments())
        select CountBytes(slice.Body, call.Arguments()[0].Bare(), call.Arguments()[2]);

    private static TextChange CountBytes(Body body, ExpressionSyntax data, ExpressionSyntax count)
    {
        // A variable that serves only as this count is put right where it is declared.
        ExpressionSyntax length = body.Origin(count), encoding = body.Origin(data);
        ExpressionSyntax wrong = body.SoleUse(length) is null ? count : length;
        return new TextChange(wrong.Span, data is IdentifierNameSyntax && encoding.SpanStart < wrong.SpanStart
            ? $"{data}.Length"
            : $"{encoding.Receiver()}.GetByteCount({encoding.Arguments()[0]})");
    }
}
