using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Writing;

/// <summary>The statements of one member that fill fields which only legacy readers use.</summary>
internal sealed class FieldSetUp
{
    private readonly Codebase _code;
    private readonly Body _body;
    private readonly List<ExpressionSyntax> _uses;

    public FieldSetUp(Codebase code, BaseMethodDeclarationSyntax member, IEnumerable<ISymbol> fields)
    {
        (_code, _body) = (code, Body.Of(code, member));
        var wanted = new SymbolSet(fields);
        _uses = [.. _body.Root.DescendantNodes().OfType<IdentifierNameSyntax>()
            .Where(name => code.Symbol(name) is { } symbol && wanted.Contains(symbol))
            .Select(name => (ExpressionSyntax)name.WithQualifier())];
    }

    /// <summary>Whether the member does nothing else.</summary>
    public bool IsAllItDoes => !_uses.TrueForAll(IsUpkeep) && _body.Steps.All(step => !step.Effects.IsImpure || OnlySets(step));

    /// <summary>Whether a field is only disposed, locked or forgotten here.</summary>
    public static bool IsUpkeep(SyntaxNode use) => use.WithQualifier() is ExpressionSyntax field
        && (Body.IsHousekeeping(field) || field.Parent is LockStatementSyntax
            || (field.Parent as AssignmentExpressionSyntax)?.Right.IsPlaceholder() == true);

    /// <summary>The statement that assigns to a field and does nothing else.</summary>
    public static StatementSyntax? PlainSetting(Codebase code, SyntaxNode use) =>
        use.WithQualifier() is ExpressionSyntax { Parent: AssignmentExpressionSyntax assignment } target
        && target.IsAssigned() && !Effects.Of(code, assignment.Right).IsImpure
            ? assignment.Parent as ExpressionStatementSyntax
            : null;

    public static bool UsesCryptography(Codebase code, SyntaxNode node) => node.DescendantNodes().Any(inner =>
        inner is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax or MemberAccessExpressionSyntax
        && code.Symbol(inner) is { } member && (member.IsIn(Types.Cryptography) || member.IsIn("Org.BouncyCastle")));

    /// <summary>
    /// Moves the statements to a marked method. It takes the fields as <c>out</c> parameters, since they may be read-only.
    /// </summary>
    /// <param name="edits">Takes the changes.</param>
    /// <param name="kept">Locals that new code needs where they are.</param>
    /// <returns>The code that moved, if any did.</returns>
    public IEnumerable<SyntaxNode> Extract(EditSet edits, IEnumerable<ISymbol> kept)
    {
        List<Step> steps = [.. _uses.Select(_body.StepOf).OfType<Step>().Distinct().Where(step => !OnlyCopiesParameter(step))];
        if (steps.Count == 0 || !steps.TrueForAll(OnlySets))
        {
            return [];
        }

        SyntaxNode end = steps.Last().Node is ArrowExpressionClauseSyntax arrow ? arrow.Expression : steps.Last().Node;
        var slice = new Slice(_body, [new Replacement(end, [.. kept])], steps);
        List<ExpressionSyntax> moved = _uses.FindAll(use => steps.Contains(_body.StepOf(use)!) && _code.Symbol(use) is IFieldSymbol);
        var extraction =
            new Extraction(slice, end, steps, moved.ConvertAll(use => new TextChange(use.Span, LocalName(_code.Symbol(use)!))));
        if (!extraction.Code.Any(ReachesCryptography))
        {
            return [];
        }

        var names = new Names(_code, edits, end);
        string name = names.Fresh(_code.Symbol(_body.Function)!.IsStatic ? "SetUpSharedLegacy" : "SetUpLegacy");
        (string parameters, string arguments) = Signature(extraction, moved);
        string comment = end.GetTrailingTrivia().ToFullString().TrimEnd();
        (string afterCall, string afterCopy) = end is StatementSyntax ? (";", comment) : ("", ";");

        var editor = new BodyEditor(slice);
        editor.Replace(new TextSpan(end.SpanStart, end.Span.Length + comment.Length), $"{name}({arguments}){afterCall}");
        edits.Add(end.SyntaxTree, editor.Changes());
        string method = extraction.Declaration(names, $"void {name}({parameters})", last => last + afterCopy);
        edits.Insert(end.SyntaxTree, _body.Function.FullSpan.End, method);
        return extraction.Code;
    }

    private (string Parameters, string Arguments) Signature(Extraction extraction, List<ExpressionSyntax> fieldUses)
    {
        List<string> parameters = [.. extraction.Parameters.Select(extraction.Declare)];
        List<string> arguments = [.. extraction.Parameters.Select(Extraction.Spelling)];
        foreach (IGrouping<ISymbol?, ExpressionSyntax> uses in fieldUses.GroupBy(_code.Symbol, SymbolEqualityComparer.Default))
        {
            string passing = uses.Any(use => use.IsAssigned()) ? "out " : "";
            parameters.Add($"{passing}{extraction.Display(uses.Key.ValueType())} {LocalName(uses.Key!)}");
            arguments.Add(passing + uses.First());
        }

        return (string.Join(", ", parameters), string.Join(", ", arguments));
    }

    private bool OnlyCopiesParameter(Step step) => step.Node is ExpressionStatementSyntax { Expression: AssignmentExpressionSyntax copy }
        && _uses.Contains(copy.Left) && _code.Variable(copy.Right) is IParameterSymbol;

    /// <summary>Whether a statement does nothing but give the fields their values.</summary>
    private bool OnlySets(Step step) =>
        step.Node is (StatementSyntax and not LocalDeclarationStatementSyntax) or ArrowExpressionClauseSyntax && !step.Effects.Jumps
        && step.Node.DescendantNodes().All(node => node switch
        {
            AssignmentExpressionSyntax { Parent: not InitializerExpressionSyntax, Left: var target } =>
                _uses.Exists(target.Contains) || _code.Variable(target) is ILocalSymbol,
            InvocationExpressionSyntax => _code.Symbol(node) is IMethodSymbol method && !Behaviour.Of(_code, method).IsImpure,
            _ => true,
        });

    private bool ReachesCryptography(SyntaxNode node) => node.DescendantNodes().OfType<InvocationExpressionSyntax>()
        .Select(call => _code.Declaration(_code.Symbol(call))).OfType<SyntaxNode>().Prepend(node)
        .Any(part => UsesCryptography(_code, part));

    private string LocalName(ISymbol field)
    {
        string name = field.Name.Substring(field.Name.LastIndexOf('_') + 1) is { Length: > 0 } tail && char.IsLetter(tail[0])
            ? tail
            : "value";
        string plain = !name.Any(char.IsLower) ? name.ToLowerInvariant() : char.ToLowerInvariant(name[0]) + name.Substring(1);
        bool isTaken = SyntaxFacts.GetKeywordKind(plain) != SyntaxKind.None
            || _body.Function.DescendantTokens().Any(token => token.ValueText == plain);
        return isTaken ? "legacy" + Names.Capitalized(plain) : plain;
    }
}
