using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Cuts;

/// <summary>The passages of the BCL's APIs that work on buffers: one-shot methods and AEADs.</summary>
internal static class BufferPassages
{
    public static Passage? OneShot(Side side)
    {
        (Codebase code, Body body) = (side.Code, side.Body);
        if (code.Argument(side.Call, 0) is not { } input)
        {
            return null;
        }

        var passage = new Passage(new Payload(input));
        if (code.TypeOf(side.Call).IsByteArray())
        {
            return passage with { Output = side.Call };
        }

        // The other overloads fill a buffer, and say how much of it.
        if (code.Argument(side.Call, "destination") is not { } destination || code.Variable(Effects.Owner(destination)) is not { } buffer
            || body.StepOf(side.Call) is not { } step || !(step.IsRemovable || step.IsCheck))
        {
            return null;
        }

        ISymbol? count = step.Writes.FirstOrDefault(variable => variable.ValueType().IsNumber() && body.Reads(variable).Any());
        passage = passage with { Sinks = [buffer] };
        if (!buffer.Is(code.Variable(destination)) || !body.IsFreshBuffer(buffer) || step.Node is not StatementSyntax)
        {
            return passage;
        }

        if (count is null || Passage.DecodedByCount(body, buffer, count, step) is not { } decode)
        {
            return passage with { Filler = step.IsCheck ? null : step, Count = count };
        }

        return passage with
        {
            Output = decode,
            OutputText = new TextCoding(decode.Receiver()),
            Plumbing = [step.Node],
            Checks = step.IsCheck ? [step] : [],
        };
    }

    public static Passage? Aead(Side side)
    {
        Codebase code = side.Code;
        int[] outputPositions = side.Writes ? [2, 3] : [3];
        List<ExpressionSyntax> outputs =
            [.. outputPositions.Select(position => code.Argument(side.Call, position)).OfType<ExpressionSyntax>()];
        List<ISymbol> sinks = [.. outputs.Select(output => code.Variable(Effects.Owner(output))).OfType<ISymbol>()];
        if (code.Argument(side.Call, 1) is not { } input || sinks.Count < outputPositions.Length
            || side.Body.StepOf(side.Call) is not { Node: ExpressionStatementSyntax } step)
        {
            return null;
        }

        ExpressionSyntax? associated = code.Argument(side.Call, 4);
        return new Passage(new Payload(input))
        {
            Sinks = [.. sinks.Union(step.Mutates.Where(variable => variable.ValueType().IsBytes()), SymbolEqualityComparer.Default)],
            Filler = side.Body.IsFreshBuffer(code.Variable(outputs[0])) ? step : null,
            AssociatedData = associated?.IsPlaceholder() == false ? associated : null,
        };
    }
}
