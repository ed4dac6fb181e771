namespace Sealwright.CodeFixes.Editing;

/// <summary>Reads lines, indentation and comments off the user's file, so that new code looks like its neighbours.</summary>
internal static class Layout
{
    public static string NewLine(SourceText text) =>
        text.Lines[0] is var first && first.EndIncludingLineBreak - first.End == 2 ? "\r\n" : "\n";

    public static TextLine LineOf(SyntaxNode node) => node.SyntaxTree.GetText().Lines.GetLineFromPosition(node.SpanStart);

    /// <summary>The indentation of the line on which the node starts.</summary>
    public static string IndentOf(SyntaxNode node) => IndentOf(LineOf(node));

    public static string IndentOf(TextLine line) => new([.. line.ToString().TakeWhile(c => c is ' ' or '\t')]);

    /// <summary>One level of indentation, as the code around the node has it.</summary>
    public static string IndentUnit(SyntaxNode node)
    {
        foreach (SyntaxNode inner in node.AncestorsAndSelf())
        {
            if (inner.Parent is BlockSyntax or TypeDeclarationSyntax
                && IndentOf(inner).Length - IndentOf(inner.Parent).Length is > 0 and var extra)
            {
                return IndentOf(inner).Substring(IndentOf(inner).Length - extra);
            }
        }

        return "    ";
    }

    /// <summary>Whether the type around a node opens its brace on a line of its own.</summary>
    public static bool PutsBracesOnOwnLine(SyntaxNode node) => node.FirstAncestorOrSelf<TypeDeclarationSyntax>() is not { } type
        || type.OpenBraceToken.GetPreviousToken().TrailingTrivia.Any(SyntaxKind.EndOfLineTrivia);

    public static string Indent(string lines, string indent) =>
        string.Join("\n", lines.Split('\n').Select(line => line.Trim().Length == 0 ? "" : indent + line));

    public static bool StartsLine(SyntaxNode node) => LineOf(node).Start + IndentOf(node).Length == node.SpanStart;

    public static bool EndsLine(SyntaxNode node) => node.GetTrailingTrivia().Any(SyntaxKind.EndOfLineTrivia);

    /// <summary>Whether a line begins in the middle of a string, where its indentation is content.</summary>
    public static bool StartsInsideToken(SyntaxNode node, TextLine line) =>
        node.Span.Contains(line.Start) && node.FindToken(line.Start) is var token
        && ((token.SpanStart < line.Start && line.Start < token.Span.End)
            || token.Parent!.FirstAncestorOrSelf<InterpolatedStringExpressionSyntax>()?.SpanStart < line.Start);

    /// <summary>The token with its line, if it has that to itself, but without the comments above it.</summary>
    public static TextSpan OwnLine(SyntaxToken token) =>
        TextSpan.FromBounds(
            Math.Max(Extent(token, token).Start, token.SyntaxTree!.GetText().Lines.GetLineFromPosition(token.SpanStart).Start),
            Extent(token, token).End);

    /// <summary>
    /// The comments inside a node that a rewrite would lose, since it keeps only some parts; ready to stand before an expression.
    /// </summary>
    public static string CommentsOutside(SyntaxNode node, params SyntaxNode[] kept) => string.Concat(node.DescendantTrivia(node.Span)
        .Where(trivia => trivia.Kind() is SyntaxKind.SingleLineCommentTrivia or SyntaxKind.MultiLineCommentTrivia
            && node.Span.Contains(trivia.Span) && !kept.Any(part => part.Span.Contains(trivia.Span)))
        .Select(trivia => trivia + (trivia.IsKind(SyntaxKind.SingleLineCommentTrivia) ? "\n" + IndentOf(node) + IndentUnit(node) : " ")));

    public static TextSpan Extent(SyntaxNode node) => Extent(node.GetFirstToken(), node.GetLastToken());

    /// <summary>
    /// The tokens with the lines that they have to themselves, the comments directly above and the comment behind.
    /// Directives, and comments set off by a blank line, are not theirs.
    /// </summary>
    public static TextSpan Extent(SyntaxToken first, SyntaxToken last)
    {
        TextLineCollection lines = first.SyntaxTree!.GetText().Lines;
        TextLine line = lines.GetLineFromPosition(first.SpanStart);
        bool endsLine = last.TrailingTrivia.Any(SyntaxKind.EndOfLineTrivia);
        if (line.Start + IndentOf(line).Length != first.SpanStart || !endsLine)
        {
            return TextSpan.FromBounds(first.SpanStart, endsLine ? last.Span.End : last.FullSpan.End);
        }

        foreach (SyntaxTrivia trivia in first.LeadingTrivia.Reverse().Where(trivia =>
            trivia.Kind() is not (SyntaxKind.WhitespaceTrivia or SyntaxKind.EndOfLineTrivia)))
        {
            if (trivia.IsDirective || trivia.IsKind(SyntaxKind.DisabledTextTrivia)
                || lines.IndexOf(trivia.FullSpan.End - 1) < line.LineNumber - 1)
            {
                break;
            }

            line = lines.GetLineFromPosition(trivia.FullSpan.Start);
        }

        return TextSpan.FromBounds(line.Start, last.FullSpan.End);
    }

    /// <summary>Whether two spans overlap, or only whole blank lines lie between them.</summary>
    public static bool IsBlankBetween(SourceText text, TextSpan first, TextSpan second) =>
        second.Start <= first.End
        || (IsWholeLines(text, first) && IsWholeLines(text, second)
            && text.ToString(TextSpan.FromBounds(first.End, second.Start)).Trim().Length == 0);

    /// <summary>Widens a removal to whole lines, if nothing but white space would be left of them.</summary>
    public static TextSpan WithEmptiedLines(SourceText text, TextSpan removed)
    {
        TextLine first = text.Lines.GetLineFromPosition(removed.Start), last = text.Lines.GetLineFromPosition(removed.End);
        bool isEmptied = !IsWholeLines(text, removed) && text.ToString(removed).Trim().Length > 0 && removed.End <= last.End
            && (text.ToString(TextSpan.FromBounds(first.Start, removed.Start)) + text.ToString(TextSpan.FromBounds(removed.End, last.End)))
                .Trim().Length == 0;
        return isEmptied ? TextSpan.FromBounds(first.Start, last.EndIncludingLineBreak) : removed;
    }

    /// <summary>Widens removed lines by a blank line that would end up doubled, or next to a brace.</summary>
    public static TextSpan WithSpareBlankLine(SourceText text, TextSpan removed)
    {
        if (!IsWholeLines(text, removed))
        {
            return removed;
        }

        TextLine below = text.Lines.GetLineFromPosition(removed.End);
        TextLine above = text.Lines.GetLineFromPosition(Math.Max(0, removed.Start - 1));
        string before = removed.Start == 0 ? "" : above.ToString().Trim();
        string after = below.ToString().Trim();
        if (after.Length == 0 && (before.Length == 0 || before.EndsWith("{", StringComparison.Ordinal)))
        {
            return TextSpan.FromBounds(removed.Start, below.EndIncludingLineBreak);
        }

        return before.Length == 0 && after.StartsWith("}", StringComparison.Ordinal)
            ? TextSpan.FromBounds(above.Start, removed.End)
            : removed;
    }

    private static bool IsWholeLines(SourceText text, TextSpan span) =>
        !span.IsEmpty && (span.Start == 0 || text[span.Start - 1] == '\n') && text[span.End - 1] == '\n';
}
