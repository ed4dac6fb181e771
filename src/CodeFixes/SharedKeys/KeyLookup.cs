using Microsoft.CodeAnalysis.Operations;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.SharedKeys;

/// <summary>Writes the code that looks a setting up, in place of the key's literals in one member.</summary>
internal sealed class KeyLookup(Codebase code, EditSet edits, SyntaxNode at, string setting)
{
    private readonly Names _names = new(code, edits, at);

    public static bool IsFallback(ExpressionSyntax key) =>
        key.Parent is BinaryExpressionSyntax choice && choice.IsKind(SyntaxKind.CoalesceExpression) && choice.Right == key;

    /// <summary>Replaces one literal.</summary>
    /// <param name="key">The literal.</param>
    /// <param name="kind">Its operation, which tells text from bytes.</param>
    /// <param name="configuration">The configuration object to ask, or null for the environment.</param>
    public void Replace(ExpressionSyntax key, IOperation kind, string? configuration)
    {
        if (IsFallback(key))
        {
            string? own = ((BinaryExpressionSyntax)key.Parent!).Left.DescendantNodes().OfType<ArgumentSyntax>()
                .Select(argument => code.Constant(argument.Expression)).OfType<string>().LastOrDefault();
            edits.Replace(key, Throw(own is null ? "The key is not configured." : $"The setting {own} is not set."));
            return;
        }

        // Deployment tools pass a variable that is unset as empty text, and a MAC would accept that as its key.
        string value = _names.Fresh("configured"), line = "\n" + Layout.IndentOf(key) + Layout.IndentUnit(key);
        string source = configuration is null
            ? $"{_names.Type("System.Environment")}.GetEnvironmentVariable(\"{setting}\")"
            : $"{configuration}[\"{setting}\"]";
        string test = key.SyntaxTree.IsAtLeast(LanguageVersion.CSharp9)
            ? $"{{ Length: > 0 }} {value}"
            : $"string {value} && {value}.Length > 0";
        string missing = $"The {(configuration is null ? "environment variable" : "setting")} {setting} is not set.";
        string read = $"{source} is {test}{line}? {value}{line}: {Throw(missing)}";
        edits.Replace(key, kind switch
        {
            IUtf8StringOperation => $"{_names.Type("System.Text.Encoding")}.UTF8.GetBytes({read})",
            ILiteralOperation => key.Parent is ExpressionSyntax and not AssignmentExpressionSyntax ? $"({read})" : read,
            _ => $"{_names.Type("System.Convert")}.FromBase64String({read})",
        });
        MakeVariable(key);
    }

    private string Throw(string message) =>
        $"throw new {_names.Type("System.InvalidOperationException")}({SymbolDisplay.FormatLiteral(message, quote: true)})";

    /// <summary>A constant becomes a variable, and a fixed field a property, whose error is not buried in a type initializer's.</summary>
    private void MakeVariable(ExpressionSyntax key)
    {
        if (key.FirstAncestorOrSelf<VariableDeclaratorSyntax>() is not { Initializer: { } initializer } declarator
            || declarator.Parent is not VariableDeclarationSyntax { Variables.Count: 1 } declaration)
        {
            return;
        }

        SyntaxToken modifier = declaration.Parent!.ChildTokens()
            .FirstOrDefault(token => token.Kind() is SyntaxKind.ConstKeyword or SyntaxKind.ReadOnlyKeyword);
        bool isStaticField = code.Symbol(declarator) is IFieldSymbol { IsStatic: true };
        if (modifier.IsKind(SyntaxKind.ConstKeyword) || (modifier != default && isStaticField && initializer.Value == key))
        {
            edits.Replace(key.SyntaxTree, TextSpan.FromBounds(modifier.SpanStart, modifier.GetNextToken().SpanStart), isStaticField
                && modifier.IsKind(SyntaxKind.ConstKeyword) ? "static " : "");
            if (isStaticField)
            {
                edits.Replace(key.SyntaxTree, initializer.EqualsToken.Span, "=>");
            }
        }
    }
}
