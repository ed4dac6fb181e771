using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Keys;

/// <summary>Tells which of a traced value's inputs hold key material. A salt does not, nor does a size, a flag or an encoding.</summary>
internal sealed class KeyInputs(Codebase code)
{
    private static readonly string[] Binders = ["Bind", "Populate", "PopulateObject"];
    private static readonly string[] OptionsWrappers = ["IOptions", "IOptionsMonitor", "IOptionsSnapshot", "OptionsWrapper"];

    public static bool IsFixed(Value leaf) => leaf.Step is Step.Constant or Step.Zeroed or Step.Cycle;

    public IEnumerable<Value> Of(Value value) => value switch
    {
        { Step: Step.Parameter or Step.Setting or Step.Constant or Step.Zeroed or Step.Unknown } => [],
        { Symbol: IPropertySymbol property } when IsOption(property, value) => [],
        { Step: Step.PasswordKdf } => [value[Slot.Password] ?? Value.Unknown],
        { Step: Step.KeyKdf } when value[Slot.Salt] is { } salt => [value[Slot.Key] ?? Value.Unknown, .. value.Data, salt],
        _ => value.Inputs.Any(input => input.Slot == Slot.Index) ? value.Data : value.Parts(),
    };

    public IEnumerable<Value> Leaves(Value value) => Of(value).ToList() is [_, ..] inputs ? inputs.SelectMany(Leaves) : [value];

    public bool IsConstant(Value value) => Leaves(value).All(IsFixed);

    private static bool HoldsOnlyData(INamedTypeSymbol type) =>
        !type.GetMembers().Any(member => member is IMethodSymbol { MethodKind: MethodKind.Ordinary, IsImplicitlyDeclared: false });

    /// <summary>Asking for <c>IOptions&lt;T&gt;</c> fills nothing. It takes a <c>Configure&lt;T&gt;</c> or the like for that.</summary>
    private static SyntaxNode WithOptionsWrapper(SyntaxNode type) =>
        type.Parent?.Parent is GenericNameSyntax wrapper && OptionsWrappers.Contains(wrapper.Identifier.ValueText) ? wrapper : type;

    /// <summary>Configuration binding fills an options class, and its users fill a library's, whatever the initializer says.</summary>
    private bool IsOption(IPropertySymbol property, Value value)
    {
        if (property.SetMethod?.DeclaredAccessibility != Accessibility.Public || !property.IsInSource())
        {
            return false;
        }

        if (code.IsLibraryApi(property))
        {
            return true;
        }

        INamedTypeSymbol type = property.ContainingType;
        return !property.IsStatic && HoldsOnlyData(type) && !(value.Parts().All(IsConstant) && IsOnlyFilledInSource(type));
    }

    /// <summary>Whether the solution makes every instance itself, and never shows one to a binder or a serializer.</summary>
    private bool IsOnlyFilledInSource(INamedTypeSymbol type) => code.Cached((nameof(IsOnlyFilledInSource), type), () =>
    {
        bool isCreated = type.InstanceConstructors.Any(constructor => code.References.To(constructor).Any());
        bool isOnlyHeld = code.References.To(type).All(name => name is BaseObjectCreationExpressionSyntax
            || WithOptionsWrapper(name).Parent is ParameterSyntax or VariableDeclarationSyntax or MethodDeclarationSyntax
                or BaseObjectCreationExpressionSyntax);
        bool isBound = Binders.SelectMany(code.References.Named)
            .SelectMany(name => name.AsCall()?.Arguments() ?? [])
            .Any(argument => code.TypeOf(argument)?.Name == type.Name);
        return isCreated && isOnlyHeld && !isBound && type.GetAttributes().IsEmpty;
    });
}
