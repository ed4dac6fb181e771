using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Preferences;

/// <summary>A place that reads or writes a preference, through a store's API or through a wrapper that only forwards to one.</summary>
/// <param name="Api">What the call's arguments mean.</param>
/// <param name="Call">The call.</param>
internal sealed record Site(PreferenceApi Api, Call Call)
{
    public const string Helper = "Sealwright.SealedPreference";

    public SyntaxNode Syntax => Call.Operation.Syntax;

    public bool IsWrite => Api.Role == Role.Write;

    public Argument? NameArgument => Call.At(Api.Name);

    /// <summary>The value written, or a read's default.</summary>
    public Argument? ValueArgument => Call.At(Api.Value);

    /// <summary>The name, where a generated property supplies it instead of an argument.</summary>
    public string? FixedName { get; init; }

    /// <summary>A read's default as code, where something other than an argument supplies it.</summary>
    public string? FixedDefault { get; init; }

    /// <summary>The stores that it can reach, as <see cref="Preferences.Backings"/> gives them.</summary>
    public ISet<string>? Backings { get; init; }

    /// <summary>The named set of preferences that it uses: empty for the app's default one, and null when that is not known.</summary>
    public string? Container { get; init; }

    /// <summary>The calls inside wrappers that this one leads to.</summary>
    public ImmutableArray<SyntaxNode> Forwards { get; init; } = ImmutableArray<SyntaxNode>.Empty;

    /// <summary>Whether what passes here can be a string. A flag or a number under the same name is another preference.</summary>
    public bool MayBeText => Api.Role is Role.TryRead or Role.Opaque
        || ValueType is null or ITypeParameterSymbol { IsValueType: false } or IDynamicTypeSymbol
        || ValueType.SpecialType is SpecialType.System_String or SpecialType.System_Object;

    public ITypeSymbol? ValueType => IsWrite
        ? ValueArgument?.Value.WithoutConversions().Type
        : Api.IsAsync && Call.Operation.Type is INamedTypeSymbol { TypeArguments: [var result] } ? result : Call.Operation.Type;

    /// <summary>Whether an earlier fix has been here.</summary>
    public bool IsSealed(Codebase code) => IsWrite
        ? IsHelperCall(ValueArgument is { } value ? code.Origin(value.Value) : null) || Call.Operation.Ancestors().Any(IsHelperCall)
        : Call.Operation.Ancestors().OfType<IArgumentOperation>().FirstOrDefault() is { Parameter.Name: "stored" } argument
            && IsHelperCall(argument.Parent);

    public static bool IsHelperCall(IOperation? operation) =>
        (operation as IInvocationOperation)?.TargetMethod.ContainingType.ToDisplayString() == Helper;
}
