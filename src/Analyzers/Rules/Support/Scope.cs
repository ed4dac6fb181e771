using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Configuration;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>What a rule may consult: the analysis of the project, and the options of the file being checked.</summary>
internal sealed record Scope(Analysis Analysis, Options Options, ProjectKind Kind, Lazy<PlatformPins> Pins)
{
    public Project Project => Analysis.Project;

    public Tracer Tracer => Analysis.Tracer;

    public UseFinder Uses => Analysis.Uses;

    public Vocabulary Vocabulary => Options.Vocabulary;

    /// <summary>Apps on devices pin their hosts. Other programs do only where the options list some.</summary>
    public bool ChecksPinning => Kind.ShipsToDevices || Options.PinnedHosts.Count > 0;

    public IReadOnlyList<Write> WritesTo(ILocalReferenceOperation local) => Tracer.Writes.In(Project.BodyOf(local), local.Local);

    /// <summary>The statements of one of the project's methods.</summary>
    public IOperation? CodeOf(IMethodSymbol method) =>
        Project.OperationAt(Project.Declarations(Call.Declared(method)).FirstOrDefault()) switch
        {
            IMethodBodyBaseOperation body => body.BlockBody ?? body.ExpressionBody,
            ILocalFunctionOperation function => function.Body,
            _ => null,
        };

    /// <summary>The states in which the object that a use sets up is later put to work.</summary>
    public IEnumerable<Value> LaterStates(Use use) => use is { Inner: { } inner, Helper: { } helper }
        ? LaterStates(inner).Select(state => Tracer.Bind(state, use.Call, helper))
        : Tracer.LaterStates(use.Operation);

    /// <summary>
    /// Where a use's result goes, in each helper on the way and in the callers of the outermost. A helper that gives one
    /// of the project's own objects gives something else than that result.
    /// </summary>
    public IEnumerable<Destination> Destinations(Use use, int callerLevels) =>
        use.Chain.Where(place => place.Inner is null || !Project.Catalog.IsInProject(Types.Awaited(place.Operation.Type)))
            .SelectMany(place => Analysis.Destinations.Of(place.Operation, place == use ? callerLevels : 0));

    /// <summary>Where a parameter's value goes within its own method.</summary>
    public IEnumerable<Destination> Destinations(IParameterSymbol parameter) =>
        parameter.ContainingSymbol is IMethodSymbol method && Project.BodyOf(method) is { } body
            ? body.References(parameter).SelectMany(read => Analysis.Destinations.Of(read, callerLevels: 0))
            : [];
}
