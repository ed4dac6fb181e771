using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Preferences;

/// <summary>Works out every name that a site can be given, across all callers in the solution.</summary>
internal sealed class NameResolver(Codebase code)
{
    private const int MaxDepth = 48;
    private const int MaxCombinations = 4096;

    private static readonly NamePattern[] Unknown = [NamePattern.Unknown];

    private readonly Dictionary<ISymbol, NamePattern[]> _known = new(SymbolEqualityComparer.Default);
    private int _depth;

    public NamePattern[] NamesOf(Site site) => site.FixedName is { } name ? [new(name)] : Resolve(site.NameArgument?.Value);

    private static NamePattern[] Join(IEnumerable<NamePattern[]> parts) => parts.Aggregate(new[] { new NamePattern("") }, (starts, ends) =>
        [.. starts.SelectMany(start => (starts.Length * ends.Length > MaxCombinations ? Unknown : ends).Select(start.Then)).Distinct()]);

    private static bool KeepsSpelling(IConversionOperation conversion) =>
        conversion.Type?.SpecialType is SpecialType.System_String or SpecialType.System_Object or SpecialType.System_Enum;

    private static IEnumerable<IFieldSymbol> Members(ITypeSymbol @enum) => @enum.GetMembers().OfType<IFieldSymbol>();

    private NamePattern[] Union(IEnumerable<IOperation?> values) => [.. values.SelectMany(Resolve).Distinct()];

    private NamePattern[] Resolve(IOperation? operation)
    {
        if (operation is null || _depth >= MaxDepth)
        {
            return Unknown;
        }

        _depth++;
        NamePattern[] names = Evaluate(operation);
        _depth--;
        return names;
    }

    private NamePattern[] Evaluate(IOperation operation) => operation switch
    {
        { Type.TypeKind: TypeKind.Enum, ConstantValue.Value: { } number } =>
            [.. Members(operation.Type).Where(member => Equals(member.ConstantValue, number)).Select(member => new NamePattern(member.Name))
                .DefaultIfEmpty(NamePattern.Unknown)],
        { ConstantValue: { HasValue: true, Value: null or string or char } } => [new(operation.ConstantValue.Value?.ToString() ?? "")],
        IConversionOperation { OperatorMethod: null } conversion when KeepsSpelling(conversion) => Resolve(conversion.Operand),

        // A number in a name is an ID or an index, whatever values the solution happens to pass.
        { Type: { SpecialType: >= SpecialType.System_SByte and <= SpecialType.System_UInt64 } or { Name: nameof(Guid) } } =>
            [NamePattern.Number],
        { Type: { IsValueType: true, TypeKind: not TypeKind.Enum } } => Unknown,
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Add } sum => Join([Resolve(sum.LeftOperand), Resolve(sum.RightOperand)]),
        IInterpolatedStringOperation text => Join(text.Parts.Select(Resolve)),
        IInterpolatedStringTextOperation part => Resolve(part.Text),
        IInterpolationOperation { Alignment: null, FormatString: null } part => Resolve(part.Expression),
        IConditionalOperation choice => Union([choice.WhenTrue, choice.WhenFalse]),
        ICoalesceOperation choice => Union([choice.Value, choice.WhenNull]),
        ISwitchExpressionOperation choice => Union(choice.Arms.Select(arm => arm.Value)),
        IThrowOperation => [],
        IPropertyReferenceOperation { Instance: ITypeOfOperation type, Property.Name: "Name" or "FullName" } name =>
            TypeNames(type.TypeOperand, name.Property.Name, hops: 4),
        IPropertyReferenceOperation { Instance: { } table, Arguments: [var key] } => Entries(table, key.Value),
        IArrayElementReferenceOperation element => Elements(element.ArrayReference),
        IInvocationOperation call => OfCall(call),
        _ when Defaults.IsStringEmpty(operation) => [new("")],
        _ => operation.Variable() is { } variable ? OfVariable(variable, operation.Type) : Unknown,
    };

    private NamePattern[] OfVariable(ISymbol variable, ITypeSymbol? type)
    {
        // Anyone may set a member that the solution never does: a deserializer, a binding, an inspector.
        NamePattern[] names = Once(variable, () =>
            code.Declaration(variable) is ForEachStatementSyntax loop ? Elements(code.Value(loop.Expression))
            : Union(variable is IParameterSymbol ? code.ValuesOf(variable) : code.ValuesOf(variable).DefaultIfEmpty()));
        return type?.TypeKind == TypeKind.Enum && names.Contains(NamePattern.Unknown)
            ? [.. Members(type).Select(member => new NamePattern(member.Name))]
            : names;
    }

    private NamePattern[] Elements(IOperation? collection) =>
        collection is null || IsChanged(collection) ? Unknown : ElementsOfNew(code.Origin(collection));

    private NamePattern[] ElementsOfNew(IOperation creation) => creation switch
    {
        IArrayCreationOperation { Initializer: { } list } => Union(list.ElementValues),
        IArrayInitializerOperation list => Union(list.ElementValues),
        { Syntax: CollectionExpressionSyntax list } =>
            Union(list.Elements.Select(item => item is ExpressionElementSyntax one ? code.Value(one.Expression) : null)),
        IObjectCreationOperation { Arguments.IsEmpty: true, Initializer: { } list } =>
            Union(list.Initializers.Select(item => item is IInvocationOperation { Arguments: [var only] } ? only.Value : null)),
        _ => Unknown,
    };

    /// <summary>The names in a dictionary that is filled where it is created.</summary>
    private NamePattern[] Entries(IOperation table, IOperation key)
    {
        if (IsChanged(table) || code.Origin(table) is not IObjectCreationOperation { Arguments.IsEmpty: true, Initializer: { } list })
        {
            return Unknown;
        }

        return Union(list.Initializers.Select(Call.From).Select(entry => (Key: entry?.At(0)?.Value.ConstantValue, entry?.At(1)?.Value))
            .Where(entry =>
                !key.ConstantValue.HasValue || entry.Key is not { HasValue: true } known || Equals(known.Value, key.ConstantValue.Value))
            .Select(entry => entry.Value));
    }

    /// <summary>Whether anything is done with a collection but to go through it or look an item up.</summary>
    private bool IsChanged(IOperation collection) =>
        collection.Variable() is { } variable && code.UsesOf(variable).Any(use => MayChange(use.WithQualifier().Parent));

    private static bool MayChange(SyntaxNode? user) => user switch
    {
        ElementAccessExpressionSyntax item => item.IsCompoundTarget() || (item.Parent as AssignmentExpressionSyntax)?.Left == item,
        MemberAccessExpressionSyntax member => member.Name.Identifier.ValueText is not ("Length" or "Count" or "Contains" or "ContainsKey"),
        _ => user is not ForEachStatementSyntax,
    };

    private NamePattern[] OfCall(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        if (!method.DeclaringSyntaxReferences.IsEmpty)
        {
            return Once(method.OriginalDefinition, () => Union(code.ResultsOf(method.OriginalDefinition)));
        }

        return (method.ContainingType.SpecialType, method.Name, call.Arguments) switch
        {
            (_, nameof(ToString), []) when call.Instance?.Type is { IsValueType: true } or { SpecialType: SpecialType.System_String } =>
                Resolve(call.Instance),

            // Patterns are compared without regard to case.
            (SpecialType.System_String, "ToLower" or "ToUpper" or "ToLowerInvariant" or "ToUpperInvariant", _) => Resolve(call.Instance),
            (SpecialType.System_String, nameof(string.Concat), _) => Join(call.Arguments.Select(argument => Resolve(argument.Value))),
            (SpecialType.System_String, nameof(string.Format), [{ Value.ConstantValue.Value: string format }, ..])
                when format.Contains("{") =>
                [new(format.Substring(0, format.IndexOf('{')), format.Substring(format.LastIndexOf('}') + 1))],
            _ => Unknown,
        };
    }

    private NamePattern[] TypeNames(ITypeSymbol? type, string property, int hops) => type switch
    {
        ITypeParameterSymbol { DeclaringMethod: { } method } parameter when hops > 0 && !code.HasUnseenCallers(method) =>
            [.. code.CallsTo(method)
                .SelectMany(call =>
                    TypeNames((call?.Member as IMethodSymbol)?.TypeArguments.ElementAtOrDefault(parameter.Ordinal), property, hops - 1))],
        INamedTypeSymbol named when property == "Name" => [new(named.MetadataName)],
        INamedTypeSymbol { IsGenericType: false, ContainingType: null } named =>
            [new(named.ContainingNamespace.IsGlobalNamespace ? named.Name : $"{named.ContainingNamespace.ToDisplayString()}.{named.Name}")],
        _ => Unknown,
    };

    /// <summary>A symbol that depends on itself is unknown.</summary>
    private NamePattern[] Once(ISymbol symbol, Func<NamePattern[]> resolve)
    {
        if (!_known.TryGetValue(symbol, out NamePattern[]? names))
        {
            _known[symbol] = Unknown;
            _known[symbol] = names = resolve();
        }

        return names;
    }
}
