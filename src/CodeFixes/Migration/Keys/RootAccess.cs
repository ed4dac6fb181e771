using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Workspace;
using Body = Sealwright.CodeFixes.Migration.Slicing.Body;
using Effects = Sealwright.CodeFixes.Migration.Slicing.Effects;

namespace Sealwright.CodeFixes.Migration.Keys;

/// <summary>
/// How a side can get at a link of its key's chain: it has the value itself, it can read it just as a helper did, or
/// the member that makes the key can keep it in a field.
/// </summary>
internal sealed class RootAccess(Side side)
{
    private readonly Codebase _code = side.Code;
    private readonly KeyTrail _trail = side.Key.Trail;

    /// <summary>The link as a root; null when the side cannot be sure to get the value that the old key was made from.</summary>
    public KeyRoot? To(Value link)
    {
        if (link.Site is not { } site || AsRoot(link, site) is not { } root)
        {
            return null;
        }

        if (side.Sees(site))
        {
            return root;
        }

        // What an interface or a virtual member returns today is one implementation's business.
        List<Value> between = [.. _trail.LinksBefore(link)];
        if (between.Exists(outer => IsDispatched(outer.Symbol)))
        {
            return null;
        }

        if (PassedToKeyFactory(link, between) is { } argument)
        {
            return root with { Expression = argument.Identifier.Text, Borrowed = [_code.Symbol(argument)!] };
        }

        if (between.FindIndex(outer => outer.Step == Step.Stored || IsStorage(outer.Symbol)) is >= 0 and var first)
        {
            return BehindStorage(root, site, between[first].Symbol, between.GetRange(first, between.Count - first));
        }

        if (CipherKeyedElsewhere() is { } cipher)
        {
            return BehindStorage(root, site, cipher, between);
        }

        return SkipsNoWork(site, between) ? ReadAgain(root, site) ?? BorrowedFromFactory(root, site) : null;
    }

    private static bool IsDispatched(ISymbol? member) => member is { IsAbstract: true } or { IsVirtual: true } && member.IsInSource();

    /// <summary>A field or an automatic property, which may be given its value long before the side runs.</summary>
    private static bool IsStorage(ISymbol? member) => member?.IsInSource() == true
        && (member is IFieldSymbol || (member is IPropertySymbol
            && member.ContainingType.GetMembers().OfType<IFieldSymbol>().Any(field => member.Is(field.AssociatedSymbol))));

    /// <summary>An expression with its <c>await</c>, and with the <c>?? throw</c> that explains a missing setting.</summary>
    private static ExpressionSyntax WithGuard(SyntaxNode site) => ((ExpressionSyntax)site).Awaited() switch
    {
        { Parent: BinaryExpressionSyntax { Right: ThrowExpressionSyntax } guarded } => guarded,
        var value => value,
    };

    private static bool IsInitializer(SyntaxNode function) =>
        function is VariableDeclaratorSyntax or PropertyDeclarationSyntax { Initializer: not null };

    /// <summary>The member that holds the side's cipher, where other code gives that its key.</summary>
    private ISymbol? CipherKeyedElsewhere() =>
        side.Call.Receiver() is { } receiver && _code.Symbol(receiver) is { } holder && IsStorage(holder)
        && !_trail.Chain.Any(link => link.Site is { } site && side.Sees(site))
            ? holder
            : null;

    /// <summary>In <c>var keys = KeyPair.From(password)</c> and then <c>keys.Key</c>, the side's own <c>password</c>.</summary>
    private IdentifierNameSyntax? PassedToKeyFactory(Value link, List<Value> between)
    {
        ExpressionSyntax? holder = (between.Find(outer => IsStorage(outer.Symbol))?.Site as MemberAccessExpressionSyntax)?.Expression;
        return link is { Site: ParameterSyntax, Symbol: IParameterSymbol parameter } && parameter.Type.IsString()
            && holder is not null && side.Sees(holder) && side.Body.Origin(holder) is InvocationExpressionSyntax making
            && _code.Declaration(_code.Symbol(making)) == _code.Declaration(parameter.ContainingSymbol)
            && !Effects.Of(_code, making).IsImpure
            && _code.Argument(making, parameter.Ordinal) is IdentifierNameSyntax argument
            && side.Body.UnchangedParameter(argument) is not null
                ? argument
                : null;
    }

    private KeyRoot? AsRoot(Value link, SyntaxNode site)
    {
        ITypeSymbol? type = site switch
        {
            ParameterSyntax => link.Type,
            AssignmentExpressionSyntax or DeclarationExpressionSyntax => null,
            MemberAccessExpressionSyntax setting when _code.TypeOf(setting.Expression).IsCipher() => null,
            ExpressionSyntax expression => _code.TypeOf(expression.Awaited()),
            _ => null,
        };
        bool isBytes = type.IsArrayOrSpanOfBytes();
        if (!(type.IsString() || type.IsChars() || isBytes) || !IsRepeatable(link, site))
        {
            return null;
        }

        string text = site is ParameterSyntax parameter ? parameter.Identifier.Text : WithGuard(site).ToString();
        return new KeyRoot(type.IsChars() ? $"new string({text})" : text, IsText: !isBytes, site, _trail.StepsFrom(link));
    }

    /// <summary>New code evaluates a root once more, which must not draw another key or advance a KDF.</summary>
    private bool IsRepeatable(Value link, SyntaxNode site) => Effects.Of(_code, site).Mutates.Count == 0
        && !link.Trail(step => step.Symbol is not (ILocalSymbol or IFieldSymbol or IParameterSymbol) && step.Step != Step.Stored)
            .Any(step => step.Step is Step.SecureRandom or Step.WeakRandom or Step.Clock);

    /// <summary>New code goes round the helpers that made the key, so they must not also load or create what it is made from.</summary>
    private bool SkipsNoWork(SyntaxNode site, List<Value> between) => between.Select(outer => outer.Site).Append(site)
        .OfType<ExpressionSyntax>().Where(place => !side.Sees(place))
        .Select(place => Body.Of(_code, place)).Distinct()
        .SelectMany(helper => helper.Steps)
        .All(step => !step.Effects.IsImpure || step.Node.Contains(site));

    /// <param name="root">The root.</param>
    /// <param name="site">Where it is read, at some time before the side runs.</param>
    /// <param name="storage">What holds the key in the meantime.</param>
    /// <param name="between">The links from that variable to the root.</param>
    private KeyRoot? BehindStorage(KeyRoot root, SyntaxNode site, ISymbol? storage, List<Value> between)
    {
        // One caller's argument is not what every caller will pass.
        bool isArgument = between.Exists(outer => outer.Symbol is IParameterSymbol);
        if (!isArgument && IsNeverReassigned(site) && ReadAgain(root, site) is { } same)
        {
            return same;
        }

        // A primary constructor's parameter is declared in one place, and read in an initializer.
        SyntaxNode? reader = site is ParameterSyntax { Parent.Parent: TypeDeclarationSyntax }
            ? between.Select(outer => outer.Site)
                .LastOrDefault(place => place is ExpressionSyntax && IsInitializer(place.EnclosingFunction()))
            : site;
        return reader?.Scope() is MemberDeclarationSyntax maker && maker.Parent == side.Member.Parent && CanKeep(maker, reader, between)
            ? root with { Capture = new Capture(maker, storage) }
            : null;
    }

    private bool IsNeverReassigned(SyntaxNode site) =>
        site is ExpressionSyntax && _code.Symbol(site) is (IFieldSymbol or IPropertySymbol) and var member
        && _code.References.To(member).Where(use => ((ExpressionSyntax)use.WithQualifier()).IsAssigned())
            .All(use => use.EnclosingMember() is ConstructorDeclarationSyntax);

    /// <summary>Whether a member makes the key from this value every time that it runs.</summary>
    private bool CanKeep(MemberDeclarationSyntax maker, SyntaxNode site, List<Value> between)
    {
        // The parameters on the way must be those of helpers that it calls, and not of members that it feeds.
        bool isMadeHere = between.Select(outer => outer.Site).OfType<ParameterSyntax>()
            .Where(parameter => !maker.Contains(parameter) && parameter.Parent!.Parent is not TypeDeclarationSyntax)
            .All(parameter =>
                parameter.Parent!.Parent is MethodDeclarationSyntax { ReturnType: not PredefinedTypeSyntax { Keyword.Text: "void" } }
                || _code.References.To(_code.Symbol(parameter)!.ContainingSymbol).All(maker.Contains));
        return isMadeHere && !between.Exists(outer => outer.Symbol is IParameterSymbol { IsImplicitlyDeclared: true }) && maker switch
        {
            ConstructorDeclarationSyntax constructor => constructor.Initializer?.Contains(site) != true
                && (constructor.Modifiers.Any(SyntaxKind.StaticKeyword) || constructor.IsOnlyWayIn()),
            MethodDeclarationSyntax { ReturnType: PredefinedTypeSyntax { Keyword.Text: "void" } } setter => Body.Of(_code, setter).Steps
                .All(step => !step.Effects.Jumps && (!step.IsCompound || step.IsCheck || step.Node is UsingStatementSyntax)),
            _ => IsInitializer(site.EnclosingFunction()),
        };
    }

    /// <summary>The root as the side can spell it, where it is made of members alone.</summary>
    private KeyRoot? ReadAgain(KeyRoot root, SyntaxNode site)
    {
        SemanticModel model = _code.Model(side.Call);
        if (site is SimpleNameSyntax or MemberAccessExpressionSyntax
            && _code.Symbol(site) is (IFieldSymbol or IPropertySymbol) and { IsStatic: true } member
            && !member.ContainingType.Is(side.Type))
        {
            string qualified = $"{member.ContainingType.ToMinimalDisplayString(model, side.Call.SpanStart)}.{member.Name}";
            return model.IsAccessible(side.Call.SpanStart, member)
                ? root with { Expression = root.Expression.Replace(WithGuard(site).ToString(), qualified) }
                : null;
        }

        if (site is not ExpressionSyntax || site.FirstAncestorOrSelf<TypeDeclarationSyntax>() != side.Member.Parent)
        {
            return null;
        }

        List<SimpleNameSyntax> names = [.. WithGuard(site).DescendantNodesAndSelf().OfType<SimpleNameSyntax>()
            .Where(name => name.WithQualifier() == name && name.Parent is not NameColonSyntax)];
        bool meansTheSame = names.TrueForAll(name => _code.Symbol(name) is { } meant
            && model.LookupSymbols(side.Call.SpanStart, name: name.Identifier.ValueText).Any(meant.OriginalDefinition.Is));
        bool needsInstance = names.Exists(name => _code.Symbol(name) is { IsStatic: false } and not INamespaceOrTypeSymbol)
            || site.DescendantNodes().Any(node => node is ThisExpressionSyntax);
        return meansTheSame && (!needsInstance || RunsOnThisInstance(site)) ? root : null;
    }

    private bool RunsOnThisInstance(SyntaxNode site) => site.FirstAncestorOrSelf<MemberDeclarationSyntax>() switch
    {
        ConstructorDeclarationSyntax => true,
        var helper => _code.Symbol(helper!) is { } symbol && _code.References.To(symbol)
            .All(use => use.WithQualifier() is SimpleNameSyntax or MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax }),
    };

    /// <summary>A call in a factory of the side's type, where the side passes the factory variables of the same names.</summary>
    private KeyRoot? BorrowedFromFactory(KeyRoot root, SyntaxNode site)
    {
        if (site is not InvocationExpressionSyntax || site.EnclosingMember() is not MethodDeclarationSyntax factory
            || factory.Parent != side.Member.Parent || Effects.Of(_code, site) is not { IsImpure: false } effects)
        {
            return null;
        }

        List<InvocationExpressionSyntax> calls = [.. side.Body.Root.DescendantNodes().OfType<InvocationExpressionSyntax>()
            .Where(call => _code.Declaration(_code.Symbol(call)) == factory)];
        List<ISymbol> passed = calls is [var only]
            ? [.. effects.Reads.Select(read => PassedAs(read, factory, only)).OfType<ISymbol>()]
            : [];
        return calls.Count == 1 && passed.Count == effects.Reads.Count ? root with { Borrowed = passed } : null;
    }

    private IParameterSymbol? PassedAs(ISymbol variable, MethodDeclarationSyntax factory, InvocationExpressionSyntax call) =>
        variable is IParameterSymbol parameter && !Body.Of(_code, factory).Writers(parameter).Any()
        && _code.Variable(_code.Argument(call, parameter.Ordinal)) is IParameterSymbol own
        && own.Name == parameter.Name && !side.Body.Writers(own).Any()
            ? own
            : null;
}
