namespace Sealwright.CodeFixes.Editing;

/// <summary>Adds and removes using directives.</summary>
internal static class Usings
{
    /// <summary>The insertions that put the namespaces among the file's directives, in their order.</summary>
    public static IEnumerable<TextChange> Add(SyntaxNode root, IEnumerable<string> namespaces)
    {
        List<UsingDirectiveSyntax> all =
            [.. In(root)
                .Where(directive => directive.Alias is null && directive.StaticKeyword == default && directive.GlobalKeyword == default)];
        bool oneNamespace = root.ChildNodes().OfType<MemberDeclarationSyntax>().Count() == 1;
        List<UsingDirectiveSyntax> plain = [.. all.Where(directive =>
            (directive.Parent == root || (oneNamespace && directive.Parent!.Parent == root))
                && !IsConditional(directive) && Layout.EndsLine(directive))];
        List<string> missing = [.. namespaces.Where(space => !plain.Exists(directive => directive.Name?.ToString() == space))
            .OrderBy(SortKey, StringComparer.OrdinalIgnoreCase)];
        if (plain.Count == 0 && missing.Count > 0)
        {
            SyntaxNode first = root.ChildNodes().First(node =>
                node is not (ExternAliasDirectiveSyntax or UsingDirectiveSyntax { GlobalKeyword.RawKind: not 0 }));
            int top = first.GetLeadingTrivia().Where(trivia => trivia.IsKind(SyntaxKind.IfDirectiveTrivia))
                .Select(trivia => (int?)trivia.SpanStart).FirstOrDefault()
                ?? (first is BaseNamespaceDeclarationSyntax
                    ? Layout.LineOf(first).Start
                    : Layout.Extent(first.GetFirstToken(), root.GetLastToken()).Start);
            return [new TextChange(new TextSpan(top, 0), string.Concat(missing.Select(space => $"using {space};\n")) + "\n")];
        }

        return missing.Select(space =>
        {
            UsingDirectiveSyntax? before = plain.LastOrDefault(directive =>
                StringComparer.OrdinalIgnoreCase.Compare(SortKey(directive.Name?.ToString() ?? ""), SortKey(space)) < 0);
            return new TextChange(new TextSpan(before?.FullSpan.End ?? Layout.LineOf(plain[0]).Start, 0),
                $"{Layout.IndentOf(plain[0])}using {space};\n");
        });
    }

    /// <summary>The directives that the compiler calls unnecessary. None where switched-off code might need them.</summary>
    public static IEnumerable<UsingDirectiveSyntax> Unnecessary(SyntaxNode root, ImmutableArray<Diagnostic> diagnostics) =>
        In(root).Where(directive => directive.GlobalKeyword == default && !root.DisabledText().Any()
            && diagnostics.Any(diagnostic =>
                diagnostic.Id is "CS8019" or "CS8933" && diagnostic.Location.SourceSpan.IntersectsWith(directive.Span)));

    /// <summary>The directive's line, without the comments above it, which may be the file's header.</summary>
    public static TextChange Remove(UsingDirectiveSyntax directive)
    {
        int start = Layout.StartsLine(directive) ? Layout.LineOf(directive).Start : directive.SpanStart;
        return new TextChange(TextSpan.FromBounds(start, directive.FullSpan.End), "");
    }

    private static IEnumerable<UsingDirectiveSyntax> In(SyntaxNode root) =>
        root.DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax).OfType<UsingDirectiveSyntax>();

    private static bool IsConditional(UsingDirectiveSyntax directive) =>
        directive.SyntaxTree.GetRoot().DescendantTrivia(new TextSpan(0, directive.SpanStart))
            .Sum(trivia => trivia.Kind() switch { SyntaxKind.IfDirectiveTrivia => 1, SyntaxKind.EndIfDirectiveTrivia => -1, _ => 0 }) > 0;

    private static string SortKey(string space) => (space.Split('.')[0] == "System" ? "0" : "1") + space;
}
