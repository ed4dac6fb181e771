using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Hazards;
using Sealwright.CodeFixes.Migration.Keys;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Writing;

/// <summary>Writes one format's migration, member by member.</summary>
internal sealed class MigrationWriter
{
    private readonly Codebase _code;
    private readonly KeyPlan _keys;
    private readonly EditSet _edits = new();
    private readonly Secrets _secrets;
    private readonly Readers _readers;
    private readonly ILookup<SyntaxNode, Cut> _cuts;
    private readonly ILookup<SyntaxNode, KeyRoute> _calls;
    private readonly ILookup<SyntaxNode, CatchClauseSyntax> _catches;
    private readonly ILookup<SyntaxNode, SyntaxNode> _fileModes;
    private readonly Dictionary<SyntaxNode, string?> _overloadTexts = [];
    private readonly Dictionary<Body, Slice> _slices = [];

    private MigrationWriter(Format format, IReadOnlyList<Cut> cuts, KeyPlan keys, bool keepsLegacy)
    {
        (_code, _keys) = (format.Code, keys);
        _secrets = new Secrets(format, keys, _edits);
        _readers = new Readers(format, cuts, _secrets, _edits, keepsLegacy);

        // One expression stands for both sides of a flag, and the reader's cut writes it.
        _cuts = cuts.Where(cut => cut.Flag is null || !cut.Side.Writes).ToLookup(cut => cut.Side.Scope);
        _calls = _secrets.RingRoutes.Except(format.Sides.Select(side => side.Key)).ToLookup(route => route.At.Scope());
        _catches = StoreFailures.CaughtBy(_code, _secrets.RingRoutes.Union(_secrets.Rings.Constants), cuts)
            .Distinct().ToLookup(clause => clause.Scope());
        _fileModes = cuts.Where(cut => cut.Side.Writes).SelectMany(Truncation.Missing)
            .Where(mode => !_code.IsGenerated(mode)).Distinct().ToLookup(mode => mode.Scope());
    }

    private IEnumerable<SyntaxNode> ChangedMembers =>
        _cuts.Select(group => group.Key).Union(_calls.Select(group => group.Key)).Union(_catches.Select(group => group.Key))
            .Union(_fileModes.Select(group => group.Key));

    public static EditSet Write(Format format, IReadOnlyList<Cut> cuts, KeyPlan keys, bool keepsLegacy)
    {
        var writer = new MigrationWriter(format, cuts, keys, keepsLegacy);
        foreach (SyntaxNode member in writer.ChangedMembers)
        {
            writer.WriteMember(member);
        }

        writer.StopSettingUnreadFields(format);
        if (keepsLegacy)
        {
            IEnumerable<KeyRoute> stillPassed =
                writer._secrets.Rings.Constants.Where(route => !format.Sides.Any(side => side.Call == route.At));
            new LegacySetUp(format, writer._edits, writer._secrets.Kept, writer.IsGone, writer.IsRewritten).Mark(stillPassed);
        }

        return writer._edits;
    }

    /// <summary>A field that only the old writer read, such as its IV, need not be set by a constructor any more.</summary>
    private void StopSettingUnreadFields(Format format)
    {
        bool IsOldWriter(SyntaxNode use) => !format.Readers.Any(reader => reader.Body.Root.Contains(use)) && IsGone(use)
            && _secrets.OverloadOf(use.Scope()) is null;

        var fields = new SymbolSet(format.Writers.SelectMany(writer => writer.Body.Root.DescendantNodes().OfType<IdentifierNameSyntax>())
            .Select(_code.Symbol).OfType<IFieldSymbol>().Where(field => field.DeclaredAccessibility == Accessibility.Private));
        foreach (ISymbol field in fields)
        {
            List<SyntaxNode> left = [.. _code.References.To(field).Where(use => !IsOldWriter(use))];
            if (left is [var only]
                && FieldSetUp.PlainSetting(_code, only) is { Parent: BlockSyntax { Parent: ConstructorDeclarationSyntax } } setting
                && Effects.Of(_code, setting).Reads.Count == 0 && !_keys.Roots.Values.Any(root => setting.Contains(root.Site)))
            {
                _edits.Remove(setting);
            }
        }
    }

    private bool IsRewritten(SyntaxNode member) => _slices.Keys.Any(body => member.Contains(body.Function));

    /// <summary>Whether the new code of a side no longer has this part of the old.</summary>
    private bool IsGone(SyntaxNode use) => _slices.TryGetValue(Body.Of(_code, use), out Slice? slice) && !slice.Survives(use)
        && !_cuts[use.Scope()].Any(cut => cut.Kept.Any(kept => kept.Contains(use)))
        && !_keys.Roots.Values.Any(root => (root.Site ?? root.Cipher)?.Contains(use) == true);

    private void WriteMember(SyntaxNode member)
    {
        CheckEditable(member);
        string added = "";
        if (member is MethodDeclarationSyntax method && _secrets.OverloadOf(method) is { } overload)
        {
            added = OverloadText(method, overload);
            WriteOldSignature(method, overload);
        }
        else
        {
            _edits.Add(member.SyntaxTree, ChangesTo(member, inOverload: false));
        }

        SyntaxNode last = member is CompilationUnitSyntax program ? program.Members.OfType<GlobalStatementSyntax>().Last() : member;
        added += string.Concat(_cuts[member].Select(_readers.LegacyOf).OfType<LegacyReader>()
            .Select(legacy => legacy.Declaration(new Names(_code, _edits, last))));
        InsertAfter(last, added);
    }

    private void CheckEditable(SyntaxNode member)
    {
        if (_code.IsGenerated(member))
        {
            throw new WithheldException("a constant key is passed by generated code");
        }

        if (RuntimeCheck.WhyUnusable(_code, member.SyntaxTree) is { } obstacle)
        {
            throw new WithheldException(obstacle);
        }
    }

    private void InsertAfter(SyntaxNode member, string text) =>
        _edits.Insert(member.SyntaxTree, member.FullSpan.End, text.Length == 0 || Layout.EndsLine(member) ? text : "\n" + text);

    private void WriteOldSignature(MethodDeclarationSyntax method, RingOverload overload)
    {
        _edits.Add(method.SyntaxTree, RingFromKey(method, overload) is { } ring
            ? overload.Forwarder(method, ring)
            : ChangesTo(method, inOverload: false));
        _edits.Add(method.SyntaxTree, overload.WithoutDefaultKey(_code));
        foreach (SyntaxNode use in _code.References.To(_code.Symbol(method)!))
        {
            _edits.Watch(use.SyntaxTree);
        }
    }

    /// <summary>The member's text changes, as it stands or as its ring overload.</summary>
    private List<TextChange> ChangesTo(SyntaxNode member, bool inOverload)
    {
        List<TextChange> changes = [.. _fileModes[member].Select(mode => new TextChange(mode.Span, "Create"))];
        List<ExpressionSyntax> dropped = [];
        foreach (KeyRoute route in _calls[member])
        {
            if (_secrets.Ring(route, inOverload) is { } ring)
            {
                RingOverload callee = Callee(route);
                changes.AddRange(callee.Redirect(_code, route.At, ring.Text));
                dropped.AddRange(callee.DroppedFrom(_code, route.At));
            }
        }

        foreach (Body body in _cuts[member].Select(cut => cut.Side.Body).Union(_calls[member].Select(route => Body.Of(_code, route.At))))
        {
            changes.AddRange(ChangesTo(body, dropped, inOverload));
        }

        if (inOverload || _secrets.OverloadOf(member) is null || _secrets.Rings.Constants.Any(route => member.Contains(route.At)))
        {
            changes.AddRange(_catches[member].Select(clause => CatchFilters.Filtered(_code, _edits, clause)));
        }

        return changes;
    }

    /// <summary>Writes a body's cuts, and removes what they and the dropped arguments leave dead.</summary>
    private List<TextChange> ChangesTo(Body body, List<ExpressionSyntax> dropped, bool inOverload)
    {
        List<Cut> cuts = [.. _cuts[body.Root.Scope()].Where(cut => cut.Side.Body == body)];
        Slice slice = _slices[body] = SliceOf(body, cuts, dropped, inOverload);
        bool losesCall = _calls[body.Root.Scope()].Any(route => body.Root.Contains(route.At) && !slice.Survives(route.At));
        if (losesCall || !cuts.TrueForAll(cut => cut.HoldsIn(slice)))
        {
            throw new WithheldException("the cipher code is entangled with other work", body.Root);
        }

        Directives.Check(slice, cuts.Select(cut => cut.Target));
        var editor = new BodyEditor(slice);
        foreach (Cut cut in cuts)
        {
            Secret secret = _secrets.For(cut.Side, inOverload);
            new CutWriter(cut, secret, _readers.DataOf(cut), _readers.LegacyOf(cut), editor, _readers.NamesAt(cut, inOverload)).Write();
        }

        bool readsStream = cuts.Exists(cut => cut is { SwapsTransform: true, Side.Writes: false });
        bool writesStream = cuts.Exists(cut => cut is { SwapsTransform: true, Side.Writes: true });
        return
        [
            .. readsStream ? LegacyRepairs.WholeReads(_code, [body.Root]) : [],
            .. writesStream ? WholeWrites.In(slice) : [],
            .. editor.Changes(),
        ];
    }

    private Slice SliceOf(Body body, List<Cut> cuts, List<ExpressionSyntax> dropped, bool inOverload)
    {
        List<Replacement> replaced = [.. dropped.Select(argument => new Replacement(argument, []))];
        List<Step> taken = [.. inOverload ? _secrets.OverloadOf(body.Function)?.KeyChecks(body) ?? [] : []];
        foreach (Cut cut in cuts)
        {
            LegacyReader? legacy = _readers.LegacyOf(cut);
            replaced.AddRange(cut.Replacements([.. _secrets.For(cut.Side, inOverload).Reads, .. legacy?.Parameters ?? []]));
            taken.AddRange([.. cut.Taken, .. _secrets.Overwrites(cut.Side), .. legacy?.Reworkings ?? []]);
        }

        return new Slice(body, replaced, taken);
    }

    /// <summary>The overload that a call goes to, written first so that it is known which parameters it keeps.</summary>
    private RingOverload Callee(KeyRoute route)
    {
        var called = _code.Symbol(route.At) as IMethodSymbol;
        SyntaxNode? declared = _code.Declaration(called);
        SyntaxNode? implementation = _code.Implementations(called).ToList() is [var only] ? only : null;
        if (_secrets.OverloadOf(implementation) is not { } overload || (called!.IsAbstract && _code.IsLibraryApi(called)))
        {
            throw new WithheldException("a constant key is passed through a delegate, or an interface that others implement,", route.At);
        }

        if (implementation is MethodDeclarationSyntax method)
        {
            OverloadText(method, overload);
        }

        return declared != implementation && declared is MethodDeclarationSyntax contract ? AddToContract(contract, overload) : overload;
    }

    /// <summary>An interface with one implementation gains the overload too.</summary>
    private RingOverload AddToContract(MethodDeclarationSyntax contract, RingOverload implementation)
    {
        CheckEditable(contract);
        RingOverload overload = implementation.ForContract(contract);
        InsertAfter(contract, overload.Declaration(contract, [], new Names(_code, _edits, contract)));
        return overload;
    }

    private string OverloadText(MethodDeclarationSyntax method, RingOverload overload)
    {
        if (_overloadTexts.TryGetValue(method, out string? known))
        {
            return known ?? throw new WithheldException("a constant key is passed round in a circle", method);
        }

        _overloadTexts[method] = null;
        return _overloadTexts[method] = overload.Declaration(method, ChangesTo(method, inOverload: true), new Names(_code, _edits, method));
    }

    /// <summary>The ring with which the old signature can simply call its overload; null where the two differ in more than that.</summary>
    private string? RingFromKey(MethodDeclarationSyntax method, RingOverload overload)
    {
        var body = Body.Of(_code, method);
        if (method.Body is not { ContainsDirectives: false } || _calls[method].Any() || overload.KeyChecks(body).Any()
            || _cuts[method].ToList() is not [var cut] || body.Writers(overload.Key).Except(_secrets.Overwrites(cut.Side)).Any())
        {
            return null;
        }

        Secret secret = _secrets.Supplied(cut.Side);
        return secret is { IsPassword: false, Fallback: null, Reads.Count: > 0 } && secret.Reads.All(overload.Key.Is) ? secret.Text : null;
    }
}
