using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Index;

namespace Sealwright.Analyzers.Flow;

/// <summary>
/// Finds the acts that a call leads to. A helper's acts are worked out once, with its parameters left open, and each
/// call fills in its own arguments.
/// </summary>
internal sealed class UseFinder(Project project, Func<Family, Tracer> tracerFor, LegacyCode legacy)
{
    /// <summary>The most acts that one helper passes on to its callers.</summary>
    public const int MostUses = 48;

    private readonly Dictionary<(IOperation, Family, int), Use[]> _uses = [];
    private readonly Dictionary<(IMethodSymbol, Family, int), Use[]> _summaries = [];
    private readonly Dictionary<(object, Act), Use[]> _lists = [];

    public IReadOnlyList<Use> At(IOperation operation, Family family) => At(operation, family, family.Reach);

    /// <summary>The calls in those members of a file that may reach the family's APIs.</summary>
    public IEnumerable<IOperation> CallsIn(SyntaxTree tree, Family family) =>
        BodiesAt(project.Carriers.RootsIn(tree, family)).SelectMany(body => body.Calls);

    /// <summary>The first uses of one act in a member.</summary>
    public IReadOnlyList<Use> In(Body body, Act act) => Listed(body, act, family => In(body, family, family.Reach));

    /// <summary>The first uses of one act in a type.</summary>
    public IReadOnlyList<Use> In(INamedTypeSymbol? type, Act act) =>
        type is null ? [] : Listed(type, act, family => In(RootsIn(type, family), family, family.Reach));

    // Rules ask this for each use that they see, so it has to be short and remembered for their cost to stay linear.
    private Use[] Listed(object holder, Act act, Func<Family, IEnumerable<Use>> all)
    {
        if (!_lists.TryGetValue((holder, act), out Use[] uses))
        {
            _lists[(holder, act)] = uses = [.. all(Family.Of(act)).Where(use => use.Does(act)).Take(MostUses)];
        }

        return uses;
    }

    private IEnumerable<SyntaxNode> RootsIn(INamedTypeSymbol type, Family family) =>
        project.Declarations(type).SelectMany(part => project.Carriers.RootsIn(part, family));

    private IEnumerable<Use> In(IEnumerable<SyntaxNode> roots, Family family, int reach) =>
        BodiesAt(roots).SelectMany(body => In(body, family, reach));

    private IEnumerable<Body> BodiesAt(IEnumerable<SyntaxNode> roots) =>
        roots.Where(root => !legacy.Holds(root)).Select(project.BodyAt).OfType<Body>();

    private IEnumerable<Use> In(Body body, Family family, int reach) =>
        body.Calls.SelectMany(call => At(call, family, reach)).Where(use => !legacy.Holds(use.Operation.Syntax));

    private Use[] At(IOperation operation, Family family, int reach)
    {
        if (Call.NameOf(operation, out Access access) is not { } name || access == Access.Get)
        {
            return [];
        }

        bool mayCarry = reach > 0 && (project.Carriers.FamiliesOf(name) & family.Bit) != 0;
        if (!mayCarry && (ApiCatalog.ActsOf(name, access) & family.Acts) == 0)
        {
            return [];
        }

        if (!_uses.TryGetValue((operation, family, reach), out Use[] uses))
        {
            _uses[(operation, family, reach)] = uses = Call.From(operation) is { } call ? Find(call, family, mayCarry ? reach : 0) : [];
        }

        return uses;
    }

    private Use[] Find(Call call, Family family, int reach)
    {
        Tracer tracer = tracerFor(family);
        if (project.Catalog.FindActing(call.Operation) is { } api)
        {
            return (api.Acts & family.Acts) != 0 ? [new Use(tracer.TraceCall(call), api, call)] : [];
        }

        if (reach == 0 || call.Target is not { } target)
        {
            return [];
        }

        // Which of several implementations runs is not known, so it counts only if every one of them has the act.
        IReadOnlyList<IMethodSymbol> helpers = project.Implementations(target);
        if (helpers.Count == 0 || helpers.Any(helper => Summary(helper, family, reach - 1).Length == 0))
        {
            return [];
        }

        return
        [
            .. from inner in Summary(helpers[0], family, reach - 1)
               let use = Outward(inner, call, helpers[0], tracer)
               where !use.Guards.Any(Guards.Fails)
               select use,
        ];
    }

    private static Use Outward(Use inner, Call call, IMethodSymbol helper, Tracer tracer)
    {
        IEnumerable<Value> guards = inner.Guards.Concat(Guards.Around(inner.Operation, tracer)).Where(guard => guard.IsOpen);
        return new Use(tracer.Bind(inner.Value, call, helper), inner.Api, call, inner, helper)
        {
            Guards = [.. guards.Select(guard => tracer.Bind(guard, call, helper))],
        };
    }

    /// <summary>The parameters that a call's own target, and not just something of its name, may pass to the family's APIs.</summary>
    public Positions CarriedBy(Call call, Family family) => (call.Target is { } target ? project.Implementations(target) : [])
        .SelectMany(helper => project.Declarations(helper.MethodKind == MethodKind.Constructor ? helper.ContainingType : helper))
        .Aggregate(default(Positions), (all, declaration) => all | project.Carriers.CarriedBy(declaration, family));

    // What a constructor is given reaches every method of its type, by way of fields.
    private IEnumerable<SyntaxNode> RootsOf(IMethodSymbol helper, Family family) => helper.MethodKind == MethodKind.Constructor
        ? RootsIn(helper.ContainingType, family)
        : project.RootOf(helper) is { } root && project.Carriers.Reaches(root, family) ? [root] : [];

    private Use[] Summary(IMethodSymbol helper, Family family, int reach)
    {
        if (!_summaries.TryGetValue((helper, family, reach), out Use[] summary))
        {
            summary = [.. In(RootsOf(helper, family), family, reach)
                .Where(use => Mentions(use.Value, helper) && !IsRecursive(use)).Take(MostUses)];
            _summaries[(helper, family, reach)] = summary;
        }

        return summary;
    }

    private static bool IsRecursive(Use use) => use.Chain.Skip(1).Any(inner => inner.Operation == use.Operation);

    private static bool Mentions(Value value, IMethodSymbol helper) =>
        value.IsOpen && (Tracer.IsParameterOf(value, helper) || value.Inputs.Any(input => Mentions(input.Value, helper)));
}
