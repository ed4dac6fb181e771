namespace Sealwright.CodeFixes.Migration;

/// <summary>The kinds of type that the migration tells apart.</summary>
internal static class Types
{
    public const string Cryptography = "System.Security.Cryptography";

    public static ITypeSymbol? ValueType(this ISymbol? symbol) => symbol switch
    {
        ILocalSymbol local => local.Type,
        IParameterSymbol parameter => parameter.Type,
        IFieldSymbol field => field.Type,
        IPropertySymbol property => property.Type,
        IMethodSymbol method => method.ReturnType,
        _ => null,
    };

    /// <summary>Whether the type, a base type or an interface has one of the names, and comes from a library.</summary>
    public static bool IsA(this ITypeSymbol? type, params string[] names)
    {
        if (type is ITypeParameterSymbol parameter)
        {
            return parameter.ConstraintTypes.Any(constraint => constraint is not ITypeParameterSymbol && constraint.IsA(names));
        }

        bool Matches(ITypeSymbol candidate) => names.Contains(candidate.Name) && candidate.DeclaringSyntaxReferences.IsEmpty;
        for (ITypeSymbol? current = type; current is not null; current = current.BaseType)
        {
            if (Matches(current))
            {
                return true;
            }
        }

        return type is not null && type.AllInterfaces.Any(Matches);
    }

    public static bool IsIn(this ISymbol? symbol, string space) =>
        symbol?.ContainingNamespace?.ToDisplayString() is { } name
        && (name == space || name.StartsWith(space + ".", StringComparison.Ordinal));

    public static bool IsString(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_String;

    /// <summary>An array or a span of characters.</summary>
    public static bool IsChars(this ITypeSymbol? type) => type is IArrayTypeSymbol { ElementType.SpecialType: SpecialType.System_Char }
        || (type is INamedTypeSymbol { TypeArguments: [{ SpecialType: SpecialType.System_Char }] } && type.IsA("Span", "ReadOnlySpan"));

    public static bool IsByteArray(this ITypeSymbol? type) =>
        type is IArrayTypeSymbol { ElementType.SpecialType: SpecialType.System_Byte, Rank: 1 };

    /// <summary>An array, a span or another sequence of bytes.</summary>
    public static bool IsBytes(this ITypeSymbol? type) => type.IsByteArray()
        || (type is INamedTypeSymbol { TypeArguments.Length: 1 } generic
            && generic.TypeArguments[0].SpecialType == SpecialType.System_Byte && !type.IsA("Task", "ValueTask"));

    public static bool IsArrayOrSpanOfBytes(this ITypeSymbol? type) =>
        type.IsByteArray() || (type.IsBytes() && type.IsA("Span", "ReadOnlySpan"));

    /// <summary>A stream, or a reader or writer on one.</summary>
    public static bool IsStreamLike(this ITypeSymbol? type) =>
        type.IsA("Stream", "TextReader", "TextWriter", "BinaryReader", "BinaryWriter");

    /// <summary>What ciphertext is held in while it is packed with its IV, salt or MAC.</summary>
    public static bool IsBinary(this ITypeSymbol? type) =>
        type.IsBytes() || type.IsA("MemoryStream", "BinaryReader", "BinaryWriter", "HashAlgorithm", "IncrementalHash");

    public static bool IsNumber(this ITypeSymbol? type) =>
        type?.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_UInt64;

    public static bool IsCipher(this ITypeSymbol? type) => type.IsA("SymmetricAlgorithm");
}
