using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Flow;

// Locals and parameters, in statement order.
internal sealed partial class Tracer
{
    /// <summary>A builder that is mentioned more often than this holds a whole document, and no address or password.</summary>
    private const int MostNearMentions = 24;

    private Value Variable(IOperation read)
    {
        ISymbol variable = read.Variable()!;
        Value value = Read(read, variable, () => variable is IParameterSymbol parameter ? Received(parameter, read) : Value.Unknown);
        if (value.Bare.Step == Step.Choice)
        {
            value = WithoutRefused(value, read, variable);
        }

        bool isNamed = value.Step == Step.Parameter && variable.IsSameSymbol(value.Symbol);
        return isNamed ? value : value.Named(variable.Name, variable, read);
    }

    // A sentinel that the code throws on before it gets here is no path to here.
    private Value WithoutRefused(Value choice, IOperation read, ISymbol variable)
    {
        object?[] refused =
        [
            .. project.BodyOf(read).References(variable).Take(MostLaterReads)
                .Where(mention => mention.Syntax.SpanStart < read.Syntax.SpanStart)
                .Select(Guards.RefusedConstant).OfType<string>(),
        ];
        return refused.Length == 0 ? choice : Value.Choice(choice.Bare.Data.Where(path => !refused.Contains(path.Bare.Literal)));
    }

    private Value Received(IParameterSymbol parameter, IOperation read) => (parameter.ContainingSymbol as IMethodSymbol)?.MethodKind switch
    {
        MethodKind.AnonymousFunction => SuppliedToLambda(parameter, read) ?? Parameter(parameter),

        // A primary constructor's parameter that a method uses is a field in all but name.
        MethodKind.Constructor when !project.BodyOf(read).RunsOnce => MemberValue(parameter),
        _ => Parameter(parameter),
    };

    private Value? SuppliedToLambda(IParameterSymbol parameter, IOperation read)
    {
        IOperation? lambda = read.Ancestors().OfType<IAnonymousFunctionOperation>()
            .FirstOrDefault(function => function.Symbol.IsSameSymbol(parameter.ContainingSymbol));
        return (lambda is null ? null : RowOfConsumer(lambda)) switch
        {
            { CallbackArgument: { } step } => Value.Of(step, read),
            { Result: Step.Compute } when parameter.Ordinal == 0 && Call.From(lambda!.Consumer()!)?.Receiver is { } items =>
                Entries(Trace(items), parameter.Type),
            _ => null,
        };
    }

    private Value Parameter(IParameterSymbol parameter) => Once((parameter, Step.Parameter), () =>
    {
        SyntaxNode? site = project.Declarations(parameter).FirstOrDefault();

        // Every call of a private method is in sight, so its default counts only where a call takes it.
        Input[] fallback = parameter is { HasExplicitDefaultValue: true, ContainingSymbol.DeclaredAccessibility: not Accessibility.Private }
            ? [new Input(Slot.Data, Literals.Of(parameter.ExplicitDefaultValue, parameter.Type, site))]
            : [];
        ISymbol? setProperty = parameter.IsImplicitlyDeclared ? (parameter.ContainingSymbol as IMethodSymbol)?.AssociatedSymbol : null;
        return new Value(Step.Parameter, fallback)
        {
            Symbol = parameter,
            Name = (setProperty ?? parameter).Name,
            Type = parameter.Type,
            Site = site,
        };
    });

    private Value Read(IOperation read, ISymbol variable, Func<Value> onEntry)
    {
        Body body = project.BodyOf(read);
        if (staysNear && body.References(variable).Count > MostNearMentions && Types.IsBuffer(read.Type))
        {
            return Value.Unknown;
        }

        IReadOnlyList<Write> writes = Writes.In(body, variable);

        // A member that is set on first use holds, on every later call, what it was given then.
        if (variable is IFieldSymbol or IPropertySymbol && writes.Count <= Reach.MostWrites)
        {
            writes = [.. writes.Where(write => write.Operation is not ICoalesceAssignmentOperation)];
        }

        return writes.Count == 0 ? onEntry() : Merge(Reach.Of(writes, read), read, onEntry);
    }

    private Value Merge(Reach reach, IOperation read, Func<Value> onEntry)
    {
        if (reach.IsOverBudget)
        {
            return Value.Unknown;
        }

        List<Value> paths = AreTurnsOfOneLoop(reach.Before, read)
            ? [reach.Before.Skip(1).Aggregate(Written(reach.Before[0], read), AlsoFilled)]
            : [.. reach.Before.Select(write => Written(write, read))];
        if (!reach.IsComplete && read.Variable() is not ILocalSymbol)
        {
            paths.Add(onEntry());
        }

        foreach (Write write in reach.Carried.Where(write => !write.ChangesContent))
        {
            paths.Add(write.Replaces && Types.IsNumber(read.Type) && write.Operation.EnclosingLoop() is { } loop
                ? new Value(Step.Counter) { Site = loop.Syntax }
                : Written(write, read));
        }

        // What a later statement writes into the buffer is there on every turn but the first.
        return reach.Carried.Where(write => write.ChangesContent).Aggregate(Value.Choice(paths), (buffer, write) => Apply(write, buffer));

        Value AlsoFilled(Value buffer, Write write) => AfterLoops(Apply(write, buffer), write.Operation, read);
    }

    // Each turn may take another branch, so the buffer ends up with what all of them write, and not with one or the other.
    private static bool AreTurnsOfOneLoop(List<Write> writes, IOperation read) =>
        writes.Count > 1 && writes[0].Operation.EnclosingLoop() is { } loop && !loop.Syntax.Holds(read.Syntax)
        && writes.TrueForAll(write => write.Kind == WriteKind.Fill && write.Operation.EnclosingLoop() == loop);

    private Value Written(Write write, IOperation read)
    {
        bool needsEarlier = write.Kind != WriteKind.Assign && write.Parameter?.RefKind != RefKind.Out;
        Value value = Once(write, () => Apply(write, needsEarlier ? Trace(write.Reference) : Value.Unknown));
        return write.ChangesContent || Types.IsText(read.Type) ? AfterLoops(value, write.Operation, read) : value;
    }

    // A loop's counter varies while the loop runs. What the loop leaves behind is the same every time.
    private static Value AfterLoops(Value value, IOperation write, IOperation read) => value.Replace(leaf =>
        leaf is { Step: Step.Counter, Site: { } loop } && loop.Holds(write.Syntax) && !loop.Holds(read.Syntax) ? Value.Cycle : null);

    /// <summary>What a variable holds after a write, given what it held before.</summary>
    private Value Apply(Write write, Value earlier) => write switch
    {
        { Element: { } index, Source: IDeconstructionAssignmentOperation assignment } => Item(Trace(assignment.Value), index),
        { Kind: WriteKind.Assign } => SourceOf(write),
        { Kind: WriteKind.Configure, Call: { } setter } => Configured(setter, earlier),
        { Kind: WriteKind.Helper, Call: { Target: { } helper } call, Parameter: { } changed } => AtExit(changed).Replace(leaf =>
            changed.IsSameSymbol(leaf.Symbol) ? earlier : IsParameterOf(leaf, helper) ? Passed(leaf, call).PassedFor(leaf) : null),
        { Kind: WriteKind.Escape } when !Types.IsStream(write.Reference.Type) && !earlier.Paths().Any(Origins.IsUnwritten) => earlier,
        _ => Value.Of(Step.Filled, write.Reference, earlier, SourceOf(write)),
    };

    // In aes.Key = aes.IV = bytes, the inner setting is made after the outer one has read its object.
    private Value Configured(Call setter, Value earlier)
    {
        if (setter.Operation is ISimpleAssignmentOperation { Value: ISimpleAssignmentOperation chained } && Call.From(chained) is { } inner
            && inner.Receiver?.Variable() is { } holder && holder.IsSameSymbol(setter.Receiver?.Variable())
            && project.Catalog.Find(inner) is not null)
        {
            earlier = Catalogued(inner, earlier);
        }

        return Catalogued(setter, earlier);
    }

    private Value SourceOf(Write write) => write switch
    {
        { Source: null } => write.Kind == WriteKind.Assign ? Value.Of(Step.Unknown, write.Reference) : Value.Unknown,
        { Call: { } call } => Catalogued(call, receiver: null),
        { Source: var source } => Trace(source),
    };

    private static Value Item(Value tuple, int index) => Value.Choice(tuple.Paths().Select(path =>
        path is { Step: Step.Join, Type.IsTupleType: true } ? path.Data.ElementAtOrDefault(index) ?? Value.Unknown : Value.Unknown));

    /// <summary>What a helper leaves in one of its parameters.</summary>
    private Value AtExit(IParameterSymbol parameter) => Once((parameter, WriteKind.Helper), () =>
    {
        if (parameter.ContainingSymbol is not IMethodSymbol helper || project.BodyOf(helper) is not { } body)
        {
            return Value.Unknown;
        }

        IOperation end = project.OperationAt(project.Declarations(helper).FirstOrDefault()) ?? body.Root;
        Write[] writes =
            [.. Writes.In(body, parameter).Where(write => parameter.RefKind != RefKind.None || write.Kind != WriteKind.Assign)];
        Value value = Merge(Reach.AtExit(writes, end), end, () => parameter.RefKind == RefKind.Out ? Value.Cycle : Parameter(parameter));
        return value.Replace(leaf => leaf is { Step: Step.Counter, Site: not null } ? Value.Cycle : null);
    });
}
