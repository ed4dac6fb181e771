using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Flow;

// The project's own helpers: what they return, and what their callers pass them.
internal sealed partial class Tracer
{
    private const int MostCallerLevels = 3;

    /// <summary>The longest helper, in characters, that is worth binding when the trace stays near.</summary>
    private const int LongestNearHelper = 400;
    private const int LongestSetting = 2000;

    /// <summary>Words of the members that are worth a longer way when the trace stays near.</summary>
    private static readonly HashSet<string> ServiceSettings = Words.Set("url uri endpoint host address secret password");

    /// <summary>A value from inside a helper, as it is for one call of that helper.</summary>
    public Value Bind(Value value, Call call, IMethodSymbol helper) =>
        value.Replace(leaf => IsParameterOf(leaf, helper) ? Passed(leaf, call).PassedFor(leaf) : null);

    /// <summary>Replaces a value's parameters with what the project's callers pass for them.</summary>
    /// <param name="value">Any value.</param>
    /// <param name="openFor">A type whose constructors' parameters are left as they are.</param>
    public Value Close(Value value, INamedTypeSymbol? openFor = null) => Close(value, openFor, MostCallerLevels);

    /// <summary>An indexer's parameters belong to the indexer, and an extension block's receiver to the block.</summary>
    public static bool IsParameterOf(Value leaf, IMethodSymbol method) =>
        leaf.Step == Step.Parameter && leaf.Symbol?.ContainingSymbol switch
        {
            IMethodSymbol owner => Call.Declared(owner).IsSameSymbol(method),
            var owner => owner.IsSameSymbol(method.AssociatedSymbol ?? method.ContainingType),
        };

    private Value Close(Value value, INamedTypeSymbol? openFor, int levels) => value.Replace(leaf =>
    {
        if (leaf.Symbol is not IParameterSymbol { ContainingSymbol: IMethodSymbol method } parameter
            || (method.MethodKind == MethodKind.Constructor && method.ContainingType.IsSameSymbol(openFor)))
        {
            return null;
        }

        Value passed = levels == 0 || staysNear ? Value.Unknown : Once((parameter, levels), () => Value.Choice(
            from call in project.Callers(method) ?? []
            let argument = Close(Passed(leaf, call), openFor: null, levels - 1)
            where !argument.Bare.IsBlank()
            select argument));
        return passed.PassedFor(leaf);
    });

    private Value Passed(Value parameter, Call call) => call.For((IParameterSymbol)parameter.Symbol!) switch
    {
        // The default is the helper's own constant, unless the compiler supplied the caller's name.
        { IsDefault: true, Value.ConstantValue: var supplied } when parameter.Own(Slot.Data) is { } fallback
            && (supplied.Value is not string || Equals(supplied.Value, fallback.Literal)) => fallback,
        { } argument => Trace(argument.Value),
        null => Value.Unknown,
    };

    private Value Result(Call call)
    {
        if (project.Catalog.Find(call) is { } api)
        {
            return CataloguedResult(call, api);
        }

        IOperation operation = call.Operation;
        bool isFollowed = project.Catalog.IsInProject(call.Member) && IsWorthFollowing(operation.Type) && (!staysNear || IsNear(call));
        return call switch
        {
            { Target.MethodKind: MethodKind.DelegateInvoke, Receiver: { } function } =>
                Value.Choice(Trace(function).Paths().Select(callback => Invoked(callback, call)))
                    .Named(function.Syntax.LastName() ?? call.Name, call.Member, operation),
            { Member: IFieldSymbol { CorrespondingTupleField: { } item }, Receiver: { } tuple } =>
                Item(Trace(tuple), item.ContainingType.TupleElements.IndexOf(item, 0, SymbolEqualityComparer.Default))
                    .Named(call.Name, null, operation),
            { Access: Access.Get, Arguments.Count: 0 } when isFollowed => Member(call),
            { Access: Access.Method or Access.Get, Target: { } helper } when isFollowed =>
                Returned(call, helper).Named(NameOf(call), helper, operation),
            _ => new Value(Step.Unknown)
            {
                Name = call.Access == Access.New ? null : NameOf(call),
                Symbol = call.Member,
                Type = operation.Type,
                Site = operation.Syntax,
            },
        };
    }

    // The project's own objects are not modelled: their members are read on their own.
    private bool IsWorthFollowing(ITypeSymbol? type) => type switch
    {
        INamedTypeSymbol { Name: "Task" or "ValueTask" or "Nullable" or "Lazy", TypeArguments.Length: 1 } wrapper =>
            IsWorthFollowing(wrapper.TypeArguments[0]),
        { TypeKind: TypeKind.Enum or TypeKind.TypeParameter or TypeKind.Delegate or TypeKind.Dynamic } => true,
        { IsTupleType: true } or { SpecialType: SpecialType.System_Object } => true,
        IErrorTypeSymbol or null => !staysNear,
        _ => Types.IsImmutable(type) || Types.IsBuffer(type) || ApiCatalog.IsLibraryType(type),
    };

    // What is asked of an object that only passes through, such as a request or an entity, is that object's data.
    private bool IsNear(Call call) => call.Receiver?.WithoutConversions() switch
    {
        _ when Types.IsScalar(call.Operation.Type) && call.Operation.Type!.TypeKind != TypeKind.Enum =>
            call is { Access: Access.Method, Member.DeclaredAccessibility: Accessibility.Private },
        null or IInstanceReferenceOperation => true,
        _ when call.Target is { IsExtensionMethod: true } || MayCarry(call) || GivesHttpObject(call) => true,
        ILocalReferenceOperation or IParameterReferenceOperation or IFieldReferenceOperation when StartsAsText(call.Member) => true,
        var holder => call.Access == Access.Get && (IsLongLived(holder) || holder is IMemberReferenceOperation { Instance: null }),
    };

    private bool IsNear(IMethodSymbol helper, Call call) =>
        project.RootOf(helper) is not { Span.Length: > LongestNearHelper } root || GivesHttpObject(call)
        || (helper.IsStatic && root.Span.Length <= LongestSetting && ReadsServiceSetting(call))
        || project.Carriers.Reaches(root, Family.Crypto) || project.Carriers.Reaches(root, Family.Digests);

    private bool StartsAsText(ISymbol? member) => member is not null && project.Declarations(member)
        .Any(declaration => InitializerOf(declaration)?.Value is LiteralExpressionSyntax { Token.Value: string { Length: > 0 } });

    private bool MayCarry(Call call) => project.Carriers.FamiliesOf(call.Name) != 0;

    private static bool ReadsServiceSetting(Call call) =>
        call.Arguments.Count == 0 && Words.HasAny(call.Name, ServiceSettings);

    private static bool GivesHttpObject(Call call) => call.Operation.Type?.ContainingNamespace?.Name == "Http";

    private Value Invoked(Value callback, Call call) => callback switch
    {
        not { Step: Step.Callback } => Value.Unknown,
        _ when project.OperationAt(callback.Site) is IAnonymousFunctionOperation lambda => Bind(ResultOf(lambda), call, lambda.Symbol),
        _ => Returned(call, (IMethodSymbol)callback.Symbol!),
    };

    private Value Returned(Call call, IMethodSymbol target)
    {
        if (OnlyImplementation(call, target) is not { } helper || (staysNear && !IsNear(helper, call)))
        {
            return Value.Unknown;
        }

        Value result = Once(helper, () => project.BodyOf(helper) is { } body ? Paths(body.Returned(helper)) : Value.Unknown);
        if (result.Step == Step.Cycle)
        {
            return Value.Unknown;
        }

        // Another object's constructor arguments are not this caller's to give.
        if (call.Receiver is not (null or IInstanceReferenceOperation) && !helper.IsExtensionMethod)
        {
            result = result.Replace(leaf =>
                leaf.Step == Step.Parameter && !IsParameterOf(leaf, helper) ? OfAnother(leaf, call.Receiver) : null);
        }

        return Bind(result, call, helper);
    }

    private IMethodSymbol? OnlyImplementation(Call call, IMethodSymbol target)
    {
        // A virtual member that takes nothing, such as a key or an address, is there to be overridden.
        bool isDefaultOnly = target.IsVirtual && !target.ContainingType.IsSealed && call.Arguments.Count == 0;
        if (isDefaultOnly || (staysNear && target.IsAbstract && !MayCarry(call) && !ReadsServiceSetting(call)))
        {
            return null;
        }

        return project.Implementations(target) is { Count: 1 } only ? only[0] : null;
    }

    private string? KeyOf(IOperation argument) => argument switch
    {
        { ConstantValue.Value: string key } => key,
        { Type.SpecialType: SpecialType.System_String } when !staysNear || argument is IInvocationOperation { Arguments.IsEmpty: true } =>
            Trace(argument).Text(),
        _ => null,
    };

    // In passwordBox.Text and json["token"] it is not the member that says what the value is.
    private string NameOf(Call call)
    {
        bool isLookUp = call.Access == Access.Get || call.Name is "SelectToken" or "Value"
            || call.Name.StartsWith("Get", StringComparison.Ordinal);
        if (isLookUp && call.Arguments.Count > 0 && KeyOf(call.Arguments[0].Value) is { } key)
        {
            return key;
        }

        if (call is not { Name: "Text" or "text" or "Value" or "value" or "GetString", Receiver: { } receiver })
        {
            return call.Name;
        }

        return receiver.Syntax is not IdentifierNameSyntax && Call.From(receiver) is { } inner
            ? NameOf(inner)
            : receiver.Syntax.LastName() ?? call.Name;
    }
}
