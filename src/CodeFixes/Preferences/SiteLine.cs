using Sealwright.CodeFixes.Editing;

namespace Sealwright.CodeFixes.Preferences;

/// <summary>The line that a read or a written value stands on, once accessors that shared it have each been given their own.</summary>
internal sealed class SiteLine(SyntaxNode site)
{
    private const int Width = 120;

    private readonly string _unit = Layout.IndentUnit(site);

    private readonly AccessorDeclarationSyntax? _crowded =
        site.FirstAncestorOrSelf<AccessorDeclarationSyntax>() is { Parent: AccessorListSyntax { Accessors.Count: > 1 } list } accessor
        && list.DescendantTrivia(list.Span).All(trivia => !list.Span.Contains(trivia.Span) || trivia.IsKind(SyntaxKind.WhitespaceTrivia))
            ? accessor
            : null;

    /// <summary>What continues the statement on the next line.</summary>
    public string Break => "\n" + Indent + _unit;

    private string Indent => Layout.IndentOf(site) + (_crowded is null ? "" : _unit);

    /// <summary>Whether there is room for more characters. A hole in a string cannot be broken, and so always has it.</summary>
    public bool Fits(int added) => site.Ancestors().Any(outer => outer is InterpolationSyntax)
        || (_crowded is null ? Layout.LineOf(site).Span.Length : Indent.Length + _crowded.Span.Length) + added <= Width;

    public void SpreadAccessors(EditSet edits)
    {
        if (_crowded?.Parent is not AccessorListSyntax list)
        {
            return;
        }

        void StartLine(SyntaxToken token, string indent) =>
            edits.Replace(site.SyntaxTree, TextSpan.FromBounds(token.GetPreviousToken().Span.End, token.SpanStart), "\n" + indent);

        if (list.OpenBraceToken.GetPreviousToken().TrailingTrivia.All(trivia => trivia.IsKind(SyntaxKind.WhitespaceTrivia))
            && Layout.PutsBracesOnOwnLine(list))
        {
            StartLine(list.OpenBraceToken, Layout.IndentOf(list));
        }

        list.Accessors.ToList().ForEach(accessor => StartLine(accessor.GetFirstToken(), Indent));
        StartLine(list.CloseBraceToken, Layout.IndentOf(list));
    }
}
