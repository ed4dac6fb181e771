using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Migration.Hazards;
using Sealwright.CodeFixes.Migration.Keys;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Writing;

/// <summary>What each place in a format seals under, and the fields and parameters that bring it there.</summary>
internal sealed class Secrets
{
    private const string KeyRing = "Sealwright.KeyRing";

    private readonly Format _format;
    private readonly KeyPlan _plan;
    private readonly EditSet _edits;
    private readonly Codebase _code;
    private readonly Dictionary<SyntaxNode, RingOverload> _overloads = [];

    public Secrets(Format format, KeyPlan plan, EditSet edits)
    {
        (_format, _plan, _edits, _code) = (format, plan, edits, format.Code);
        Kept = new KeptSecrets(_code, edits);
        Rings = new Rings(format, plan.Constants(format), edits);
        RingRoutes = [.. format.Sides.SelectMany(side => side.Key.All()).Distinct().Where(route => route.LeadsToConstant)];
        foreach (KeyRoute route in RingRoutes.Where(route => route.Trail.Parameter is not null))
        {
            AddOverload(route.Trail.Parameter!, route);
        }
    }

    public KeptSecrets Kept { get; }

    public Rings Rings { get; }

    /// <summary>The sides and calls that a constant reaches, and a ring must now reach.</summary>
    public IReadOnlyList<KeyRoute> RingRoutes { get; }

    public RingOverload? OverloadOf(SyntaxNode? declaration) =>
        declaration is not null && _overloads.TryGetValue(declaration, out RingOverload? overload) ? overload : null;

    public Secret For(Side side, bool inOverload) => Ring(side.Key, inOverload) ?? Supplied(side);

    /// <summary>The ring at a route; null in the old signature of a method, which honours the key that it is given.</summary>
    public Secret? Ring(KeyRoute route, bool inOverload)
    {
        if (route.Trail.Constant is not null)
        {
            return new Secret(Rings.For(route));
        }

        SyntaxNode? declaration = _code.Declaration(route.Trail.Parameter?.ContainingSymbol);
        if (OverloadOf(declaration) is not { } overload || (declaration is MethodDeclarationSyntax && !inOverload))
        {
            return null;
        }

        if (declaration is ConstructorDeclarationSyntax constructor && !constructor.Contains(route.At))
        {
            string type = new Names(_code, _edits, constructor).Type(KeyRing);
            ParameterSyntax anyParameter = overload.Parameters.Parameters[0];
            return new Secret(Kept.Field(new Capture(constructor, Storage: null), anyParameter, type, "keys", overload.RingName));
        }

        return new Secret(overload.RingName);
    }

    /// <summary>The ring or password made from the key that the program supplies to a side.</summary>
    public Secret Supplied(Side side)
    {
        KeyRoot root = _plan.Roots[side];
        var names = new Names(_code, _edits, side.Call);
        if (root.Capture is { } capture && !root.HasFallback)
        {
            return _plan.IsPassword
                ? new Secret(Kept.Field(capture, root.Site!, TypeOf(root), "password", root.Expression), IsPassword: true)
                : new Secret(Kept.Field(capture, root.Site!, names.Type(KeyRing), "keys", FromKey(names, root.Expression, root.IsText)));
        }

        // A key that may be missing is looked at twice, so it needs a name.
        bool needsVariable = root is { HasFallback: true, Capture: null, Site: not (ParameterSyntax or IdentifierNameSyntax) };
        string given = needsVariable ? names.Fresh("configured") : root.Expression;
        if (root.Capture is { } early)
        {
            string optional = _code.Model(early.Member).GetNullableContext(early.Member.SpanStart).AnnotationsEnabled() ? "?" : "";
            given = Kept.Field(
                early, root.Site!, TypeOf(root) + optional, _plan.IsPassword ? "givenPassword" : "givenKey", root.Expression);
        }

        string isMissing = root.IsText ? $"string.IsNullOrEmpty({given})" : $"{given} == null";
        return new Secret(_plan.IsPassword ? given : FromKey(names, given, root.IsText), _plan.IsPassword)
        {
            Reads = root.Capture is null ? [.. VariablesOf(side, root)] : [],
            Fallback = root.HasFallback ? (isMissing, Rings.For(side.Key.Fallback!)) : null,
            Declaration = needsVariable ? $"var {given} = {root.Expression};" : null,
        };
    }

    /// <summary>The steps that pad or hash a side's key in its own variable. The new code needs the key as it was before.</summary>
    public IEnumerable<Step> Overwrites(Side side)
    {
        if (!_plan.Roots.TryGetValue(side, out KeyRoot? root) || root is not { Site: { } site, Capture: null })
        {
            return [];
        }

        SymbolSet variables = VariablesOf(side, root);
        int cipherStarts = side.Body.StepOf(side.Call)!.Index;
        return from step in variables.SelectMany(side.Body.Writers)
               where step.Node.Span.End > site.SpanStart && step.Index < cipherStarts && !step.Effects.Declares.Overlaps(variables)
               select step.IsRemovable ? step : throw new WithheldException("the key is changed in place", step.Node);
    }

    private static string TypeOf(KeyRoot root) => root.IsText ? "string" : "byte[]";

    private static string FromKey(Names names, string key, bool isText)
    {
        string bytes = isText ? $"{names.Type("System.Text.Encoding")}.UTF8.GetBytes({key})" : key;
        return $"{names.Type(KeyRing)}.FromKey({bytes})";
    }

    private SymbolSet VariablesOf(Side side, KeyRoot root) => (root.Site ?? root.Cipher) switch
    {
        { } elsewhere when !side.Sees(elsewhere) => [.. root.Borrowed],
        ParameterSyntax parameter => [_code.Symbol(parameter)!],
        var expression => Effects.Of(_code, expression!).Reads,
    };

    private void AddOverload(IParameterSymbol key, KeyRoute route)
    {
        SyntaxNode? declaration = _code.Declaration(key.ContainingSymbol);
        RingOverload? known = OverloadOf(declaration);
        if (known?.Key.Ordinal == key.Ordinal)
        {
            return;
        }

        if (known is not null || declaration is null || !CanTakeRing(declaration, route)
            || declaration.ChildNodes().OfType<ParameterListSyntax>().FirstOrDefault() is not { } parameters)
        {
            throw new WithheldException("a constant key is passed in a way that an overload cannot take", route.At);
        }

        var names = new Names(_code, _edits, declaration is TypeDeclarationSyntax ? parameters : declaration.ChildNodes().Last());
        RingOverload overload = _overloads[declaration] = new RingOverload(key, parameters, names.Fresh("keys", "ring", "keyRing"));
        if (declaration is LocalFunctionStatementSyntax)
        {
            bool onlyEncrypts = _format.Writers.Any(writer => writer.StandsIn(declaration))
                && !_format.Readers.Any(reader => reader.StandsIn(declaration));
            overload.ChangeLocalFunction(_code, _edits, keepsKey: !onlyEncrypts || overload.KeyChecks(Body.Of(_code, declaration)).Any());
        }
        else if (declaration is not MethodDeclarationSyntax)
        {
            overload.ChangeConstructor(_code, _edits, RingFromOldKey(key, route, names));
        }
    }

    private bool CanTakeRing(SyntaxNode declaration, KeyRoute route) => declaration switch
    {
        ConstructorDeclarationSyntax or TypeDeclarationSyntax => true,
        LocalFunctionStatementSyntax => route.Ends().All(end => end.Trail.Constant is not null),
        MethodDeclarationSyntax { ExplicitInterfaceSpecifier: null } =>
            _code.Symbol(declaration) is IMethodSymbol { OverriddenMethod: null or { IsAbstract: true } } method
            && !_code.IsOverridden(method),
        _ => false,
    };

    /// <summary>What a constructor passes to the one that keeps the key. Both then make the same ring from the same key.</summary>
    private ExpressionSyntax? KeyHandedOn(ConstructorInitializerSyntax call) =>
        _format.Sides.Select(side => side.Key).FirstOrDefault(key => key.Callers.Any(caller => caller.At == call)) is { } kept
        && _code.Argument(call, kept.Trail.Parameter!.Ordinal) is { } handed && !Effects.Of(_code, handed).IsImpure
            ? handed
            : null;

    /// <summary>An instance has one kind of secret, so its old constructor can stay only if it can make a ring.</summary>
    private string? RingFromOldKey(IParameterSymbol key, KeyRoute route, Names names)
    {
        bool isSupplied = route.Ends().Any(end => end.Trail.Constant is null);
        bool isPlainKey = !_plan.IsPassword && (key.Type.IsString() || key.Type.IsBytes());
        if (isPlainKey && route.At is ConstructorInitializerSyntax chained && KeyHandedOn(chained) is { } handed)
        {
            return FromKey(names, handed.ToString(), _code.TypeOf(handed).IsString());
        }

        if (isPlainKey && (!isSupplied || _format.Sides.Any(side => side.Key == route)))
        {
            return FromKey(names, key.Name, key.Type.IsString());
        }

        return isSupplied || _code.IsLibraryApi(key.ContainingSymbol)
            ? throw new WithheldException("one constructor is given both constant and supplied passwords", route.At)
            : null;
    }
}
