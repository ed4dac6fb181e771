using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Flow;

/// <summary>Finds the mentions of a variable that change it.</summary>
internal sealed class WriteFinder(Project project)
{
    private const int MostHelpers = 6;

    private static readonly string[] ReadingVerbs =
        ["Write", "Send", "Clear", "Zero", "Equals", "SequenceEqual", "FixedTimeEquals", "ThrowIf", "KeepAlive", "Reverse"];

    private readonly Dictionary<Body, Dictionary<ISymbol, Write[]>> _writes = [];

    /// <summary>The writes to a variable in one member, in the order in which they take effect.</summary>
    public IReadOnlyList<Write> In(Body body, ISymbol variable)
    {
        if (!_writes.TryGetValue(body, out Dictionary<ISymbol, Write[]> known))
        {
            _writes[body] = known = new(SymbolEqualityComparer.Default);
        }

        if (!known.TryGetValue(variable, out Write[] writes))
        {
            // Chained assignments end together, and the outermost runs last.
            known[variable] = writes =
            [
                .. Candidates(body, variable).Where(write => HasEffect(write, []))
                    .OrderBy(write => write.Position).ThenByDescending(write => write.Operation.Syntax.SpanStart),
            ];
        }

        return writes;
    }

    private IEnumerable<Write> Candidates(Body body, ISymbol variable) => body.References(variable).SelectMany(WritesAt);

    private bool HasEffect(Write write, List<IParameterSymbol> visited)
    {
        if (write is not { Kind: WriteKind.Helper, Parameter: { RefKind: RefKind.None, ContainingSymbol: IMethodSymbol helper } parameter })
        {
            return true;
        }

        if (visited.Contains(parameter, SymbolEqualityComparer.Default))
        {
            return false;
        }

        visited.Add(parameter);
        return visited.Count > MostHelpers || (project.BodyOf(helper) is { } body
            && Candidates(body, parameter).Any(inner => inner.Kind != WriteKind.Assign && HasEffect(inner, visited)));
    }

    private IEnumerable<Write> WritesAt(IOperation reference) => DirectWritesAt(reference)
        .Select(write => IsFilledUnderOtherName(write) ? new Write(WriteKind.Fill, write.Operation, reference) : write);

    // As in Span<byte> counter = nonce.AsSpan(4); counter[0]++.
    private bool IsFilledUnderOtherName(Write write) => write.Kind == WriteKind.Escape && write.Operation switch
    {
        IVariableInitializerOperation { Parent: IVariableDeclaratorOperation { Symbol.Type.Name: "Span" or "Memory" } alias } =>
            project.BodyOf(alias).References(alias.Symbol).SelectMany(DirectWritesAt).Any(IsFill),
        IReturnOperation exit when write.Reference is IFieldReferenceOperation && Body.OwnerOf(exit) is IMethodSymbol getter =>
            (project.Callers(getter) ?? []).SelectMany(call => WritesAt(call.Operation)).Any(IsFill),
        _ => false,
    };

    private static bool IsFill(Write write) => write.Kind == WriteKind.Fill;

    private IEnumerable<Write> DirectWritesAt(IOperation reference)
    {
        if (Assignment(reference) is { } assignment)
        {
            yield return assignment;
            yield break;
        }

        if (reference.Type is null || Types.IsImmutable(reference.Type))
        {
            if (reference.Parent is IArgumentOperation { Parameter.RefKind: RefKind.Out or RefKind.Ref } or IDeclarationExpressionOperation)
            {
                yield return ByCall(reference, reference, out _) ?? new Write(WriteKind.Assign, reference, reference);
            }

            yield break;
        }

        // A span over a buffer is that buffer, so follow views outward to see what is done with them.
        for (IOperation? view = reference; view is not null;)
        {
            Write? write = ByElement(reference, view, out IOperation? wider) ?? (wider is null ? ByCall(reference, view, out wider) : null);
            if (write is not null)
            {
                yield return write;
            }

            view = wider;
        }
    }

    private static Write? Assignment(IOperation reference)
    {
        IOperation target = reference.Parent is IDeclarationExpressionOperation declaration ? declaration : reference;
        return (reference, target.Parent) switch
        {
            (IVariableDeclaratorOperation, IForEachLoopOperation loop) => Assigns(reference, loop),
            (IVariableDeclaratorOperation declarator, _) =>
                declarator.GetVariableInitializer() is { } start ? Assigns(reference, start.Value) : null,
            (IPatternOperation, _) => Assigns(reference, Matched(reference)),
            (_, IAssignmentOperation other) when other.Target != target => null,
            (_, ISimpleAssignmentOperation simple) => Assigns(simple, simple.Value),
            (IMemberReferenceOperation, ICoalesceAssignmentOperation lazy) => Assigns(lazy, lazy.Value),
            (_, IAssignmentOperation or IIncrementOrDecrementOperation) => Assigns(target.Parent, target.Parent),
            (_, ITupleOperation tuple) => Deconstruction(reference, tuple, tuple.Elements.IndexOf(target)),
            _ => null,
        };

        Write Assigns(IOperation operation, IOperation? source) => new(WriteKind.Assign, operation, reference, source);
    }

    private static IOperation? Matched(IOperation pattern) => pattern.Parent switch
    {
        IIsPatternOperation test => test.Value,
        { Parent: ISwitchExpressionOperation choice } => choice.Value,
        { Parent.Parent: ISwitchOperation choice } => choice.Value,
        _ => null,
    };

    private static Write? Deconstruction(IOperation reference, ITupleOperation tuple, int index)
    {
        IOperation target = tuple.Parent is IDeclarationExpressionOperation declaration ? declaration : tuple;
        return target.Parent is IDeconstructionAssignmentOperation assignment && assignment.Target == target
            ? new Write(WriteKind.Assign, assignment, reference, assignment) { Element = index }
            : null;
    }

    private static Write? ByElement(IOperation reference, IOperation view, out IOperation? wider)
    {
        IOperation? parent = view.Parent;
        bool isElement = parent is IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation
            or IPropertyReferenceOperation { Property.IsIndexer: true }
            && parent.ChildOperations.First() == view;
        if (isElement && parent is IArrayElementReferenceOperation { Indices.Length: 1 } part && part.Indices[0].Type?.Name == "Range")
        {
            // A range of an array is a copy, unlike one of a span.
            wider = null;
            return null;
        }

        bool isSlice = isElement && Types.IsBuffer(parent!.Type) && parent.Parent is not IAssignmentOperation;
        wider = isSlice || parent is IConversionOperation or IDeclarationExpressionOperation or IAddressOfOperation ? parent : null;
        if (wider is not null || parent is null || !Types.IsBuffer(reference.Type))
        {
            return null;
        }

        if (!isElement)
        {
            bool isShared = reference is IParameterReferenceOperation
                || (reference is IFieldReferenceOperation && view.Type?.Name is "Span" or "Memory");
            return IsKeptBy(parent, isSharedView: isShared && view != reference) ? new Write(WriteKind.Escape, parent, reference) : null;
        }

        return parent.Parent switch
        {
            IAssignmentOperation assignment when assignment.Target == parent =>
                new Write(WriteKind.Fill, assignment, reference, assignment),
            IIncrementOrDecrementOperation step => new Write(WriteKind.Fill, step, reference, step),
            IAddressOfOperation or IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } =>
                new Write(WriteKind.Fill, parent, reference),
            _ => null,
        };
    }

    // Whether a buffer gets a second name, under which it may be filled. A collection expression copies it instead.
    private static bool IsKeptBy(IOperation consumer, bool isSharedView) =>
        consumer.Syntax is not CollectionExpressionSyntax && consumer switch
        {
            IVariableInitializerOperation or IArrayInitializerOperation or ITupleOperation => true,
            { Kind: OperationKind.None, Parent: IVariableInitializerOperation } => true,
            ISimpleAssignmentOperation { Target: ILocalReferenceOperation or IFieldReferenceOperation } => true,
            IReturnOperation => isSharedView,
            _ => false,
        };

    private static Call? CallAround(IOperation view)
    {
        IOperation? consumer = view.Ancestors()
            .FirstOrDefault(parent => parent is not (IArgumentOperation or IDeclarationExpressionOperation));
        if (consumer?.Parent is IAssignmentOperation assignment && assignment.Target == consumer)
        {
            consumer = assignment;
        }

        return consumer is null ? null : Call.From(consumer);
    }

    private static bool IsOutput(Api api, Argument? argument, IOperation reference)
    {
        if (argument is not { } given)
        {
            return api.Outputs.Contains(Api.Receiver);
        }

        // With a reference missing, parameters have no names, so a buffer that is no input is taken to be the output.
        return api.Outputs.Any(given.Answers) || (given.Parameter is null && Types.IsBuffer(reference.Type)
            && api.Outputs.Any(output => output != Api.Receiver) && !api.Inputs.Any(input => given.Answers(input.Parameter)));
    }

    private Write? ByCall(IOperation reference, IOperation view, out IOperation? wider)
    {
        wider = null;
        if (CallAround(view) is not { } call)
        {
            return null;
        }

        Argument? argument = call.Arguments.Where(given => given.Value == view || given.Value == view.Parent).Cast<Argument?>()
            .FirstOrDefault();
        if (project.Catalog.Find(call) is not { } api)
        {
            // A helper that takes a buffer and gives a span gives a part of that buffer.
            wider = call.Operation.Type?.Name is "Span" or "Memory" or "ArraySegment" && call.Access == Access.Method
                ? call.Operation
                : null;
            return ByUncatalogued(reference, call, argument);
        }

        IOperation operation = call.Operation;
        wider = api.IsView && (argument is null || call.Access == Access.New) ? operation : null;
        return argument?.Parameter?.RefKind switch
        {
            RefKind.Ref when IsOutput(api, argument, reference) =>
                new Write(WriteKind.Assign, operation, reference, operation) { Call = call },
            _ when IsOutput(api, argument, reference) => new Write(WriteKind.Fill, operation, reference, operation) { Call = call },
            RefKind.Out => new Write(WriteKind.Assign, operation, reference),
            _ when argument is null && api.ChangesReceiver =>
                new Write(WriteKind.Configure, operation, reference, operation) { Call = call },
            _ => null,
        };
    }

    private Write? ByUncatalogued(IOperation reference, Call call, Argument? argument)
    {
        IMethodSymbol? target = call.Target;
        int? ordinal = argument?.Parameter?.Ordinal ?? (argument is null && target?.IsExtensionMethod == true ? 0 : null);
        IParameterSymbol? parameter = ordinal < target?.Parameters.Length ? target!.Parameters[ordinal!.Value] : null;
        bool isByReference = parameter?.RefKind is RefKind.Out or RefKind.Ref;
        if (argument is null && parameter is null)
        {
            return call.Operation is IInvalidOperation && call.Access == Access.Method && Types.IsBuffer(reference.Type)
                ? new Write(WriteKind.Escape, call.Operation, reference)
                : null;
        }

        bool isChangeable = Types.IsBuffer(reference.Type) || !project.Catalog.IsInProject(reference.Type);
        if (parameter is not null && (isByReference || isChangeable) && project.RootOf(target!) is not null)
        {
            return new Write(WriteKind.Helper, call.Operation, reference) { Call = call, Parameter = parameter };
        }

        if (isByReference)
        {
            return new Write(WriteKind.Assign, call.Operation, reference);
        }

        bool onlyReads = (parameter is not null && !Types.IsBuffer(parameter.Type))
            || (!Types.IsStream(reference.Type) && ReadingVerbs.Any(verb => call.Name.StartsWith(verb, StringComparison.Ordinal)));
        return onlyReads || !Types.IsBuffer(reference.Type) ? null : new Write(WriteKind.Escape, call.Operation, reference);
    }
}
