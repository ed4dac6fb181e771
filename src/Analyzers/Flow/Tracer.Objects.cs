using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Flow;

// Catalogued calls, and the objects that they make and set up.
internal sealed partial class Tracer
{
    private const int MostLaterReads = 16;

    /// <summary>
    /// The states in which the object that an operation creates or configures is later used. A setting that is changed
    /// before any use is in none of them.
    /// </summary>
    public IEnumerable<Value> LaterStates(IOperation operation) => LaterStates(operation, MostCallerLevels);

    private IEnumerable<Value> LaterStates(IOperation operation, int levels)
    {
        IOperation subject = SubjectOf(operation);
        if (HolderOf(subject) is not { } variable || subject.Consumer() is IFieldInitializerOperation or IPropertyInitializerOperation)
        {
            return StatesAt(subject, levels);
        }

        Body body = project.BodyOf(operation);
        IReadOnlyList<Write> writes = Writes.In(body, variable);
        HashSet<IOperation> settings = [.. writes.Where(write => !Starts(write.Operation)).Select(write => write.Reference)];
        Value[] states =
        [
            .. body.References(variable)
                .Where(read => read.Syntax.SpanStart >= operation.Syntax.Span.End && !settings.Contains(read)
                    && read.Parent is not IPropertyReferenceOperation)
                .Take(MostLaterReads)
                .SelectMany(read => StatesAt(read.Parent is IInvocationOperation call && Starts(call) ? call : read, levels)),
        ];
        return states.Length > 0
            ? states
            : [Once((body, variable), () => Merge(Reach.AtExit(writes, body.Root), body.Root, () => Value.Unknown))];
    }

    private bool Starts(IOperation call) => (project.Catalog.FindActing(call)?.Acts & Act.Start) > 0;

    // The object that an operation makes, or that it gives a setting.
    private IOperation SubjectOf(IOperation operation)
    {
        if (Call.From(operation) is not { Receiver: { } receiver } call || project.Catalog.Find(call)?.ChangesReceiver != true)
        {
            return operation;
        }

        return receiver is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver }
            ? CreationOf(receiver) ?? receiver
            : receiver;
    }

    private static IObjectCreationOperation? CreationOf(IOperation implicitReceiver) =>
        implicitReceiver.Ancestors().OfType<IObjectCreationOperation>().FirstOrDefault();

    // A factory's callers may go on setting the object up.
    private IEnumerable<Value> StatesAt(IOperation read, int levels)
    {
        IReadOnlyList<Call>? callers = levels > 0 && read.Consumer() is IReturnOperation && Body.OwnerOf(read) is IMethodSymbol factory
            ? project.Callers(factory)
            : null;
        return callers is { Count: > 0 and <= MostLaterReads } && callers.All(ConfiguresResult)
            ? callers.SelectMany(call => LaterStates(call.Operation, levels - 1))
            : [Trace(read)];
    }

    private bool ConfiguresResult(Call call) =>
        HolderOf(call.Operation) is ILocalSymbol holder && Writes.In(project.BodyOf(call.Operation), holder)
            .Any(write => write.Kind == WriteKind.Configure);

    private Value CataloguedResult(Call call, Api api)
    {
        Value value = TraceCall(call);
        if (call.Name == Api.Indexer && Entries(value.Own(Slot.Data), call.Operation.Type, value.Own(Slot.Index).Text()) is { } entries)
        {
            return entries;
        }

        // A builder's methods give back the builder, with their input added.
        if (api.Outputs.Contains(Api.Receiver) && call.Receiver is { } builder)
        {
            return Value.Of(Step.Filled, call.Operation, Trace(builder), value);
        }

        return call.Operation is IObjectCreationOperation { Initializer: { } initializer } ? Initialized(value, initializer) : value;
    }

    /// <param name="call">A call that has a row.</param>
    /// <param name="receiver">The receiver's state, where it is not the one that a trace from the call would find.</param>
    private Value Catalogued(Call call, Value? receiver)
    {
        Api api = project.Catalog.Find(call)!;
        SyntaxNode site = call.Operation.Syntax;
        if (api.IsNamedConstant)
        {
            return Value.Constant(call.Name, site);
        }

        List<Input> inputs = InputsOf(call, api);
        foreach ((Slot slot, object setting) in api.Presets.Reverse().Where(preset => inputs.All(input => input.Slot != preset.Slot)))
        {
            // One call makes both a key and an IV, and only the slot tells the two apart.
            inputs.Add(new Input(
                slot, setting is Step step ? new Value(step) { Site = site, Literal = slot } : Value.Constant(setting, site)));
        }

        if (call.Receiver is not null && api.NeedsReceiver)
        {
            inputs.Insert(0, new Input(Slot.Receiver, receiver ?? Trace(call.Receiver)));
        }

        return new Value(api.Result, [.. inputs])
        {
            Api = api,
            Name = call.Name,
            Symbol = call.Member,
            Site = site,
            Type = call.Operation.Type,
        }.Settled();
    }

    private List<Input> InputsOf(Call call, Api api)
    {
        var inputs = new List<Input>();
        var taken = new HashSet<int>();
        foreach ((string parameter, Slot slot) in api.Inputs)
        {
            if (parameter != Api.Receiver)
            {
                inputs.AddRange(call.Arguments
                    .Where(argument =>
                        (parameter == Api.Any ? IsContent(argument) : argument.Answers(parameter)) && taken.Add(argument.Position))
                    .Take(MostParts)
                    .Select(argument => new Input(slot, Trace(argument.Value))));
            }
            else if (call.Receiver is { } receiver)
            {
                inputs.Add(new Input(slot, api.IsView ? Viewed(receiver) : Trace(receiver)));
            }
        }

        return inputs;
    }

    // A culture or a logged exception changes how content is handled, and adds none.
    private static bool IsContent(Argument argument) =>
        !argument.IsDefault
        && argument.Parameter?.Type.Name is not (nameof(IFormatProvider) or "CultureInfo" or nameof(Exception) or "EventId");

    // A view that is kept sees whatever is written into its buffer afterwards.
    private Value Viewed(IOperation buffer)
    {
        Value value = Trace(buffer);
        if (value.Bare.Step != Step.Zeroed || buffer.Consumer() is not { } view || HolderOf(view) is null
            || buffer.WithoutConversions().Variable() is not { } variable)
        {
            return value;
        }

        bool isFilledLater = Writes.In(project.BodyOf(buffer), variable)
            .Any(write => write.ChangesContent && write.Reference.Syntax.SpanStart > buffer.Syntax.SpanStart);
        return isFilledLater ? Value.Of(Step.Filled, buffer, value, Value.Unknown) : value;
    }

    private Value Initialized(Value created, IObjectOrCollectionInitializerOperation initializer)
    {
        if (Types.IsBuffer(created.Type))
        {
            IOperation[] items = [.. initializer.Initializers.Select(ItemOf)];
            return Literals.OfItems(initializer, items) ?? Value.Of(Step.Join, initializer, [.. items.Take(MostParts).Select(Entry)]);
        }

        return initializer.Initializers
            .SelectMany(item => item is IMemberInitializerOperation nested ? nested.Initializer.Initializers : ImmutableArray.Create(item))
            .Select(Call.From).OfType<Call>()
            .Where(setter => project.Catalog.Find(setter)?.ChangesReceiver == true)
            .Aggregate(created, (earlier, setter) => Catalogued(setter, earlier));

        static IOperation ItemOf(IOperation item) =>
            item is IInvocationOperation { Arguments.Length: 1 } add ? add.Arguments[0].Value : item;

        Value Entry(IOperation item) =>
            (item is IInvocationOperation { Instance: IInstanceReferenceOperation } ? IfCatalogued(item) : null) ?? Trace(item);
    }

    private Value InitializedObject(IOperation implicitReceiver) =>
        IfCatalogued(CreationOf(implicitReceiver)) ?? Value.Of(Step.Unknown, implicitReceiver);

    private Value? IfCatalogued(IOperation? operation) =>
        operation is not null && Call.From(operation) is { } call && project.Catalog.Find(call) is not null ? TraceCall(call) : null;
}
