using Microsoft.CodeAnalysis.Operations;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Preferences;

/// <summary>Copies into locals what a lambda cannot capture: a struct's own state, and parameters that are passed by reference.</summary>
internal sealed class LocalCopies(Codebase code, Names names)
{
    private readonly List<string> _declarations = [];

    /// <summary>The local that stands for a value; null when the lambda can use the value itself.</summary>
    public string? Of(IOperation? value, string wish)
    {
        if (value is null || !value.DescendantsAndSelf().Any(IsUncapturable) || !code.CanRepeat(value))
        {
            return null;
        }

        string local = names.Fresh(wish, "own" + Names.Capitalized(wish));
        _declarations.Add($"var {local} = {(value is IInstanceReferenceOperation ? "this" : value.Syntax.ToString())};");
        return local;
    }

    /// <summary>Declares the locals ahead of a node. False when it runs only under a condition that they may depend on.</summary>
    public bool DeclareBefore(SyntaxNode node, EditSet edits)
    {
        if (_declarations.Count == 0)
        {
            return true;
        }

        SyntaxNode? holder = node.Ancestors().FirstOrDefault(outer => outer is StatementSyntax or ArrowExpressionClauseSyntax);
        if (holder is null || node.Ancestors().TakeWhile(outer => outer != holder).Any(IsConditional))
        {
            return false;
        }

        if (holder is ArrowExpressionClauseSyntax arrow)
        {
            edits.Add(node.SyntaxTree, Blocks.FromArrow(code, arrow, _declarations));
            return true;
        }

        edits.InsertBefore(holder, string.Join("\n", _declarations));
        return holder.Parent is BlockSyntax;
    }

    private static bool IsUncapturable(IOperation part) => part switch
    {
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance, Type.IsValueType: true } => true,
        IParameterReferenceOperation { Parameter: var parameter } => parameter.RefKind != RefKind.None
            || (parameter.ContainingType.IsValueType && parameter.DeclaringSyntaxReferences.Any(IsOfPrimaryConstructor)),
        _ => false,
    };

    private static bool IsOfPrimaryConstructor(SyntaxReference parameter) => parameter.GetSyntax().Parent?.Parent is TypeDeclarationSyntax;

    private static bool IsConditional(SyntaxNode node) => node is ConditionalExpressionSyntax or ConditionalAccessExpressionSyntax
        or SwitchExpressionSyntax or BinaryExpressionSyntax { OperatorToken.Text: "&&" or "||" };
}
