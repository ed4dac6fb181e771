using System.Globalization;
using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Flow;

/// <summary>Turns what the compiler knows to be constant into values.</summary>
internal static class Literals
{
    public static Value Of(IOperation operation, Project project)
    {
        IOperation inner = operation.WithoutConversions();
        ISymbol? named = inner.Variable();

        // All uses of a named constant share its declaration as their site, which is how they are known for one cause.
        SyntaxNode site = (named is null ? null : project.Declarations(named).FirstOrDefault()) ?? operation.Syntax;
        bool isEnumAsNumber = inner.Type?.TypeKind == TypeKind.Enum && inner.ConstantValue.HasValue;
        Value constant =
            Of(operation.ConstantValue.Value, isEnumAsNumber && operation.Type?.TypeKind != TypeKind.Enum ? inner.Type : operation.Type,
            named?.ContainingType?.TypeKind == TypeKind.Enum ? operation.Syntax : site);
        return named is null || named.ContainingType?.TypeKind == TypeKind.Enum ? constant : constant.Named(named.Name, named, operation);
    }

    public static Value Of(object? literal, ITypeSymbol? type, SyntaxNode? site)
    {
        long? number = literal switch
        {
            sbyte or byte or short or ushort or int or uint or long => Convert.ToInt64(literal, CultureInfo.InvariantCulture),
            _ => null,
        };
        if (type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable)
        {
            type = nullable.TypeArguments[0];
        }

        object? shown = type?.TypeKind == TypeKind.Enum && number is { } flags ? EnumName(type, flags) : literal;
        return new Value(Step.Constant) { Literal = shown, Number = number, Type = type, Site = site };
    }

    public static Value Utf8(IUtf8StringOperation text) =>
        new(Step.Encode, new Input(Slot.Data, Value.Constant(text.Value, text.Syntax)),
            new Input(Slot.Encoding, Value.Constant("UTF8", null)))
        {
            Site = text.Syntax,
            Type = text.Type,
        };

    /// <summary>A sequence of constant numbers as one value, however long it is. Null for any other sequence.</summary>
    public static Value? OfItems(IOperation sequence, IReadOnlyList<IOperation> items)
    {
        bool isZero = true;
        foreach (IOperation item in items)
        {
            if (item.ConstantValue is not { HasValue: true, Value: var literal } || literal is null or string
                || item.Type?.TypeKind == TypeKind.Enum)
            {
                return null;
            }

            isZero &= literal is (byte)0 or 0;
        }

        return new Value(isZero && items.Count > 0 ? Step.Zeroed : Step.Constant, new Input(Slot.Size, Value.Constant(items.Count, null)))
        {
            Literal = items.Count == 0 ? string.Empty : Value.Opaque,
            Site = sequence.Syntax,
            Type = sequence.Type,
        };
    }

    private static string EnumName(ITypeSymbol type, long number)
    {
        (string Name, long Bits)[] members =
        [
            .. type.GetMembers().OfType<IFieldSymbol>().Where(member => member.ConstantValue is not (null or ulong))
                .Select(member => (member.Name, Convert.ToInt64(member.ConstantValue, CultureInfo.InvariantCulture))),
        ];
        return members.FirstOrDefault(member => member.Bits == number).Name
            ?? string.Join(
                "|", members.Where(member => member.Bits != 0 && (number & member.Bits) == member.Bits).Select(member => member.Name));
    }
}
