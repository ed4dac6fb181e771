using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Preferences;

/// <summary>What a read gives for a missing preference. That value must not be taken for an old secret and saved.</summary>
internal static class Defaults
{
    /// <summary>The default as code that is valid where the read stands; null when it cannot be evaluated twice.</summary>
    public static string? Of(Codebase code, Site read)
    {
        string? text = read.ValueArgument is { } argument && argument.Written() is { } written
            ? (code.CanRepeat(argument.Value) ? written.ToString() : null)
            : Portable(code, read);
        if (text is not ("null" or "default"))
        {
            return text;
        }

        // A bare null would make the result nullable where the read's was not, and so add warnings.
        SemanticModel model = code.Model(read.Syntax);
        bool wasNotNull = model.GetNullableContext(read.Syntax.SpanStart).WarningsEnabled()
            && model.GetTypeInfo(read.Syntax).Nullability.FlowState != NullableFlowState.MaybeNull
            && read.ValueType?.NullableAnnotation != NullableAnnotation.Annotated;
        return (read.ValueType is ITypeParameterSymbol ? "default" : text) + (wasNotNull ? "!" : "");
    }

    /// <summary>The default as a literal, which is valid anywhere; null when it is not constant.</summary>
    public static string? Portable(Codebase code, Site read) => read.ValueArgument?.Value.WithoutConversions() switch
    {
        null => read.FixedDefault ?? Implied(code, read),
        { ConstantValue.Value: string text } => Literal(text),
        var value when IsStringEmpty(value) => Literal(""),
        IDefaultValueOperation or { ConstantValue: { HasValue: true, Value: null } } => "null",
        _ => null,
    };

    public static bool IsStringEmpty(IOperation value) =>
        value is IFieldReferenceOperation { Field: { Name: nameof(string.Empty), ContainingType.SpecialType: SpecialType.System_String } };

    public static string Literal(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    private static string Implied(Codebase code, Site read)
    {
        if (read.Api.Store == Store.Settings)
        {
            return DeclaredForSetting(code, read) is { } declared ? Literal(declared) : "null";
        }

        // Unity answers with empty text, and code that asks a dictionary has made sure that the name is there.
        bool neverNull = read.Api.Types.StartsWith("Unity", StringComparison.Ordinal)
            || read.Syntax.Parent is MemberAccessExpressionSyntax or CastExpressionSyntax { Type: not NullableTypeSyntax }
                && read.Api.Store == Store.Dictionary;
        return neverNull ? Literal("") : "null";
    }

    private static string? DeclaredForSetting(Codebase code, Site read)
    {
        string name = read.FixedName ?? read.NameArgument?.Value.ConstantValue.Value as string ?? "";
        return code.Model(read.Syntax).LookupSymbols(read.Syntax.SpanStart, read.Call.Receiver?.Type, name)
            .SelectMany(property => property.GetAttributes())
            .Where(attribute => attribute.AttributeClass?.Name == "DefaultSettingValueAttribute")
            .Select(attribute => attribute.ConstructorArguments.FirstOrDefault().Value as string).FirstOrDefault();
    }
}
