namespace Sealwright.CodeFixes.Migration.Slicing;

/// <summary>A node that goes, with the variables that the code in its place reads.</summary>
internal sealed record Replacement(SyntaxNode Node, IReadOnlyCollection<ISymbol> Reads);

/// <summary>Works out which steps of a body die when some of its expressions are replaced. Steps that never fed those stay.</summary>
internal sealed class Slice
{
    private static readonly string[] IvMembers = ["IV", "BlockSize", "GenerateIV"];

    private readonly Body _body;
    private readonly HashSet<SyntaxNode> _replaced;
    private readonly Dictionary<Step, Effects> _changed = [];
    private readonly SymbolSet _readByNewCode = [];
    private readonly HashSet<Step> _live = [];

    /// <param name="body">The code.</param>
    /// <param name="replaced">The nodes that go.</param>
    /// <param name="taken">Steps that go whatever they do.</param>
    public Slice(Body body, IEnumerable<Replacement> replaced, IEnumerable<Step> taken)
    {
        _body = body;
        List<Replacement> replacements = [.. replaced];
        _replaced = [.. replacements.Select(replacement => replacement.Node)];
        foreach (Replacement replacement in replacements)
        {
            if (body.StepOf(replacement.Node) is { } step)
            {
                _changed[step] = _changed.TryGetValue(step, out Effects? known) ? known : Effects.Of(body.Code, step.Node, _replaced);
                _changed[step].Reads.UnionWith(replacement.Reads);
                _readByNewCode.UnionWith(replacement.Reads);
            }
        }

        FindLiveSteps(forced: [.. taken.Where(step => !_changed.ContainsKey(step))]);
    }

    public Body Body => _body;

    public IEnumerable<Step> Dead => _body.Steps.Where(step => !_live.Contains(step));

    public bool IsLive(Step step) => _live.Contains(step);

    /// <summary>Whether the node is still there afterwards.</summary>
    public bool Survives(SyntaxNode node) =>
        (_body.StepOf(node) is not { } step || IsLive(step)) && !node.AncestorsAndSelf().Any(_replaced.Contains);

    public bool IsRead(ISymbol variable) => _live.Any(step => EffectsOf(step).Reads.Contains(variable));

    public bool IsMentioned(ISymbol variable) => IsRead(variable) || _live.Any(step => EffectsOf(step).Assigns.Contains(variable));

    private Effects EffectsOf(Step step) => _changed.TryGetValue(step, out Effects? effects) ? effects : step.Effects;

    /// <summary>Takes every step that fed the old code for dead, and revives those that the living turn out to need.</summary>
    private void FindLiveSteps(HashSet<Step> forced)
    {
        IEnumerable<ISymbol> readByOldCode = _replaced.SelectMany(node => Effects.Of(_body.Code, node).Reads);
        SymbolSet sources = _body.SourcesOf(readByOldCode.Concat(forced.SelectMany(step => step.Mentions)));
        List<Step> candidates =
        [
            .. _body.Steps.Reverse().Except(forced)
                .Where(step => step.IsRemovable && !_changed.ContainsKey(step) && step.Writes.Any(sources.Contains)),
        ];
        _live.UnionWith(_body.Steps.Except(candidates).Except(forced));
        while (candidates.RemoveAll(step => IsNeeded(step) && _live.Add(step)) > 0)
        {
            _body.Code.Cancellation.ThrowIfCancellationRequested();
        }
    }

    private bool IsNeeded(Step step)
    {
        bool repeats = step.Node.Ancestors().Any(node => node.IsLoop());
        return step.Effects.Declares.Any(IsMentioned)
            || step.Effects.Assigns.Any(variable =>
                _live.Any(reader => (repeats || reader.Index > step.Index) && EffectsOf(reader).Reads.Contains(variable)))
            || step.Mutates.Any(variable =>
                (IsMentioned(variable) || _live.Any(other => other.Effects.Declares.Contains(variable)))
                && !SetsUpIdleCipher(step, variable));
    }

    /// <summary>A cipher that is kept only for its random IV needs no key, mode or padding.</summary>
    private bool SetsUpIdleCipher(Step step, ISymbol variable) =>
        variable.ValueType().IsCipher()
        && step.Node is ExpressionStatementSyntax { Expression: AssignmentExpressionSyntax { Left: MemberAccessExpressionSyntax setting } }
        && !IvMembers.Contains(setting.Name.Identifier.ValueText)
        && !_readByNewCode.Contains(variable)
        && _body.Reads(variable).Where(Survives).All(read => Body.IsHousekeeping(read) || IvMembers.Contains(read.MemberOnIt()));
}
