using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Migration.Keys;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Writing;

/// <summary>Keeps in a field the ring or password that only the member which makes the old key gets to see.</summary>
internal sealed class KeptSecrets(Codebase code, EditSet edits)
{
    private readonly Dictionary<SyntaxNode, (string Field, string Value)> _fields = [];

    public bool AreSetIn(SyntaxNode member) => _fields.ContainsKey(member);

    /// <summary>The name of a field that is set to a value, next to where the old key is made.</summary>
    /// <param name="capture">The member that makes the old key.</param>
    /// <param name="site">Where it reads what the value is made from.</param>
    /// <param name="type">The field's type.</param>
    /// <param name="noun">What to call the field.</param>
    /// <param name="value">The expression to keep.</param>
    public string Field(Capture capture, SyntaxNode site, string type, string noun, string value)
    {
        MemberDeclarationSyntax maker = capture.Member;
        if (_fields.TryGetValue(maker, out (string Field, string Value) known))
        {
            return known.Value == value ? known.Field : throw new WithheldException("several keys are made", maker);
        }

        string name = new Names(code, edits, maker.ChildNodes().Last()).Fresh("_" + noun, "_sealing" + Names.Capitalized(noun));
        _fields[maker] = (name, value);
        bool isStatic = capture.Storage?.IsStatic == true;
        string modifiers = isStatic ? "private static" : "private";
        string nothing = code.Model(maker).GetNullableContext(maker.SpanStart).WarningsEnabled() ? "null!" : "null";
        bool isForgotten = ForgetWithOldKey(capture, $"{name} = {nothing};");
        if (maker is not BaseMethodDeclarationSyntax method)
        {
            edits.InsertBefore(maker, $"{modifiers}{(isForgotten ? "" : " readonly")} {type} {name} = {value};");
            return name;
        }

        bool isMadeWithOwner = method is ConstructorDeclarationSyntax && method.Modifiers.Any(SyntaxKind.StaticKeyword) == isStatic;
        string untilSet = isMadeWithOwner || nothing == "null" ? "" : $" = {nothing}";
        Declare(method, $"{modifiers}{(isMadeWithOwner && !isForgotten ? " readonly" : "")} {type} {name}{untilSet};");
        Assign(method, site, $"{name} = {value};");
        return name;
    }

    /// <summary>Code that drops the old key, as a <c>Lock</c> method does, must drop the new secret too. Says whether any does.</summary>
    private bool ForgetWithOldKey(Capture capture, string forget)
    {
        List<AssignmentExpressionSyntax> resets =
        [
            .. from use in capture.Storage is null ? [] : code.References.To(capture.Storage)
               let reset = use.WithQualifier().Parent as AssignmentExpressionSyntax
               where reset is not null && reset.Right.IsPlaceholder() && !capture.Member.Contains(reset)
               select reset,
        ];
        foreach (AssignmentExpressionSyntax reset in resets)
        {
            if (reset.Parent is ArrowExpressionClauseSyntax arrow)
            {
                edits.Add(arrow.SyntaxTree, Blocks.FromArrow(code, arrow, [forget]));
            }
            else
            {
                edits.InsertBefore(reset.Parent is { Parent: BlockSyntax } statement
                    ? statement
                    : throw new WithheldException("the key is changed in place", reset), forget);
            }
        }

        return resets.Count > 0;
    }

    private static bool StoresSomething(StatementSyntax statement) => statement.DescendantNodes()
        .Any(node => node is AssignmentExpressionSyntax or EqualsValueClauseSyntax or ArgumentSyntax { RefKindKeyword.RawKind: not 0 });

    private void Declare(BaseMethodDeclarationSyntax maker, string field)
    {
        FieldDeclarationSyntax? previous = maker.Parent!.ChildNodes().OfType<FieldDeclarationSyntax>()
            .LastOrDefault(other => other.SpanStart < maker.SpanStart);
        if (previous is not null && Layout.EndsLine(previous))
        {
            edits.Insert(maker.SyntaxTree, previous.FullSpan.End, $"{Layout.IndentOf(previous)}{field}\n");
        }
        else
        {
            edits.InsertBefore(maker, field + "\n");
        }
    }

    private void Assign(BaseMethodDeclarationSyntax maker, SyntaxNode site, string assignment)
    {
        if (maker.ExpressionBody is { } arrow)
        {
            edits.Add(maker.SyntaxTree, Blocks.FromArrow(code, arrow, [assignment]));
            return;
        }

        // It goes after the checks of the arguments, and before anything is done to the key.
        BlockSyntax body = maker.Body!;
        if (body.Statements.FirstOrDefault(statement => site is ParameterSyntax ? StoresSomething(statement) : statement.Contains(site))
            is { } next)
        {
            edits.InsertBefore(next, assignment);
        }
        else
        {
            string indent = Layout.IndentOf(maker) + Layout.IndentUnit(maker);
            edits.Insert(maker.SyntaxTree, body.CloseBraceToken.GetPreviousToken().Span.End, $"\n{indent}{assignment}");
        }
    }
}
