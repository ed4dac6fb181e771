namespace Sealwright.Analyzers.Flow;

/// <summary>Sorts types by what a trace can expect of them.</summary>
internal static class Types
{
    public static bool IsNumber(ITypeSymbol? type) => type?.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_Double;

    public static bool IsText(ITypeSymbol? type) =>
        type?.SpecialType == SpecialType.System_String || ItemOf(type) == SpecialType.System_Char;

    public static bool IsBytes(ITypeSymbol? type) => ItemOf(type) == SpecialType.System_Byte;

    /// <summary>A flag, a number, a time or an enum: too small or too plain to be a secret.</summary>
    public static bool IsScalar(ITypeSymbol? type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable
            ? IsScalar(nullable.TypeArguments[0])
            : IsNumber(type) || type?.TypeKind == TypeKind.Enum
                || type?.SpecialType is SpecialType.System_Boolean or SpecialType.System_DateTime
                || type?.Name is nameof(DateTimeOffset) or nameof(TimeSpan) or nameof(CancellationToken);

    public static bool IsImmutable(ITypeSymbol type) =>
        IsScalar(type) || type.SpecialType is SpecialType.System_String or SpecialType.System_Char
        || type.Name is "ReadOnlySpan" or "ReadOnlyMemory";

    /// <summary>What a task gives, or else the type itself.</summary>
    public static ITypeSymbol? Awaited(ITypeSymbol? type) =>
        type is INamedTypeSymbol { Name: "Task" or "ValueTask", TypeArguments.Length: 1 } task ? task.TypeArguments[0] : type;

    public static bool IsStream(ITypeSymbol? type) => type?.Name is "MemoryStream" or "Stream";

    /// <summary>Whether content can be written into a value of this type.</summary>
    public static bool IsBuffer(ITypeSymbol? type) =>
        type is IArrayTypeSymbol or IPointerTypeSymbol || IsStream(type)
        || type?.Name is "Span" or "Memory" or "ArraySegment" or "Array" or "List" or "Dictionary" or "SortedDictionary" or "StringBuilder"
            or "StringWriter";

    private static SpecialType? ItemOf(ITypeSymbol? type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType.SpecialType,
        INamedTypeSymbol { TypeArguments.Length: 1 } sequence
            when sequence.Name is "Span" or "ReadOnlySpan" or "Memory" or "ReadOnlyMemory" or "IEnumerable" or "List" =>
            sequence.TypeArguments[0].SpecialType,
        _ => null,
    };
}
