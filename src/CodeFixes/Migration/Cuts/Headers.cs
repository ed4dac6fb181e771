using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Cuts;

/// <summary>Widens a swapped transform over the IV or salt that is written to, or read from, the stream before it.</summary>
internal static class Headers
{
    public static Cut? Widen(Cut cut)
    {
        (Side side, Codebase code, Body body) = (cut.Side, cut.Side.Code, cut.Side.Body);
        if (body.SoleUse(side.Call)?.CallWithIt() is not BaseObjectCreationExpressionSyntax crypto || !code.TypeOf(crypto).IsA("CryptoStream")
            || code.Argument(crypto, 2)?.GetLastToken().ValueText != (side.Writes ? "Write" : "Read")
            || code.Variable(code.Argument(crypto, 0)) is not { } stream)
        {
            return null;
        }

        List<ExpressionSyntax> uses = [.. body.Reads(stream).Where(use => !crypto.Contains(use) && !Body.IsHousekeeping(use)
            && use.MemberOnIt() is not ("CanRead" or "CanWrite" or "ToArray") && use.CallWithIt().MethodName() is not ("nameof" or "ThrowIfNull"))];
        if (uses.Count == 0 || !uses.TrueForAll(use => IsHeaderAccess(use, side.Writes, side.Writes ? crypto : side.Call)))
        {
            return null;
        }

        List<Step> steps = [.. uses.Select(use => body.StepOf(use)!).Distinct()];
        if (steps.Exists(step => step.Effects.IsImpure || step.Effects.Jumps
            || !body.Conditions(step.Node.Parent!).SequenceEqual(body.Conditions(crypto))))
        {
            return null;
        }

        var parts = new SymbolSet(steps.SelectMany(step => side.Writes ? step.Effects.Reads : step.Writes).Where(part =>
            !part.Is(stream) && !part.ValueType().IsA("CancellationToken")));
        if (side.Writes && !parts.All(part =>
            part is ILocalSymbol && (part.ValueType().IsCipher() || part.ValueType().IsNumber() || body.Writers(part).All(step => step.IsRemovable))))
        {
            return null;
        }

        Cut wide = cut with
        {
            IsWide = true,
            HeaderStream = stream,
            Taken = steps,
            Obsolete = [.. parts.SelectMany(body.Reads).Where(read => read.MemberOnIt() != "Key")]
        };
        return side.Writes ? wide : ReaderChecks.Take(wide, ReaderChecks.On(wide, parts));
    }

    private static bool IsHeaderAccess(ExpressionSyntax stream, bool writes, SyntaxNode before) => stream.SpanStart < before.Span.End && stream.CallOnIt().MethodName() switch
    {
        "Write" or "WriteAsync" or "WriteByte" => writes,
        "Read" or "ReadExactly" or "ReadAtLeast" or "ReadByte" or "ReadAsync" or "ReadExactlyAsync" => !writes,
        _ => false,
    };
}
