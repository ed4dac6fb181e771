using System.Text.RegularExpressions;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Cuts;

/// <summary>Widens the cut of a text whose IV, ciphertext and MAC are each encoded and then joined, to sealed text.</summary>
internal sealed class JoinedText(Side side)
{
    private const int DeepestPart = 16;

    private static readonly string[] Recognizers = ["StartsWith", "IsMatch", "Contains"];
    private static readonly Regex FormatItem = new(@"\{\d+\}");

    private readonly Codebase _code = side.Code;
    private readonly Body _body = side.Body;

    public Cut? OfWriter(Cut exact)
    {
        List<ExpressionSyntax> joins =
        [
            .. from exit in _body.Root.DescendantNodes().OfType<ReturnStatementSyntax>()
               where exit.Span.End >= exact.Target.Span.End && exit.Expression is not null
               let returned = _body.Origin(exit.Expression!)
               where CountParts(returned) > 1 && HasSeparatorOrBase64(returned)
               select returned,
        ];
        if (PlainText(exact.Input!) is not { } text || joins is not [var joined] || exact.AssociatedData is not null
            || IsReworkedByCallers())
        {
            return null;
        }

        // Every buffer is old packing now, and a parameter that went into one, such as a user's ID under the MAC, must not be lost.
        SymbolSet kept = Effects.Of(_code, text).Reads;
        var slice = new Slice(_body, [new Replacement(joined, kept)], []);
        IEnumerable<ISymbol> lost = slice.Dead.SelectMany(step => step.Effects.Reads).Concat(Effects.Of(_code, joined).Reads)
            .Except(kept, SymbolEqualityComparer.Default);
        return lost.Any(Packing.IsContext)
            ? null
            : new Cut(side, joined, new Payload(text)) { IsWide = true, IsText = true, Plumbing = exact.Plumbing };
    }

    /// <summary>The text that a reader splits into parts.</summary>
    public ExpressionSyntax? SplitBy(Payload input)
    {
        if (_body.Origin(input.Value) is not InvocationExpressionSyntax decode || decode.Arguments() is not [var part]
            || !_code.TypeOf(part).IsString())
        {
            return null;
        }

        ExpressionSyntax? whole = _body.Origin(part) switch
        {
            ElementAccessExpressionSyntax item when _body.Origin(item.Expression) is var split && split.MethodName() == "Split" =>
                split.Receiver(),
            ElementAccessExpressionSyntax range => range.Expression,
            var cut => cut.MethodName() == "Substring" ? cut.Receiver() : null,
        };
        return _code.Variable(whole).ValueType().IsString() && !IsPartOfText(whole!) ? whole : null;
    }

    private bool IsPartOfText(ExpressionSyntax text) =>
        _body.Origin(text) is var made
        && (made is ElementAccessExpressionSyntax || made.MethodName() is "Substring" or "Remove" or "Replace");

    private ExpressionSyntax? PlainText(Payload input) => input switch
    {
        { Text: not null } => input.Value,
        { Offset: null } when _body.Origin(input.Value) is var encode && encode.MethodName() == "GetBytes"
            && encode.Arguments() is [var text] && _code.TypeOf(text).IsString() => text,
        _ => null,
    };

    /// <summary>Hex parts with nothing between them may be stored where only hex fits.</summary>
    private bool HasSeparatorOrBase64(ExpressionSyntax joined) => joined.DescendantNodes().Any(node =>
        node is InterpolatedStringTextSyntax || node.MethodName() == "ToBase64String"
        || (node is ExpressionSyntax piece && _code.Constant(piece) is char or string { Length: > 0 }
            && piece.CallWithIt().MethodName() != "Replace"));

    /// <summary>How many encoded parts a text is made of; null if it holds anything but those and separators.</summary>
    private int? CountParts(ExpressionSyntax text, int depth = 0)
    {
        int? Sum(IEnumerable<ExpressionSyntax> pieces) =>
            depth > DeepestPart ? null : pieces.Aggregate((int?)0, (sum, piece) => sum + CountParts(piece, depth + 1));

        ExpressionSyntax origin = _body.Origin(text);
        if (_code.Constant(origin) is { } constant)
        {
            return constant is int || IsSeparator(FormatItem.Replace($"{constant}", ""), origin is LiteralExpressionSyntax) ? 0 : null;
        }

        return origin switch
        {
            BinaryExpressionSyntax { OperatorToken.Text: "+" } sum => Sum([sum.Left, sum.Right]),
            InterpolatedStringExpressionSyntax { Contents: var contents }
                when contents.OfType<InterpolatedStringTextSyntax>().All(literal => IsSeparator(literal.ToString(), isLiteral: true)) =>
                Sum(contents.OfType<InterpolationSyntax>().Select(hole => hole.Expression)),
            _ when origin.MethodName() is "Join" or "Concat" or "Format" => Sum(origin.Arguments()),
            _ => Digits.EncodedBy(_code, origin) is null ? null : 1,
        };
    }

    /// <summary>Punctuation, or a version label by which no other method recognises the old form.</summary>
    private bool IsSeparator(string text, bool isLiteral)
    {
        if (!text.Any(char.IsLetterOrDigit))
        {
            return true;
        }

        string label = text.TrimEnd(':', '$', '|', '.');
        IEnumerable<SyntaxToken> mentions = Recognizers.SelectMany(_code.References.Named).Select(name => name.AsCall())
            .OfType<SyntaxNode>()
            .Append(_body.Root.SyntaxTree.GetRoot()).SelectMany(node => node.DescendantTokens())
            .Where(token =>
                !token.IsKind(SyntaxKind.IdentifierToken) && (token.Value as string)?.StartsWith(label, StringComparison.Ordinal) == true);
        return isLiteral && mentions.All(token => Formats.Of(_code).At(token.Parent!.Scope() as MethodDeclarationSyntax).Any());
    }

    /// <summary>Whether a caller goes on to work on the text, as one that makes Base64 safe for a URL does.</summary>
    private bool IsReworkedByCallers() => side.Method is null || side.CallsOfMethod.OfType<ExpressionSyntax>()
        .SelectMany(call => Body.Of(_code, call).Uses(call)).Any(use => use.Parent is MemberAccessExpressionSyntax);
}
