using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Pinning;

/// <summary>
/// Walks from a request back to where its client gets a handler. An empty answer means that some path could not be followed.
/// </summary>
internal static class ClientFinder
{
    private const string Http = "System.Net.Http.";
    private const int MaxHops = 8;

    public static List<HandlerSlot> HandlersFor(Codebase code, SyntaxNode request)
    {
        IOperation? client = code.Operation(request) is { } operation ? Call.From(operation)?.Receiver : null;
        List<HandlerSlot?> slots = code.Is(client?.Type, Http + "HttpClient") ? [.. OfClient(code, client, MaxHops).Distinct()] : [];
        return slots.Contains(null) ? [] : [.. slots.OfType<HandlerSlot>()];
    }

    private static IEnumerable<HandlerSlot?> OfClient(Codebase code, IOperation? client, int hops) => client?.WithoutConversions() switch
    {
        _ when hops == 0 => [null],
        { ConstantValue: { HasValue: true, Value: null } } => [],
        IInstanceReferenceOperation initialized =>
            OfClient(code, initialized.Ancestors().OfType<IObjectCreationOperation>().FirstOrDefault(), hops - 1),
        IObjectCreationOperation { Type.Name: "HttpClient" } creation =>
            [creation.Arguments is [var handler, ..]
                ? OfHandler(code, handler.Value, MaxHops)
                : new HandlerSlot(SlotKind.Creation, creation.Syntax)],
        IPropertyReferenceOperation { Instance: { Type.Name: "Lazy" } lazy }
            when code.Origin(lazy) is IObjectCreationOperation { Arguments: [var factory, ..] } =>
            OfClient(code, ResultOf(factory.Value), hops - 1),
        ICoalesceOperation choice => OfClient(code, choice.WhenNull, hops - 1),
        IInvocationOperation { TargetMethod.Name: "CreateClient", Arguments: [.., { Value.ConstantValue.Value: string name }] } =>
            Registrations(code, call => call.At(0)?.Value.ConstantValue.Value as string == name),
        IInvocationOperation factory => code.ResultsOf(factory.TargetMethod).SelectMany(result => OfClient(code, result, hops - 1)),
        IParameterReferenceOperation reference when Injected(code, reference).ToList() is { Count: > 0 } registered => registered,
        { } other when other.Variable() is { } variable => code.ValuesOf(variable).SelectMany(value => OfClient(code, value, hops - 1)),
        _ => [null],
    };

    /// <summary>A client that the factory hands to a registration's lambda, or to a typed client's constructor.</summary>
    private static IEnumerable<HandlerSlot?> Injected(Codebase code,
        IParameterReferenceOperation client) => client.Parameter.ContainingSymbol switch
        {
            IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } =>
                Registrations(code, call => Chain(call.Operation.Syntax).Holds(client.Syntax)),
            IMethodSymbol { MethodKind: MethodKind.Constructor, ContainingType: var type } =>
                Registrations(code, call =>
                    (call.Member as IMethodSymbol)?.TypeArguments.LastOrDefault()?.ToDisplayString() == type.ToDisplayString()),
            _ => [],
        };

    private static IEnumerable<HandlerSlot?> Registrations(Codebase code, Func<Call, bool> isWanted) =>
        code.References.Named("AddHttpClient").Select(code.CallAt).OfType<Call>().Where(isWanted)
            .Select(call => OfRegistration(code, call.Operation.Syntax));

    private static HandlerSlot? OfRegistration(Codebase code, SyntaxNode registration)
    {
        // A builder that is kept, or defaults for all clients, may give a handler that a new one would replace.
        SyntaxNode chain = Chain(registration);
        if (chain.Parent is not (ExpressionStatementSyntax or ArrowExpressionClauseSyntax)
            || code.References.Named("ConfigureHttpClientDefaults").Any())
        {
            return null;
        }

        return code.References.Named("ConfigurePrimaryHttpMessageHandler").Where(chain.Holds).Select(code.CallAt).ToList() switch
        {
            [] => new HandlerSlot(SlotKind.Registration, registration),
            [var configure] => OfHandler(code, ResultOf(configure?.At(0)?.Value), MaxHops),
            _ => null,
        };
    }

    private static IOperation? ResultOf(IOperation? factory) =>
        factory is IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda }
            && lambda.Descendants().OfType<IReturnOperation>().ToList() is [var only]
            ? only.ReturnedValue
            : null;

    private static SyntaxNode Chain(SyntaxNode call) =>
        call.Parent is MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax next } ? Chain(next) : call;

    private static HandlerSlot? OfHandler(Codebase code, IOperation? handler, int hops)
    {
        handler = handler?.WithoutConversions();
        if (handler is null || !IsUnshared(code, handler, hops))
        {
            return null;
        }

        if (code.Is(handler.Type, Http + "HttpClientHandler") || code.Is(handler.Type, Http + "SocketsHttpHandler"))
        {
            return new HandlerSlot(SlotKind.Handler, handler.Syntax);
        }

        // Under a chain of delegating handlers, it is the innermost that connects.
        IOperation? inner = handler switch
        {
            ILocalReferenceOperation local => code.ValuesOf(local.Local)[0],
            IInvocationOperation factory => code.ResultsOf(factory.TargetMethod).First(),
            IObjectCreationOperation outer
                when code.Is(outer.Type, Http + "DelegatingHandler") => outer.Arguments.Select(argument => argument.Value)
                .Concat(outer.Initializer?.Initializers.OfType<ISimpleAssignmentOperation>().Select(assignment => assignment.Value) ?? [])
                .Concat(PassedToBase(code, outer.Constructor))
                .FirstOrDefault(value => code.Is(value.Type, Http + "HttpMessageHandler")),
            _ => null,
        };
        return OfHandler(code, inner, hops - 1);
    }

    private static IEnumerable<IOperation> PassedToBase(Codebase code, IMethodSymbol? constructor) =>
        (code.Declaration(constructor) as ConstructorDeclarationSyntax)?.Initializer?.ArgumentList.Arguments.Select(argument =>
            code.Value(argument.Expression)).OfType<IOperation>() ?? [];

    /// <summary>PinnedHandler takes its inner handler over, so that one must be new, and be handed to nothing else.</summary>
    private static bool IsUnshared(Codebase code, IOperation? handler, int hops) => hops > 0 && handler switch
    {
        IObjectCreationOperation => true,
        IInvocationOperation factory => code.ResultsOf(factory.TargetMethod).ToList() is [var result] && IsUnshared(code, result, hops - 1),
        ILocalReferenceOperation { Local: var local } => code.ValuesOf(local) is [var value] && IsUnshared(code, value, hops - 1)
            && code.UsesOf(local).All(use => use == handler.Syntax || use.Parent is MemberAccessExpressionSyntax)
            && !handler.Ancestors()
                .Any(outer => outer is ILoopOperation or IAnonymousFunctionOperation or ILocalFunctionOperation
                    && !outer.Syntax.Holds(code.Declaration(local))),
        _ => false,
    };
}
