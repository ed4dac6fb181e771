using Sealwright.Analyzers;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Comparison;

/// <summary>Compares a MAC or a password hash in a time that does not tell where it differs.</summary>
internal sealed class FixedTimeFixer : IFixer
{
    private const string Operations = "System.Security.Cryptography.CryptographicOperations";
    private const string Method = "FixedTimeEquals";

    public IReadOnlyList<string> Rules { get; } = [RuleIds.TimingCompare];

    public IEnumerable<Fix> Offer(Codebase code, Diagnostic diagnostic, SyntaxNode node)
    {
        if (EqualityTest.Around(code, node) is not { } test || test.Syntax.HasInnerDirectives())
        {
            return [Fix.Withheld(diagnostic, node, "this is not a plain comparison of two strings or two byte arrays")];
        }

        var edits = new EditSet();
        string callee = test.IsText
            ? TextHelper(code, edits, test.Syntax)
            : $"{new Names(code, edits, test.Syntax).Type(Operations)}.{Method}";
        string comments = Layout.CommentsOutside(test.Syntax, test.Left.Syntax, test.Right.Syntax);
        edits.Replace(test.Syntax,
            $"{(test.IsNegated ? "!" : "")}{callee}({comments}{Operand(code, test, test.Left)}, {Operand(code, test, test.Right)})");
        return [new Fix($"Compare with {Method}", edits, FixUse.Bulk)
        {
            Otherwise = Fix.Withheld(diagnostic, node, $"{Method} cannot be called here"),
        }];
    }

    private static string Operand(Codebase code, EqualityTest test, IOperation operand)
    {
        if (!test.IgnoresCase)
        {
            return operand.Syntax.ToString();
        }

        bool mayBeNull = code.Model(operand.Syntax).GetTypeInfo(operand.Syntax).Nullability.FlowState != NullableFlowState.NotNull
            || !code.Model(operand.Syntax).GetNullableContext(operand.Syntax.SpanStart).WarningsEnabled();
        return $"{operand.Syntax.AsOperand()}{(mayBeNull ? "?" : "")}.ToUpperInvariant()";
    }

    /// <summary>
    /// Names the type's helper for strings, adding it if need be. Inline code would throw on a null header, or take it for empty.
    /// </summary>
    private static string TextHelper(Codebase code, EditSet edits, SyntaxNode at)
    {
        TypeDeclarationSyntax? type = at.FirstAncestorOrSelf<TypeDeclarationSyntax>();
        SyntaxNode last = type?.Members.LastOrDefault()
            ?? at.SyntaxTree.GetRoot().ChildNodes().OfType<GlobalStatementSyntax>().LastOrDefault() ?? at;
        var names = new Names(code, edits, last);
        string annotation = code.Model(at).GetNullableContext(last.SpanStart).AnnotationsEnabled() ? "?" : "";
        string marshal = names.Type("System.Runtime.InteropServices.MemoryMarshal");
        string body = $"{names.Type(Operations)}.{Method}({marshal}.AsBytes(left.AsSpan()), {marshal}.AsBytes(right.AsSpan()))";
        if (code.Model(at).LookupSymbols(at.SpanStart, name: Method) is [IMethodSymbol existing]
            && code.Declaration(existing)?.ToString().Contains(body) == true)
        {
            return Method;
        }

        string name = names.Fresh(Method, "TextEqualsInFixedTime"), indent = Layout.IndentUnit(last);
        names.Import("System");
        edits.InsertMemberAfter(last, $"""
            {(type is null ? "" : "private ")}static bool {name}(string{annotation} left, string{annotation} right) =>
            {indent}(left is null) == (right is null)
            {indent}&& {body};
            """);
        return name;
    }
}
