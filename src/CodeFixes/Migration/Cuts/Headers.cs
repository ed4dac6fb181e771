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
        if (body.SoleUse(side.Call)?.CallWithIt() is not BaseObjectCreationExpressionSyntax crypto
            || !code.TypeOf(crypto).IsA("CryptoStream")
            || code.Argument(crypto, 2)?.GetLastToken().ValueText != (side.Writes ? "Write" : "Read")
            || code.Variable(code.Argument(crypto, 0)) is not { } stream || HeaderSteps(side, stream, crypto) is not { } steps)
        {
            return null;
        }

        var parts = new SymbolSet(steps.SelectMany(step => side.Writes ? step.Effects.Reads : step.Writes)
            .Where(part => !part.Is(stream) && !part.ValueType().IsA("CancellationToken")));
        Cut wide = cut with
        {
            IsWide = true,
            HeaderStream = stream,
            Taken = steps,
            Obsolete = [.. parts.SelectMany(body.Reads).Where(read => read.MemberOnIt() != "Key")],
        };
        if (!side.Writes)
        {
            return ReaderChecks.Take(wide, ReaderChecks.On(wide, parts));
        }

        // A header of constants alone is the program's own version mark, and stays.
        bool holdsCipherInput = parts.Count > 0 || steps.Exists(step => WritesIvField(code, step));
        return holdsCipherInput && parts.All(part => CanGo(body, part)) ? wide : null;
    }

    /// <summary>The steps that use the stream besides the crypto stream; null unless all of them only move a header.</summary>
    private static List<Step>? HeaderSteps(Side side, ISymbol stream, SyntaxNode crypto)
    {
        Body body = side.Body;
        int headerEnds = (side.Writes ? crypto : side.Call).Span.End;
        List<ExpressionSyntax> uses = [.. body.Reads(stream).Where(use => !crypto.Contains(use) && !LeavesContentAlone(use))];
        List<Step> steps = [.. uses.Select(use => body.StepOf(use)!).Distinct()];
        bool isHeader = uses.Count > 0 && uses.TrueForAll(use => use.SpanStart < headerEnds && MovesBytes(use, side.Writes));
        bool canMove = steps.TrueForAll(step =>
            step.Effects is { IsImpure: false, Jumps: false } && body.Conditions(step.Node.Parent!).SequenceEqual(body.Conditions(crypto)));
        return isHeader && canMove ? steps : null;
    }

    private static bool LeavesContentAlone(ExpressionSyntax stream) => Body.IsHousekeeping(stream)
        || stream.MemberOnIt() is "CanRead" or "CanWrite" or "ToArray" || stream.CallWithIt().MethodName() is "nameof" or "ThrowIfNull";

    private static bool MovesBytes(ExpressionSyntax stream, bool writes) => stream.CallOnIt().MethodName() switch
    {
        "Write" or "WriteAsync" or "WriteByte" => writes,
        "Read" or "ReadExactly" or "ReadAtLeast" or "ReadByte" or "ReadAsync" or "ReadExactlyAsync" => !writes,
        _ => false,
    };

    private static bool WritesIvField(Codebase code, Step step) => step.Node.DescendantNodes().OfType<SimpleNameSyntax>()
        .Select(code.Symbol).Any(member => member.ValueType().IsBytes() && Packing.IsCipherInput(member!));

    private static bool CanGo(Body body, ISymbol part) => part is ILocalSymbol
        && (part.ValueType().IsCipher() || part.ValueType().IsNumber() || body.Writers(part).All(step => step.IsRemovable));
}
