using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Hazards;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Writing;

/// <summary>How the legacy reader differs from the old code: it agrees with the writer, reads to the end, and never encrypts.</summary>
internal static class LegacyRepairs
{
    public static IEnumerable<TextChange> For(Format format, Cut cut, Slice slice, Names names) =>
        Agreement.Corrections(format, cut).Select(correction => Correct(cut, slice, names, correction.Slot, correction.Value))
            .Concat(cut.SwapsTransform ? Synchronous(cut) : WholeReads(cut.Side.Code, cut.Plumbing.OfType<StatementSyntax>()))
            .Concat(OneWay(cut)).Concat(Unpooled(slice));

    /// <summary>A single <c>Read</c> of a crypto stream stops short of the last block.</summary>
    public static IEnumerable<TextChange> WholeReads(Codebase code, IEnumerable<SyntaxNode> statements) =>
        statements.Where(statement => !statement.IsLoop())
        .SelectMany(statement => statement.DescendantNodes().OfType<InvocationExpressionSyntax>())
        .Where(call => call.MethodName() == "Read" && call.Receiver() is { } stream && code.TypeOf(stream).IsA("CryptoStream")
            && !call.Ancestors().Any(outer => outer.IsLoop())
            && code.Variable(call.Arguments()[0]) is not null
            && (call.Arguments().Count == 1 || (code.IsZero(call.Arguments()[1]) && call.Arguments()[2].MeasuredBy() is not null)))
        .Select(call => new TextChange(call.Span,
            $"{call.Receiver()}.ReadAtLeast({call.Arguments()[0]}, {call.Arguments()[0]}.Length, throwOnEndOfStream: false)"));

    private static TextChange Correct(Cut cut, Slice slice, Names names, Slot slot, string value)
    {
        Side side = cut.Side;
        string text = slot == Slot.Feedback
            ? value
            : $"{names.Type(Types.Cryptography + (slot == Slot.Mode ? ".CipherMode" : ".PaddingMode"))}.{value}";
        if (side.Cipher[slot]?.Site is ExpressionSyntax old && side.Body.Root.Contains(old) && !slice.Survives(old)
            && side.Code.TypeOf(old) is var type && (type?.TypeKind == TypeKind.Enum || type.IsNumber()))
        {
            return new TextChange(old.Span, text);
        }

        if (side.Api == CipherApi.OneShot && side.Code.Argument(side.Call, "paddingMode") is null)
        {
            return new TextChange(new TextSpan(side.Call.ArgumentList.CloseParenToken.SpanStart, 0), $", paddingMode: {text}");
        }

        // Otherwise the setting is made just before the transform is, on a cipher that only the legacy reader has.
        return side.Api == CipherApi.Transform && side.Code.Variable(side.Call.Receiver()) is { } cipher
            && side.Body.Owns(cipher) && !slice.IsMentioned(cipher)
            ? new TextChange(new TextSpan(side.Call.FirstAncestorOrSelf<StatementSyntax>()?.SpanStart ?? 0, 0),
                $"{cipher.Name}.{(slot == Slot.Feedback ? "FeedbackSize" : slot)} = {text};")
            : throw new WithheldException(
                $"the two sides differ in {slot.ToString().ToLowerInvariant()}, and a shared cipher has that setting", side.Call);
    }

    /// <summary>The old header now comes from memory, so reading it need not wait.</summary>
    private static IEnumerable<TextChange> Synchronous(Cut cut) =>
        cut.Taken.SelectMany(step => step.Node.DescendantNodes().OfType<AwaitExpressionSyntax>())
        .Where(awaited => awaited.Bare().MethodName() is "ReadAsync" or "ReadExactlyAsync").Select(awaited =>
        {
            ExpressionSyntax read = awaited.Bare();
            IEnumerable<string> arguments = read.Arguments().Where(argument => !cut.Side.Code.TypeOf(argument).IsA("CancellationToken"))
                .Select(argument => argument.ToString().Replace(".AsMemory(", ".AsSpan("));
            return new TextChange(
                awaited.Span, $"{read.Receiver()}.{read.MethodName()!.Replace("Async", "")}({string.Join(", ", arguments)})");
        });

    /// <summary>The legacy reader ends where its result is made, and so could not give a rented array back.</summary>
    private static IEnumerable<TextChange> Unpooled(Slice slice) => slice.Dead.SelectMany(step => step.Node.DescendantNodes())
        .Where(call => Pools.IsRent(slice.Body.Code, call) && slice.Body.Code.TypeOf((ExpressionSyntax)call).IsByteArray())
        .Select(rent => new TextChange(rent.Span, $"new byte[{rent.Arguments()[0]}]"));

    private static IEnumerable<TextChange> OneWay(Cut cut) => cut.Flag switch
    {
        null => [],
        { Condition.Parent: ConditionalExpressionSyntax choice } => [new TextChange(choice.Span, cut.Side.Call.ToString())],
        { Condition: var direction } => [new TextChange(direction.Span, "false")],
    };
}
