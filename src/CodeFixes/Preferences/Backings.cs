using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Index;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Preferences;

/// <summary>
/// Works out which objects can be behind a preference interface. Nearly always that is the platform's store, but an
/// in-memory class of the app's own holds other values under the same names, and has no bearing on it.
/// </summary>
internal sealed class Backings(Codebase code)
{
    private const string Platform = "";
    private const int MaxVariables = 2000;

    /// <summary>Whether two answers of <see cref="Of"/> can be one store.</summary>
    public static bool Overlap(ISet<string>? first, ISet<string>? second) => first is null || second is null || first.Overlaps(second);

    /// <summary>The platform's store and the in-memory classes that a call can reach; null when it may be any.</summary>
    public ISet<string>? Of(Call call)
    {
        var found = new HashSet<string>();
        var seen = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        var pending = new Stack<IOperation?>(call.Receiver is { } receiver ? [receiver] : []);
        while (pending.Count > 0)
        {
            IOperation? value = pending.Pop()?.WithoutConversions();
            if (value is null || seen.Count > MaxVariables || Sources(value, found, seen) is not { } sources)
            {
                return null;
            }

            sources.ToList().ForEach(pending.Push);
        }

        return found.Count > 0 ? found : [Platform];
    }

    /// <summary>
    /// A class whose whole state is collections of its own, and that calls nothing which could reach a disk or another store.
    /// </summary>
    public bool IsInMemory(INamedTypeSymbol type) => code.Cached((nameof(IsInMemory), type), () =>
        type is { BaseType.SpecialType: SpecialType.System_Object, DeclaringSyntaxReferences.Length: 1 }
        && type.InstanceConstructors.All(constructor => constructor.Parameters.IsEmpty)
        && type.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsConst).ToList() is { Count: > 0 } fields
        && fields.TrueForAll(field => !field.IsStatic && IsPlain(field.Type))
        && code.Declaration(type)?.DescendantNodes().OfType<InvocationExpressionSyntax>().Select(call => code.Symbol(call)?.ContainingType)
            .All(owner => owner is null || IsPlain(owner) || owner.ToDisplayString() == type.ToDisplayString()) == true);

    private static bool IsPlain(ITypeSymbol type) =>
        type.ContainingNamespace?.ToDisplayString() is "System" or "System.Linq" or "System.Collections.Generic"
            or "System.Collections.Concurrent";

    private IEnumerable<IOperation?>? Sources(IOperation value, HashSet<string> found, HashSet<ISymbol> seen)
    {
        if (value.Type is INamedTypeSymbol { TypeKind: TypeKind.Class } concrete)
        {
            // What a test passes says nothing of what the app is given.
            bool isTest = TestFiles.HasTests(value.Syntax.SyntaxTree) || RuntimeCheck.IsSet(code, value.Syntax.SyntaxTree, "IsTestProject");
            found.Add(concrete.ToDisplayString());
            return IsInMemory(concrete) && !isTest && !IsNamedToAContainer(concrete) ? [] : null;
        }

        ISymbol? symbol = value.Variable() ?? (value as IInvocationOperation)?.TargetMethod.OriginalDefinition;
        return value switch
        {
            { ConstantValue.HasValue: true } or IThrowOperation => [],
            ICoalesceOperation choice => [choice.Value, choice.WhenNull],
            IConditionalOperation choice => [choice.WhenTrue, choice.WhenFalse],
            IConditionalAccessInstanceOperation =>
                [value.Ancestors().OfType<IConditionalAccessOperation>()
                    .FirstOrDefault(access => access.WhenNotNull.Descendants().Contains(value))?.Operation],
            _ => symbol is null ? null : seen.Add(symbol) ? SourcesOf(symbol, found) : [],
        };
    }

    private IEnumerable<IOperation?>? SourcesOf(ISymbol symbol, HashSet<string> found)
    {
        if (symbol is IPropertySymbol { IsStatic: true, DeclaringSyntaxReferences.IsEmpty: true }
            || (symbol is IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } constructor }
                && code.HasUnseenCallers(constructor)))
        {
            found.Add(Platform);
            return [];
        }

        // Besides the callers that can be seen, a container or another assembly may hand over the real store.
        if (code.Declaration(symbol) is { } declaration && symbol.ContainingType is { } owner
            && (IsNamedToAContainer(owner) || (owner.IsExported() && RuntimeCheck.IsLibrary(code, declaration.SyntaxTree))))
        {
            found.Add(Platform);
        }

        return symbol is IMethodSymbol ? code.ResultsOf(symbol) : code.ValuesOf(symbol);
    }

    private bool IsNamedToAContainer(INamedTypeSymbol type) => code.Cached((nameof(IsNamedToAContainer), type), () =>
        code.References.To(type).Any(name => (name.Parent as QualifiedNameSyntax ?? name).Parent is TypeOfExpressionSyntax
            or TypeArgumentListSyntax { Parent.Parent: InvocationExpressionSyntax or MemberAccessExpressionSyntax }));
}
