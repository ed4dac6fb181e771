using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Writing;

/// <summary>Dead steps on their way into a marked method of their own.</summary>
internal sealed class Extraction
{
    private readonly Codebase _code;
    private readonly Body _body;
    private readonly SyntaxNode _end;
    private readonly Step _last;
    private readonly List<SyntaxNode> _steps = [];
    private readonly IReadOnlyList<TextChange> _changes;

    /// <param name="slice">The body without the old cipher code.</param>
    /// <param name="end">The expression or statement that the new method ends on.</param>
    /// <param name="taken">Steps that move even though the end does not need them.</param>
    /// <param name="changes">What must read differently in the copy.</param>
    public Extraction(Slice slice, SyntaxNode end, IEnumerable<Step> taken, IReadOnlyList<TextChange> changes)
    {
        (_code, _body, _end, _changes) = (slice.Body.Code, slice.Body, end, changes);
        _last = _body.StepOf(end)!;
        SymbolSet needed = CollectSteps(slice, [.. taken]);
        Parameters = [.. needed.Where(variable => !IsMadeHere(variable)).OrderBy(variable => variable.Locations[0].SourceSpan.Start)];
    }

    /// <summary>The variables that stay behind, and must be passed.</summary>
    public IReadOnlyList<ISymbol> Parameters { get; }

    public IEnumerable<SyntaxNode> Code => _steps.Append(_end);

    public bool Awaits => Code.Any(node => node.DescendantNodesAndSelf().Any(inner => inner is AwaitExpressionSyntax && !IsChanged(inner))
        || node.Parent is UsingStatementSyntax { AwaitKeyword.RawKind: not 0 }
        || node is LocalDeclarationStatementSyntax { AwaitKeyword.RawKind: not 0 });

    public static string Spelling(ISymbol variable) =>
        SyntaxFacts.GetKeywordKind(variable.Name) == SyntaxKind.None ? variable.Name : "@" + variable.Name;

    /// <summary>The method, to stand after the member that it came from.</summary>
    /// <param name="names">Spells the attribute.</param>
    /// <param name="signature">Everything between the modifiers and the body.</param>
    /// <param name="ending">Writes the last statements, given the copy of the end.</param>
    public string Declaration(Names names, string signature, Func<string, string> ending)
    {
        MemberDeclarationSyntax member = _end.FirstAncestorOrSelf<MemberDeclarationSyntax>()!;
        bool isLocalFunction = member is GlobalStatementSyntax;
        string indent = Layout.IndentOf(member);
        string summary = member.HasDocumentation() && !isLocalFunction
            ? $"{indent}/// <summary>Kept for data that was stored before the move to envelopes.</summary>\n"
            : "";
        string mark = $"{indent}[{names.Attribute("Sealwright.LegacyReaderAttribute")}]\n";
        string modifiers = (isLocalFunction ? "" : "private ") + (UsesInstance() ? "" : "static ");
        string block = new BlockPrinter(_body, _steps, _last, _changes).Print(indent, _end, ending);

        List<(SyntaxNode Disable, SyntaxNode Restore)> silenced = [.. Directives.ObsoleteWarningsOff(_body.Root, Code)];
        string disable = string.Concat(silenced.Select(pair => $"{Layout.LineOf(pair.Disable)}\n"));
        string restore = string.Concat(silenced.Select(pair => $"{Layout.LineOf(pair.Restore)}\n"));
        return $"\n{disable}{summary}{mark}{indent}{modifiers}{signature}{block}{restore}";
    }

    /// <summary>The old method's type parameters and their constraints, if the code uses any.</summary>
    public (string List, string Constraints) TypeParameters() =>
        _end.FirstAncestorOrSelf<MemberDeclarationSyntax>() is MethodDeclarationSyntax { TypeParameterList: { } list } method
        && Code.SelectMany(node => node.DescendantTokens())
            .Any(token => list.Parameters.Any(parameter => parameter.Identifier.Text == token.Text))
            ? (list.ToString(), string.Concat(method.ConstraintClauses.Select(clause => $" {clause}")))
            : ("", "");

    /// <summary>A parameter's declaration, nullable only if it may be null where the old code first uses it.</summary>
    public string Declare(ISymbol variable)
    {
        ExpressionSyntax? use = _body.Reads(variable).FirstOrDefault(read => Code.Any(node => node.Contains(read)));
        bool mayBeNull = use is not null && _code.Model(use).GetTypeInfo(use).Nullability.FlowState == NullableFlowState.MaybeNull;
        ITypeSymbol type = variable.ValueType()!;
        NullableAnnotation annotation = mayBeNull ? NullableAnnotation.Annotated : NullableAnnotation.NotAnnotated;
        return $"{Display(type.IsValueType ? type : type.WithNullableAnnotation(annotation))} {Spelling(variable)}";
    }

    public string Display(ITypeSymbol? type) => type?.ToMinimalDisplayString(_code.Model(_end), _end.SpanStart) ?? "object";

    /// <summary>Gathers the dead steps that the end needs, and gives the variables that all of them name.</summary>
    private SymbolSet CollectSteps(Slice slice, HashSet<Step> taken)
    {
        var needed = new SymbolSet(VariablesIn(_end));
        List<SyntaxNode> conditions = [.. _body.Conditions(_end)];
        List<Step> earlier = [.. slice.Dead.Where(step => step.Index < _last.Index && !RunsOnOtherPath(step, conditions)).Reverse()];
        while (earlier.Find(step => taken.Contains(step) || step.Writes.Any(needed.Contains)) is { } step)
        {
            if (!_body.Conditions(step.Node.Parent!)
                .All(condition => conditions.Contains(condition) || condition.Parent is TryStatementSyntax))
            {
                throw new WithheldException("the cipher is set up on some paths only", step.Node);
            }

            earlier.Remove(step);
            _steps.Add(step.Node);
            needed.UnionWith(VariablesIn(step.Node));
        }

        return needed;
    }

    /// <summary>Whether the code that moves declares a local, or sets a scratch field.</summary>
    private bool IsMadeHere(ISymbol variable) => variable is IFieldSymbol
        ? Code.Any(node => Effects.Of(_code, node).Assigns.Contains(variable))
        : Code.Any(node => node.Span.Contains(variable.Locations[0].SourceSpan));

    private bool IsChanged(SyntaxNode node) => _changes.Any(change => change.Span.Contains(node.SpanStart));

    /// <summary>The variables that the copy of a node names.</summary>
    private IEnumerable<ISymbol> VariablesIn(SyntaxNode node) => node.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>()
        .Where(name => name.Parent is not NameColonSyntax
            && _changes.All(change => !change.Span.Contains(name.Span) || change.NewText!.ContainsWord(name.Identifier.ValueText)))
        .Select(_code.Variable).OfType<ISymbol>();

    private bool RunsOnOtherPath(Step step, List<SyntaxNode> conditions) =>
        step.Node.Ancestors().Any(outer => outer is CatchClauseSyntax or FinallyClauseSyntax && !outer.Contains(_end))
        || _body.Conditions(step.Node).Any(branch => !conditions.Contains(branch) && (conditions.Exists(own => own.Parent == branch.Parent)
            || branch is BlockSyntax { Statements: [.., ReturnStatementSyntax or ThrowStatementSyntax] }));

    private bool UsesInstance() => Code.SelectMany(node => node.DescendantNodesAndSelf()).Where(node => !IsChanged(node)).Any(
        node => node switch
    {
        InstanceExpressionSyntax => true,
        SimpleNameSyntax { Parent: AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax } setting } when setting.Left == node =>
            false,
        SimpleNameSyntax name => name.WithQualifier() == name
            && _code.Symbol(name) is (IFieldSymbol or IPropertySymbol or IMethodSymbol) and { IsStatic: false } member
            && !Parameters.Any(member.Is),
        _ => false,
    });
}
