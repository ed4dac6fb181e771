using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Sealwright.Analyzers.Catalog;

/// <summary>An argument, with the position that it has after an extension method's receiver is set aside.</summary>
internal readonly record struct Argument(IOperation Value, IParameterSymbol? Parameter, int Position, bool IsDefault = false)
{
    public bool Answers(string parameter) =>
        char.IsDigit(parameter[0]) ? parameter[0] - '0' == Position : parameter == Parameter?.Name;
}

/// <summary>A method call, a creation, or a read or write of a member, in one shape, whether or not it compiles.</summary>
internal sealed record Call(
    IOperation Operation, Access Access, string Name, ISymbol? Member, IOperation? Receiver, IReadOnlyList<Argument> Arguments)
{
    /// <summary>The method or accessor that runs, as it is declared.</summary>
    public IMethodSymbol? Target => Member switch
    {
        IMethodSymbol method => Declared(method),
        IPropertySymbol property => (Access == Access.Set ? property.SetMethod : property.GetMethod)?.OriginalDefinition,
        _ => null,
    };

    /// <summary>The name that the catalogue files an operation under. It allocates nothing, since every call is asked.</summary>
    public static string? NameOf(IOperation operation, out Access access)
    {
        switch (operation)
        {
            case IInvocationOperation { TargetMethod: var method }:
                access = method.MethodKind == MethodKind.Constructor ? Access.New : Access.Method;
                return access == Access.New
                    ? method.ContainingType.Name
                    : (method.IsExtern ? method.GetDllImportData()?.EntryPointName : null) ?? method.Name;
            case IObjectCreationOperation:
                access = Access.New;
                return operation.Type?.Name;
            case ISimpleAssignmentOperation
                or ICompoundAssignmentOperation { OperatorKind: BinaryOperatorKind.Add or BinaryOperatorKind.Or }:
                access = Access.Set;
                return MemberName(((IAssignmentOperation)operation).Target);
            case IEventAssignmentOperation { Adds: true } subscription:
                access = Access.Set;
                return MemberName(subscription.EventReference);
            case IInvalidOperation { Syntax: InvocationExpressionSyntax invocation }:
                access = Access.Method;
                return invocation.Expression.LastName();
            case IInvalidOperation { Syntax: BaseObjectCreationExpressionSyntax }:
                access = Access.New;
                return operation.Type?.Name;
            default:
                access = Access.Get;
                return MemberName(operation);
        }
    }

    /// <summary>The method or property that an operation calls or sets, without the cost of a whole <see cref="Call"/>.</summary>
    public static ISymbol? TargetOf(IOperation operation) => operation switch
    {
        IInvocationOperation call => call.TargetMethod,
        IObjectCreationOperation creation => creation.Constructor,
        IAssignmentOperation { Target: IPropertyReferenceOperation property } => property.Property,
        _ => null,
    };

    public static Call? From(IOperation operation)
    {
        if (NameOf(operation, out Access access) is not { } name)
        {
            return null;
        }

        return operation switch
        {
            IInvocationOperation call => Bound(call, access, name, call.TargetMethod, call.Instance, call.Arguments),
            IObjectCreationOperation creation => Bound(creation, access, name, creation.Constructor, null, creation.Arguments),
            IAssignmentOperation assignment => Write(assignment, assignment.Target, assignment.Value),
            IEventAssignmentOperation subscription => Write(subscription, subscription.EventReference, subscription.HandlerValue),
            IPropertyReferenceOperation read => Bound(read, access, name, read.Property, read.Instance, read.Arguments),
            IMemberReferenceOperation read => new Call(read, access, name, read.Member, read.Instance, []),
            _ => Unbound(operation, access, name),
        };
    }

    public static IMethodSymbol Declared(IMethodSymbol method)
    {
        IMethodSymbol definition = (method.ReducedFrom ?? method).OriginalDefinition;
        return definition.PartialImplementationPart ?? definition;
    }

    /// <summary>The expression that a parameter of <see cref="Target"/> receives.</summary>
    public Argument? For(IParameterSymbol parameter)
    {
        bool isExtended = parameter.ContainingSymbol is IMethodSymbol { IsExtensionMethod: true };
        int position = parameter.Ordinal - (isExtended ? 1 : 0);

        // The receiver of an extension block is a parameter of the block, not of the method.
        if (position < 0 || parameter.ContainingSymbol is ITypeSymbol)
        {
            return Receiver is null ? null : new Argument(Receiver, parameter, -1);
        }

        return Arguments.Where(argument => argument.Position == position).Select(argument => (Argument?)argument).FirstOrDefault();
    }

    private static string? MemberName(IOperation operation) => operation switch
    {
        IMemberReferenceOperation reference => reference.Member.Name,
        IInvalidOperation { Syntax: ElementAccessExpressionSyntax } => Api.Indexer,
        { Kind: OperationKind.Invalid or OperationKind.None, Syntax: MemberAccessExpressionSyntax or IdentifierNameSyntax } =>
            operation.Syntax.LastName(),
        _ => null,
    };

    private static Call Bound(
        IOperation operation, Access access, string name, ISymbol? member, IOperation? receiver,
        ImmutableArray<IArgumentOperation> arguments)
    {
        int shift = member is IMethodSymbol { IsExtensionMethod: true } && receiver is null ? 1 : 0;
        var list = new List<Argument>(arguments.Length);
        foreach (IArgumentOperation argument in arguments)
        {
            int position = (argument.Parameter?.Ordinal ?? list.Count) - shift;
            if (position < 0)
            {
                receiver = argument.Value;
            }
            else
            {
                list.Add(new Argument(argument.Value, argument.Parameter, position, argument.ArgumentKind == ArgumentKind.DefaultValue));
            }
        }

        return new Call(operation, access, name, member, receiver, list);
    }

    private static Call? Write(IOperation assignment, IOperation target, IOperation value)
    {
        if (From(target) is not { } read)
        {
            return null;
        }

        IParameterSymbol? parameter = (read.Member as IPropertySymbol)?.SetMethod?.Parameters.LastOrDefault();
        Argument[] arguments = [.. read.Arguments, new Argument(value, parameter, read.Arguments.Count)];
        return read with { Operation = assignment, Access = Access.Set, Arguments = arguments };
    }

    // One unresolved argument makes the whole call unbound, though its method is often plain to see.
    private static Call Unbound(IOperation operation, Access access, string name)
    {
        (ExpressionSyntax? callee, BaseArgumentListSyntax? list) = operation.Syntax switch
        {
            InvocationExpressionSyntax invocation =>
                ((ExpressionSyntax?)invocation.Expression, (BaseArgumentListSyntax?)invocation.ArgumentList),
            BaseObjectCreationExpressionSyntax creation => (null, creation.ArgumentList),
            ElementAccessExpressionSyntax element => (element, element.ArgumentList),
            var other => (other as ExpressionSyntax, null),
        };
        SeparatedSyntaxList<ArgumentSyntax> written = list?.Arguments ?? default;
        IMethodSymbol? method = list is null ? null : Candidate(operation, written.Count);

        var arguments = new List<Argument>();
        foreach (IOperation child in operation.ChildOperations)
        {
            int index = list is not null && list.Span.Contains(child.Syntax.Span) ? arguments.Count : written.Count;
            if (index < written.Count)
            {
                string? label = written[index].NameColon?.Name.Identifier.ValueText;
                IParameterSymbol? parameter = method?.Parameters.FirstOrDefault(p => label is null ? p.Ordinal == index : p.Name == label);
                arguments.Add(new Argument(child, parameter, parameter?.Ordinal ?? index));
            }
        }

        ExpressionSyntax? receiver = (callee as MemberAccessExpressionSyntax)?.Expression
            ?? (callee as ElementAccessExpressionSyntax)?.Expression;
        return new Call(
            operation, access, name, method, receiver is null ? null : Find(operation, receiver.WithoutParentheses()), arguments);
    }

    private static IMethodSymbol? Candidate(IOperation operation, int argumentCount)
    {
        SymbolInfo info = operation.SemanticModel?.GetSymbolInfo(operation.Syntax) ?? default;
        return info.Symbol as IMethodSymbol ?? info.CandidateSymbols.OfType<IMethodSymbol>()
            .OrderBy(candidate => Math.Abs(candidate.Parameters.Length - argumentCount))
            .ThenBy(candidate => candidate.Parameters.FirstOrDefault()?.Type.Name == nameof(IFormatProvider))
            .FirstOrDefault();
    }

    // The compiler lists an unbound indexer's receiver after its arguments.
    private static IOperation? Find(IOperation operation, SyntaxNode syntax)
    {
        IOperation? child = operation;
        do
        {
            child = child.ChildOperations.FirstOrDefault(part => part.Syntax.Span.Contains(syntax.Span));
        }
        while (child is not null && child.Syntax != syntax);

        return child?.Syntax.IsKind(SyntaxKind.PredefinedType) == true ? null : child;
    }
}
