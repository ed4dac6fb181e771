using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Slicing;

/// <summary>The code of one method, accessor, lambda or initializer, as a list of steps.</summary>
internal sealed class Body
{
    private static readonly string[] Cleanups =
        ["Clear", "Close", "Dispose", "DisposeAsync", "Flush", "FlushAsync", "FlushFinalBlock", "FlushFinalBlockAsync", "Reset"];

    private readonly List<Step> _steps = [];
    private readonly Dictionary<SyntaxNode, Step> _byNode = [];
    private readonly ILookup<ISymbol?, IdentifierNameSyntax> _names;

    private Body(Codebase code, SyntaxNode function)
    {
        Code = code;
        Function = function;
        Root = function.ChildNodes().FirstOrDefault(child => child is BlockSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax)
            ?? (function as LambdaExpressionSyntax)?.Body ?? function;
        _names = function.DescendantNodes().OfType<IdentifierNameSyntax>().Where(name => name.Parent is not NameColonSyntax)
            .ToLookup(code.Variable, SymbolEqualityComparer.Default);
        if (function is ConstructorDeclarationSyntax { Initializer: { } initializer })
        {
            Add(initializer, pinned: true);
        }

        if (Root != function || function is CompilationUnitSyntax)
        {
            Flatten(Root);
        }

        foreach (Step step in _steps)
        {
            step.Mutates.UnionWith([.. step.Mutates.SelectMany(Wrapped)]);
            step.HasSideEffect |= step.Effects.IsImpure || !step.Mutates.All(Owns) || step.Effects.Assigns.Any(IsSeenOutside);
        }
    }

    public Codebase Code { get; }

    /// <summary>The declaration or lambda.</summary>
    public SyntaxNode Function { get; }

    /// <summary>The block or expression body.</summary>
    public SyntaxNode Root { get; }

    public IReadOnlyList<Step> Steps => _steps;

    public static Body Of(Codebase code, SyntaxNode inside)
    {
        SyntaxNode function = inside.EnclosingFunction();
        return code.Cached((typeof(Body), function), () => new Body(code, function));
    }

    /// <summary>Whether the expression is only closed, flushed or tested for null.</summary>
    public static bool IsHousekeeping(ExpressionSyntax use) =>
        Cleanups.Contains(use.CallOnIt().MethodName()) || use.Parent is UsingStatementSyntax or IsPatternExpressionSyntax
        || (use.Parent is BinaryExpressionSyntax test
            && (test.Left.IsKind(SyntaxKind.NullLiteralExpression) || test.Right.IsKind(SyntaxKind.NullLiteralExpression)));

    public Step? StepOf(SyntaxNode node) =>
        node.AncestorsAndSelf().Select(outer => _byNode.TryGetValue(outer, out Step? step) ? step : null)
            .FirstOrDefault(step => step is not null);

    public IEnumerable<Step> Writers(ISymbol variable) => _steps.Where(step => step.Writes.Any(variable.Is));

    /// <summary>The places that read a variable.</summary>
    public IEnumerable<ExpressionSyntax> Reads(ISymbol variable) => _names[variable].Where(name => !name.IsAssigned());

    public VariableDeclaratorSyntax? Declarator(ISymbol variable) =>
        variable is ILocalSymbol && variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is VariableDeclaratorSyntax declarator
            && Root.Contains(declarator) ? declarator : null;

    /// <summary>
    /// Every value that is assigned to a variable here; for an <c>out</c> or <c>ref</c> argument or a compound assignment,
    /// the whole operation.
    /// </summary>
    public IReadOnlyList<SyntaxNode> Values(ISymbol variable) =>
    [
        .. _names[variable].Select(name => name.Parent switch
        {
            AssignmentExpressionSyntax assignment when assignment.Left == name => name.IsAssigned() ? assignment.Right : assignment,
            ArgumentSyntax { RefKindKeyword.Text: "ref" or "out" } => name.CallWithIt(),
            _ => null,
        }).Prepend(Declarator(variable)?.Initializer?.Value).Where(value =>
            value is not ExpressionSyntax expression || !expression.IsPlaceholder()).OfType<SyntaxNode>(),
    ];

    /// <summary>The one value of a local that is assigned once.</summary>
    public ExpressionSyntax? SoleValue(ISymbol? variable) =>
        variable is not null && (variable is IFieldSymbol || Declarator(variable) is not null) && Values(variable) is { Count: 1 } values
        && values[0] is ExpressionSyntax value && Holder(value).Is(variable) ? value : null;

    /// <summary>The expression that made a value, behind any locals that only pass it on.</summary>
    public ExpressionSyntax Origin(ExpressionSyntax expression)
    {
        var seen = new HashSet<ExpressionSyntax>();
        while (seen.Add(expression) && SoleValue(Code.Variable(expression)) is { } value)
        {
            expression = value;
        }

        return expression.Bare();
    }

    /// <summary>The variable that the expression is assigned to.</summary>
    public ISymbol? Holder(ExpressionSyntax expression) => expression.Dressed().Parent switch
    {
        EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax declarator } => Code.Symbol(declarator) as ILocalSymbol,
        AssignmentExpressionSyntax assignment when assignment.Left.IsAssigned() && assignment.Right == expression.Dressed() =>
            Code.Variable(assignment.Left),
        _ => null,
    };

    /// <summary>Where a value is really used: behind locals that hold nothing else, and apart from housekeeping.</summary>
    public IReadOnlyList<ExpressionSyntax> Uses(ExpressionSyntax expression) =>
        Holder(expression) is { } holder && SoleValue(holder) == expression.Dressed()
            ? [.. Reads(holder).Where(read => read.SpanStart > expression.SpanStart).Select(read =>
                read.Dressed()).Where(use => !IsHousekeeping(use)).SelectMany(Uses)]
            : [expression.Dressed()];

    public ExpressionSyntax? SoleUse(ExpressionSyntax expression) => Uses(expression) is { Count: 1 } uses ? uses[0] : null;

    /// <summary>The variables, and all that they are made from.</summary>
    public SymbolSet SourcesOf(IEnumerable<ISymbol> variables)
    {
        var sources = new SymbolSet(variables);
        for (int known = -1; known != sources.Count;)
        {
            known = sources.Count;
            foreach (Step step in Steps.Reverse().Where(step => step.IsRemovable && step.Writes.Any(sources.Contains)))
            {
                sources.UnionWith(step.Effects.Reads);
            }
        }

        return sources;
    }

    /// <summary>The parameter that an expression names, if it still holds what the caller passed.</summary>
    public IParameterSymbol? UnchangedParameter(ExpressionSyntax expression) =>
        Code.Variable(expression) is IParameterSymbol parameter && !Writers(parameter).Any() ? parameter : null;

    /// <summary>Whether a value is made on every path, and only to be returned.</summary>
    public bool AlwaysReturns(ExpressionSyntax value) =>
        SoleUse(value)?.Parent is ReturnStatementSyntax or ArrowExpressionClauseSyntax && !Conditions(value).Any();

    /// <summary>Whether a variable only ever holds a buffer that is allocated for it.</summary>
    public bool IsFreshBuffer(ISymbol? buffer) => buffer.ValueType().IsBytes() && SoleValue(buffer)?.Bare() is { } value
        && (value is ConditionalExpressionSyntax choice ? [choice.WhenTrue, choice.WhenFalse] : new[] { value })
            .All(made => made is ArrayCreationExpressionSyntax or StackAllocArrayCreationExpressionSyntax
                || Pools.IsOnlyView(this, made));

    /// <summary>Whether nobody else can see a change to what the variable holds.</summary>
    public bool Owns(ISymbol variable) => variable is not IParameterSymbol && !IsSeenOutside(variable)
        && (variable.ValueType().IsA("Span", "Memory") || Values(variable).All(value =>
            (value as ExpressionSyntax)?.Bare()
                is not (SimpleNameSyntax or MemberAccessExpressionSyntax or ConditionalExpressionSyntax or BinaryExpressionSyntax)
            && !(variable.ValueType().IsStreamLike() && Effects.Of(Code, value).IsImpure)));

    /// <summary>The statements around a node that decide whether it runs, or what happens when it throws.</summary>
    public IEnumerable<SyntaxNode> Conditions(SyntaxNode node) =>
        node.AncestorsAndSelf().TakeWhile(inner => inner != Root && inner.Parent is not null).Where(inner =>
        inner is CatchClauseSyntax or SwitchSectionSyntax or SwitchExpressionArmSyntax or AnonymousFunctionExpressionSyntax
            or ElseClauseSyntax
            || inner.IsLoop() || inner.Parent switch
            {
                IfStatementSyntax branch => inner != branch.Condition,
                TryStatementSyntax attempt => attempt.Catches.Count > 0,
                ConditionalExpressionSyntax choice => inner != choice.Condition,
                BinaryExpressionSyntax { OperatorToken.Text: "??" or "&&" or "||" } binary => inner == binary.Right,
                ConditionalAccessExpressionSyntax access => inner == access.WhenNotNull,
                _ => false,
            });

    private bool IsSeenOutside(ISymbol variable) => variable switch
    {
        IFieldSymbol => false,
        IParameterSymbol { RefKind: not RefKind.None } => true,
        _ => !variable.Locations.All(place => Function.Span.Contains(place.SourceSpan)),
    };

    private SymbolSet Wrapped(ISymbol outermost)
    {
        var wrapped = new SymbolSet();
        var pending = new Stack<ISymbol>([outermost]);
        while (pending.Count > 0)
        {
            ISymbol wrapper = pending.Pop();
            bool isStream = wrapper.ValueType().IsStreamLike(), isSpan = wrapper.ValueType().IsA("Span", "Memory");
            IEnumerable<ISymbol> inner = isStream
                ? Values(wrapper).SelectMany(value => Effects.Of(Code, value).Reads).Where(read => read.ValueType().IsStreamLike())
                : isSpan ? Values(wrapper).OfType<ExpressionSyntax>().Select(value => Code.Variable(Effects.Owner(value))).OfType<ISymbol>()
                : [];
            inner.Where(wrapped.Add).ToList().ForEach(pending.Push);
        }

        return wrapped;
    }

    private void Flatten(SyntaxNode node)
    {
        switch (node)
        {
            case BlockSyntax or ElseClauseSyntax or FinallyClauseSyntax or GlobalStatementSyntax or CompilationUnitSyntax
                or UsingStatementSyntax:
            case StatementSyntax or CatchClauseSyntax or SwitchSectionSyntax when IsOpened(node):
                foreach (SyntaxNode child in node.ChildNodes()
                    .Where(child => child is not (MemberDeclarationSyntax and not GlobalStatementSyntax)))
                {
                    Flatten(child);
                }

                break;
            case LocalDeclarationStatementSyntax { Declaration.Variables: { Count: > 1 } variables }:
                variables.ToList().ForEach(variable => Add(variable, pinned: false));
                break;
            default:
                Add(node, pinned: node is not StatementSyntax && node.Parent is not UsingStatementSyntax);
                break;
        }
    }

    /// <summary>A compound statement is split into steps only where cipher code runs in it.</summary>
    private bool IsOpened(SyntaxNode node) => node switch
    {
        not StatementSyntax => true,
        ExpressionStatementSyntax or LocalDeclarationStatementSyntax or ReturnStatementSyntax or LocalFunctionStatementSyntax
            or YieldStatementSyntax or ThrowStatementSyntax => false,

        // "if (!aes.TryDecryptCbc(…)) throw" is one call that fails as the others do.
        IfStatementSyntax { Else: null, Statement: ThrowStatementSyntax or BlockSyntax { Statements: [ThrowStatementSyntax] } } check
            when check.Condition is PrefixUnaryExpressionSyntax { Operand: var call } && Code.TypeOf(call.Receiver() ?? call).IsCipher() =>
                false,
        _ => node.DescendantNodes().Any(RunsCipher),
    };

    private bool RunsCipher(SyntaxNode node) => node is ObjectCreationExpressionSyntax creation
        ? Code.TypeOf(creation).IsA("CryptoStream")
        : SideFinder.CallNames.Contains(node.MethodName()) || node.MethodName() == "TransformFinalBlock";

    private void Add(SyntaxNode node, bool pinned)
    {
        var step = new Step(_steps.Count, node, Effects.Of(Code, node)) { HasSideEffect = pinned };
        _steps.Add(step);
        _byNode[node] = step;
    }
}
