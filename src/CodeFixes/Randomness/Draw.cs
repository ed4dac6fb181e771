using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Randomness;

/// <summary>A call of a predictable generator that <c>RandomNumberGenerator</c> can answer instead.</summary>
/// <param name="Call">The call.</param>
/// <param name="Member">The method that replaces it.</param>
internal sealed record Draw(IInvocationOperation Call, string Member)
{
    private const int MaxHops = 6;
    private const string UnityRandom = "UnityEngine.Random";

    public InvocationExpressionSyntax Syntax => (InvocationExpressionSyntax)Call.Syntax;

    private List<IOperation> Bounds =>
        [.. Call.Arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => argument.Value)];

    /// <summary>Whether the range may be empty, for which <c>Next</c> gives its lower end and <c>GetInt32</c> throws.</summary>
    public bool MayHaveEmptyRange => Member == "GetInt32" && Bounds switch
    {
        [] => false,
        [var upper] => !IsAbove(upper, 0),
        [{ ConstantValue.Value: int lower }, var upper] => !IsAbove(upper, lower),
        [var lower, var upper] => !(lower.WithoutConversions().ConstantValue.Value is char first && IsAbove(upper, first)),
        _ => true,
    };

    public static Draw? From(IOperation? operation)
    {
        if (operation is not IInvocationOperation { Syntax: InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax } } call
            || call.Syntax.GetFirstToken().Parent is MemberBindingExpressionSyntax)
        {
            return null;
        }

        string? member = (call.TargetMethod.ContainingType.ToDisplayString(), call.TargetMethod.Name) switch
        {
            ("System.Random", "Next") => "GetInt32",
            ("System.Random", "NextBytes") => "Fill",
            ("System.Random", "GetItems" or "GetString" or "GetHexString" or "Shuffle") => call.TargetMethod.Name,
            (UnityRandom, "Range") when call.Type?.SpecialType == SpecialType.System_Int32 => "GetInt32",
            _ => null,
        };
        return member is null ? null : new Draw(call, member);
    }

    /// <summary>Whether the program may count on getting the same numbers again, as when it derives a key from a seed.</summary>
    public bool MayBeReplayed(Codebase code) => Call.Instance is { } generator
        ? !IsUnseeded(code, generator, MaxHops)
        : code.References.Named("InitState").Concat(code.References.Named("seed")).Concat(code.References.Named("state"))
            .Any(name => code.Symbol(name)?.ContainingType?.ToDisplayString() == UnityRandom);

    private static bool IsUnseeded(Codebase code, IOperation? generator, int hops) => generator?.WithoutConversions() switch
    {
        IObjectCreationOperation { Type.ContainingNamespace.Name: nameof(System) } creation =>
            creation.Arguments.All(seed => seed.Value.DescendantsAndSelf().Any(IsUnrepeatable)),
        IPropertyReferenceOperation { Property: { Name: "Shared", ContainingType.Name: nameof(Random) } } => true,
        { } other => hops > 0 && other.Variable() is { } variable && code.ValuesOf(variable) is { Count: > 0 } values
            && values.All(value => IsUnseeded(code, value, hops - 1)),
        null => false,
    };

    // A seed such as today's date is not in this list: another machine can compute it, and may have to.
    private static bool IsUnrepeatable(IOperation part) => part switch
    {
        IPropertyReferenceOperation { Property.Name: "TickCount" or "TickCount64" } => true,
        IPropertyReferenceOperation { Property.Name: "Ticks" or "Millisecond", Instance: var time } =>
            time is IPropertyReferenceOperation { Property.Name: "Now" or "UtcNow" },
        IInvocationOperation { TargetMethod.Name: nameof(Guid.NewGuid) } => true,
        _ => false,
    };

    // A draw below an alphabet's length is an index into it, which would already throw if the alphabet were empty.
    private static bool IsAbove(IOperation upper, int lower) => upper.WithoutConversions() switch
    {
        { ConstantValue.Value: int value } => value > lower,
        { ConstantValue.Value: char value } => value > lower,
        IPropertyReferenceOperation { Property.Name: "Length" or "Count" }
            or IBinaryOperation { OperatorKind: BinaryOperatorKind.Add, RightOperand.ConstantValue.Value: 1 } => lower <= 0,
        _ => false,
    };
}
