using Sealwright.CodeFixes.Migration.Slicing;

namespace Sealwright.CodeFixes.Migration.Writing;

/// <summary>
/// Keeps a rewrite away from <c>#if</c>, whose other branch the compiler has not seen, and lets a <c>#pragma</c> follow its code.
/// </summary>
internal static class Directives
{
    /// <summary>The <c>#pragma</c> pairs in a body that silence warnings about obsolete ciphers around some of the nodes.</summary>
    public static IEnumerable<(SyntaxNode Disable, SyntaxNode Restore)> ObsoleteWarningsOff(SyntaxNode root, IEnumerable<SyntaxNode> nodes)
    {
        List<PragmaWarningDirectiveTriviaSyntax> pragmas = [.. In(root).OfType<PragmaWarningDirectiveTriviaSyntax>()
            .Where(pragma => pragma.ErrorCodes.Count > 0 && pragma.ErrorCodes.All(code =>
                code.ToString() is "618" or "CS0618" || code.ToString().StartsWith("SYSLIB", StringComparison.Ordinal)))];
        return pragmas.Zip(pragmas.Skip(1), (first, next) => (first, next))
            .Where(pair => pair.first.DisableOrRestoreKeyword.IsKind(SyntaxKind.DisableKeyword)
                && pair.next.DisableOrRestoreKeyword.IsKind(SyntaxKind.RestoreKeyword)
                && nodes.Any(node => node.SpanStart > pair.first.SpanStart && node.SpanStart < pair.next.SpanStart))
            .Select(pair => ((SyntaxNode)pair.first, (SyntaxNode)pair.next));
    }

    public static void Check(Slice slice, IEnumerable<SyntaxNode> targets)
    {
        SyntaxNode root = slice.Body.Root;
        List<SyntaxNode> touched = [.. slice.Dead.Select(step => step.Node).Concat(targets)];
        List<DirectiveTriviaSyntax> directives = [.. In(root)];
        bool isConditional = directives.OfType<IfDirectiveTriviaSyntax>().Any(start => touched.Exists(node =>
            node.SpanStart > start.SpanStart && node.SpanStart < start.GetRelatedDirectives().Last().SpanStart));
        bool isSplit = directives.Exists(directive => touched.Exists(node => node.Span.Contains(directive.Span)));
        bool isNeeded = slice.Dead.SelectMany(step => step.Effects.Declares).Any(variable =>
            root.DisabledText().Any(text => text.ContainsWord(variable.Name)));
        if (isConditional || isSplit || isNeeded)
        {
            throw new WithheldException("the cipher code differs by #if", root);
        }
    }

    private static IEnumerable<DirectiveTriviaSyntax> In(SyntaxNode root) => root.ContainsDirectives
        ? root.DescendantTrivia(root.Span).Where(trivia => trivia.IsDirective && root.Span.Contains(trivia.Span))
            .Select(trivia => (DirectiveTriviaSyntax)trivia.GetStructure()!)
        : [];
}
