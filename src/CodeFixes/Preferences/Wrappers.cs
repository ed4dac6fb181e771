using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Preferences;

/// <summary>
/// Treats a wrapper that only forwards a name and a value as a preference API itself, so that its callers become the
/// sites and only the secret among them is sealed. Any other wrapper stays a site, and seals all the text that it stores.
/// </summary>
internal sealed class Wrappers(Codebase code)
{
    private const int MaxDepth = 6;

    private ILookup<string, MethodDeclarationSyntax> Methods => code.Cached(typeof(Wrappers), () => code.Trees
        .SelectMany(tree => tree.GetRoot(code.Cancellation).DescendantNodes(node => node is not BaseMethodDeclarationSyntax)
            .OfType<MethodDeclarationSyntax>())
        .ToLookup(method => method.Identifier.ValueText));

    public List<Site> LookThrough(IEnumerable<Site> found)
    {
        List<Site> sites = [.. found.Where(site => site.MayBeText)];
        for (int depth = 0; depth < MaxDepth; depth++)
        {
            ILookup<ISymbol?, Forwarder> writers = sites.Where(site => site.IsWrite).Select(ForwarderOf).OfType<Forwarder>()
                .ToLookup(writer => writer.Method.ContainingType, SymbolEqualityComparer.Default);
            List<Site>?[] callers = [.. sites.Select(site => CallersOfProperty(site) ?? CallersOfMethod(site, writers))];
            if (callers.All(lifted => lifted is null))
            {
                break;
            }

            sites = [.. sites.Zip(callers, (site, lifted) => lifted ?? [site]).SelectMany(lifted => lifted).Where(site => site.MayBeText)];
        }

        return sites;
    }

    private static IParameterSymbol? ParameterIn(Argument? argument) =>
        (argument?.Value.WithoutConversions() as IParameterReferenceOperation)?.Parameter;

    private static int Position(IParameterSymbol parameter) =>
        parameter.Ordinal - (parameter.ContainingSymbol is IMethodSymbol { IsExtensionMethod: true } ? 1 : 0);

    /// <summary>The expression with the casts around it.</summary>
    private static IOperation Outermost(IOperation operation) =>
        operation.Parent is IConversionOperation conversion ? Outermost(conversion) : operation;

    /// <summary>Sealing keeps null and empty as they are, so these tests do not notice it.</summary>
    private static bool IsEmptinessTest(IOperation use) => Outermost(use).Parent switch
    {
        IBinaryOperation comparison =>
            comparison.ChildOperations.Any(side => side.WithoutConversions().ConstantValue is { HasValue: true, Value: null }),
        IIsPatternOperation test => test.Pattern.Syntax.ToString() is "null" or "not null",
        IArgumentOperation { Parent: IInvocationOperation call } => call.TargetMethod.Name == nameof(string.IsNullOrEmpty),
        _ => false,
    };

    /// <summary>A handler that runs before the write could read the old value, and so start saving it again without end.</summary>
    private static bool CallsOutFirst(Site write) =>
        write.Call.Operation.Ancestors().Last().Descendants().OfType<IInvocationOperation>().Any(call =>
        call.Syntax.Span.End <= write.Syntax.SpanStart
            && call.TargetMethod is { MethodKind: MethodKind.DelegateInvoke } or { DeclaringSyntaxReferences.IsEmpty: false });

    private static string Container(Site site) => string.Join(",", site.Call.Arguments
        .Where(argument => argument.Position != site.Api.Name && argument.Position != site.Api.Value)
        .Select(argument => argument.Written()));

    private List<Site>? CallersOfMethod(Site site, ILookup<ISymbol?, Forwarder> writers)
    {
        if (ForwarderOf(site) is not { } wrapper || HasRival(wrapper.Method) || Callers(wrapper.Method) is not { } callers)
        {
            return null;
        }

        PreferenceApi api = site.Api with { Member = wrapper.Method.Name, Name = wrapper.Name, Value = wrapper.Value };
        if (!site.IsWrite)
        {
            // A read saves an old value sealed, so each of its callers must be able to call the wrapper that writes.
            if (writers[wrapper.Method.ContainingType].Where(writer => writer.Site.Api.Store == api.Store).ToList() is not [var writer]
                || Container(writer.Site) != Container(site) || writer.Method.IsStatic != wrapper.Method.IsStatic
                || writer.Method.IsExtensionMethod != wrapper.Method.IsExtensionMethod
                || !callers.TrueForAll(call => CanCall(call, writer.Method)))
            {
                return null;
            }

            api = api with { Save = "{0}" + writer.Method.Name + (writer.Name < writer.Value ? "({1}, {2})" : "({2}, {1})") };
        }

        return callers.ConvertAll(call =>
            site with { Api = api, Call = call, FixedDefault = wrapper.Default, Forwards = site.Forwards.Add(site.Syntax) });
    }

    /// <summary>
    /// The settings designer writes a property for each setting, which cannot be edited but can be wrapped where it is used.
    /// </summary>
    private List<Site>? CallersOfProperty(Site site)
    {
        if (site.Api is not { Store: Store.Settings, Member: Api.Indexer } || !code.IsGenerated(site.Syntax)
            || site.NameArgument?.Value.ConstantValue.Value is not string name
            || code.Model(site.Syntax)
                .GetEnclosingSymbol(site.Syntax.SpanStart) is not IMethodSymbol { AssociatedSymbol: IPropertySymbol property } accessor
            || Callers(accessor) is not { } callers)
        {
            return null;
        }

        PreferenceApi api = site.Api with
        {
            Member = property.Name,
            Name = PreferenceApi.None,
            Value = site.IsWrite ? 0 : PreferenceApi.None,
            Save = "{0}" + property.Name + " = {2}",
        };
        return callers.ConvertAll(call =>
            site with { Api = api, Call = call, FixedName = name, Forwards = site.Forwards.Add(site.Syntax) });
    }

    private List<Call>? Callers(IMethodSymbol method)
    {
        List<Call?> calls = [.. code.CallsTo(method)];
        bool followable = calls.TrueForAll(call => call is not null && !code.IsGenerated(call.Operation.Syntax));
        return followable && (method.AssociatedSymbol is not null || !code.HasUnseenCallers(method)) ? [.. calls.OfType<Call>()] : null;
    }

    /// <summary>Whether the callers may reach another implementation, which might come to seal the value a second time.</summary>
    private bool HasRival(IMethodSymbol method)
    {
        HashSet<SyntaxNode?> contracts =
            [.. References.WithBases(method).Select(code.Declaration).Where(declaration => declaration is not null)];
        return (contracts.Count > 1 || method.IsVirtual)
            && Methods[method.Name].Where(other => other != code.Declaration(method)).Select(code.Symbol).OfType<IMethodSymbol>()
            .Any(other => !other.IsAbstract && References.WithBases(other).Select(code.Declaration).Any(contracts.Contains)
                && !new Backings(code).IsInMemory(other.ContainingType));
    }

    private bool CanCall(Call read, IMethodSymbol writer)
    {
        bool calledAsStatic = read.Receiver is not null && read.Operation.Syntax is InvocationExpressionSyntax call
            && call.ArgumentList.Span.Contains(read.Receiver.Syntax.Span);
        return !calledAsStatic && !code.Model(read.Operation.Syntax).LookupSymbols(
            read.Operation.Syntax.SpanStart, read.Receiver?.Type ?? writer.ContainingType, writer.Name,
            includeReducedExtensionMethods: true).IsEmpty;
    }

    private Forwarder? ForwarderOf(Site site)
    {
        if (site.Api.Role is not (Role.Read or Role.Write) || site.Api.IsAsync || site.IsSealed(code)
            || ParameterIn(site.NameArgument) is not { } name || Position(name) < 0
            || name.ContainingSymbol is not IMethodSymbol { MethodKind: MethodKind.Ordinary, IsAsync: false } method
            || site.Call.Operation.Ancestors().Any(outer => outer is IAnonymousFunctionOperation or ILocalFunctionOperation)
            || code.UsesOf(name).Any(use => use.IsCompoundTarget() || (use.Parent as AssignmentExpressionSyntax)?.Left == use))
        {
            return null;
        }

        IParameterSymbol? value = ParameterIn(site.ValueArgument);
        if (method.Parameters.Count(parameter => Position(parameter) >= 0) != (value is null ? 1 : 2)
            || method.Parameters.Any(parameter => parameter.RefKind != RefKind.None))
        {
            return null;
        }

        if (site.IsWrite)
        {
            return value is not null && method.ReturnType.Name is not (nameof(Task) or nameof(ValueTask)) && IsOnlyForwarded(value, site)
                && !CallsOutFirst(site)
                ? new Forwarder(site, method, Position(name), Position(value), Default: null)
                : null;
        }

        bool isWholeBody = Outermost(site.Call.Operation).Parent
            is IReturnOperation { Parent: IBlockOperation { Operations.Length: 1, Parent: IMethodBodyOperation } };
        string? fixedDefault = value is null ? Defaults.Portable(code, site) : null;
        return isWholeBody && (value is not null || fixedDefault is not null)
            ? new Forwarder(site, method, Position(name), value is null ? PreferenceApi.None : Position(value), fixedDefault)
            : null;
    }

    private bool IsOnlyForwarded(IParameterSymbol value, Site site) =>
        code.UsesOf(value)
            .All(use => site.ValueArgument?.Value.Syntax.Holds(use) == true
                || (code.Operation(use) is { } operation && IsEmptinessTest(operation)));

    /// <summary>A wrapper, with the positions of its own parameters.</summary>
    private sealed record Forwarder(Site Site, IMethodSymbol Method, int Name, int Value, string? Default);
}
