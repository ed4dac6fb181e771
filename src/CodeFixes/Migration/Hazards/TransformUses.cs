using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Hazards;

/// <summary>Where a transform is put to work. The runtime's can stand in only where whole messages go through it.</summary>
internal static class TransformUses
{
    private const string Unseen = "the transform is handed to code that cannot be seen";

    /// <summary>The <c>TransformFinalBlock</c> calls and crypto streams that use the side's transform.</summary>
    public static IReadOnlyList<ExpressionSyntax> Of(Side side) => side.Code.Cached((typeof(TransformUses), side), () =>
    {
        var flow = new ValueFlow(side.Code, followsDerived: false, side.IsSelectedBy, enters: _ => true);
        return flow.From(side.Call).Select(carrier => Work(side, carrier)).OfType<ExpressionSyntax>().Distinct().ToList();
    });

    /// <summary>The streams that the side's crypto streams are laid over.</summary>
    public static IEnumerable<ExpressionSyntax> StreamsBelow(Side side) =>
        Of(side).OfType<BaseObjectCreationExpressionSyntax>().Select(crypto => side.Code.Argument(crypto, 0)).OfType<ExpressionSyntax>();

    /// <summary>The stream that receives the output, where the crypto stream is written to.</summary>
    public static ExpressionSyntax? WrittenStream(Codebase code, SyntaxNode crypto) =>
        code.Argument(crypto, 2)?.GetLastToken().ValueText == "Read" ? null : code.Argument(crypto, 0);

    /// <summary>Throws unless every message that goes through the transform is whole, and is brought to its end.</summary>
    public static void Check(Side side)
    {
        if (Of(side).Count == 0)
        {
            throw new WithheldException(Unseen, side.Call);
        }

        foreach (BaseObjectCreationExpressionSyntax crypto in Of(side).OfType<BaseObjectCreationExpressionSyntax>())
        {
            var body = Body.Of(side.Code, crypto);
            ExpressionSyntax? written = WrittenStream(side.Code, crypto);
            if (written is not null && IsAppendedToOrFixed(body, written))
            {
                throw new WithheldException("the output is appended to older data, or must fit a buffer", crypto);
            }

            // Without padding the old cipher needed no final block, so a program may well never ask for it.
            string? padding = side.Setting(Slot.Padding);
            bool isWhole = written is null ? padding is not null && !Seeks(body, side.Code.Argument(crypto, 0)) : IsFinished(body, crypto);
            if (padding is null or Settings.NoPadding or Settings.Zeros && !isWhole)
            {
                throw new WithheldException("the stream is not processed as one whole message", crypto);
            }
        }
    }

    private static bool IsAppendedToOrFixed(Body body, ExpressionSyntax stream)
    {
        ExpressionSyntax made = body.Origin(stream);
        return made.ToString().Contains("Append")
            || (body.Code.TypeOf(stream).IsA("MemoryStream") && made.Arguments().Any(argument => body.Code.TypeOf(argument).IsBytes()));
    }

    private static ExpressionSyntax? Work(Side side, ExpressionSyntax carrier)
    {
        if (carrier.MemberOnIt() is { } member)
        {
            return member switch
            {
                "TransformFinalBlock" => carrier.CallOnIt(),
                "Dispose" or "CanReuseTransform" => null,
                _ when carrier.CallOnIt() is { } call && side.Code.Implementations(side.Code.Symbol(call) as IMethodSymbol).Any() => null,
                _ => throw new WithheldException("the cipher is driven block by block", carrier),
            };
        }

        return carrier.CallWithIt() is not { } taker || side.Code.Implementations(side.Code.Symbol(taker) as IMethodSymbol).Any() ? null
            : taker is BaseObjectCreationExpressionSyntax crypto && side.Code.TypeOf(crypto).IsA("CryptoStream") ? crypto
            : throw new WithheldException(Unseen, carrier);
    }

    private static bool Seeks(Body body, ExpressionSyntax? stream) =>
        body.Code.Variable(stream) is { } variable && body.Reads(variable).Any(use => use.MemberOnIt() is "Seek" or "Position" or "Length");

    private static bool IsFinished(Body body, ExpressionSyntax crypto)
    {
        bool isClosedByHand = body.Holder(crypto) is { } holder
            && body.Reads(holder).Any(use => use.MemberOnIt() is "FlushFinalBlock" or "FlushFinalBlockAsync" or "Close" or "Dispose");
        SyntaxNode? lifetime = crypto.FirstAncestorOrSelf<StatementSyntax>() switch
        {
            UsingStatementSyntax frame => frame,
            LocalDeclarationStatementSyntax { UsingKeyword.RawKind: not 0 } declaration => declaration.Parent,
            _ => null,
        };
        return isClosedByHand || lifetime?.DescendantNodes().Any(node => node.MethodName() is "ToArray" or "GetBuffer") == false;
    }
}
