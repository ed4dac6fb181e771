using System.Text.RegularExpressions;

namespace Sealwright.CodeFixes;

/// <summary>Small questions about syntax, symbols and collections that every family of fixes asks.</summary>
internal static class Extensions
{
    public static TValue GetOrAdd<TKey, TValue>(this Dictionary<TKey, TValue> dictionary, TKey key)
        where TValue : new()
    {
        if (!dictionary.TryGetValue(key, out TValue? value))
        {
            dictionary[key] = value = new TValue();
        }

        return value;
    }

    public static bool ContainsWord(this string text, string word) => Regex.IsMatch(text, $@"\b{Regex.Escape(word)}\b");

    public static bool IsAtLeast(this SyntaxTree tree, LanguageVersion version) =>
        ((CSharpParseOptions)tree.Options).LanguageVersion >= version;

    /// <summary>The stretches of a node that an <c>#if</c> switches off.</summary>
    public static IEnumerable<string> DisabledText(this SyntaxNode node) => node.ContainsDirectives
        ? node.DescendantTrivia().Where(trivia => trivia.IsKind(SyntaxKind.DisabledTextTrivia)).Select(trivia => trivia.ToString())
        : [];

    public static bool HasInnerDirectives(this SyntaxNode node) =>
        node.DescendantTrivia(node.Span).Any(trivia => trivia.IsDirective && node.Span.Contains(trivia.Span));

    /// <summary>An expression's text, in parentheses unless a dot or an operator can follow it as it is.</summary>
    public static string AsOperand(this SyntaxNode expression) =>
        expression is SimpleNameSyntax or LiteralExpressionSyntax or MemberAccessExpressionSyntax
            or InvocationExpressionSyntax or ElementAccessExpressionSyntax
            or ParenthesizedExpressionSyntax or InterpolatedStringExpressionSyntax ? expression.ToString() : $"({expression})";

    /// <summary>Whether the member carries an attribute, named without its suffix.</summary>
    public static bool HasAttribute(this MemberDeclarationSyntax member, string name) => member.AttributeLists
        .SelectMany(list => list.Attributes).Select(attribute => attribute.Name.GetLastToken().ValueText)
        .Any(found => found == name || found == name + "Attribute");

    public static bool HasDocumentation(this SyntaxNode member) => member.GetLeadingTrivia().ToFullString().Contains("///");

    /// <summary>The whole of <c>a.b.Name</c>, given <c>Name</c>.</summary>
    public static SyntaxNode WithQualifier(this SyntaxNode name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access when access.Name == name => access,
        MemberBindingExpressionSyntax binding => binding,
        _ => name,
    };

    /// <summary>The innermost method, accessor, local function or field that holds the node.</summary>
    public static SyntaxNode? EnclosingMember(this SyntaxNode node) => node.AncestorsAndSelf()
        .FirstOrDefault(ancestor => ancestor is MemberDeclarationSyntax or AccessorDeclarationSyntax or LocalFunctionStatementSyntax);

    /// <summary>The first part of the namespace that a node is in, which usually names the product. Empty for the global one.</summary>
    public static string RootNamespace(this SyntaxNode node) =>
        node.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().LastOrDefault()?.Name.GetFirstToken().ValueText ?? "";

    /// <summary>Whether every instance is made by this constructor, so that a field which it sets is always set.</summary>
    public static bool IsOnlyWayIn(this ConstructorDeclarationSyntax constructor) => constructor.Parent!.ChildNodes()
        .OfType<ConstructorDeclarationSyntax>().Where(other => other != constructor && !other.Modifiers.Any(SyntaxKind.StaticKeyword))
        .All(CallsAnother);

    public static bool CallsAnother(this ConstructorDeclarationSyntax constructor) =>
        constructor.Initializer.IsKind(SyntaxKind.ThisConstructorInitializer);

    /// <summary>The statement that declares this local and no other.</summary>
    public static LocalDeclarationStatementSyntax? OwnStatement(this SyntaxNode? declarator) =>
        declarator?.Parent is VariableDeclarationSyntax { Variables.Count: 1 } list ? list.Parent as LocalDeclarationStatementSyntax : null;

    public static bool IsInSource(this ISymbol symbol) => symbol.Locations.Any(place => place.IsInSource);

    /// <summary>Whether other assemblies can name the symbol.</summary>
    public static bool IsExported(this ISymbol symbol) =>
        symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal
        && (symbol.ContainingType?.IsExported() ?? true);
}
