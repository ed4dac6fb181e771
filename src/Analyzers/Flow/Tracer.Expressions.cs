using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Flow;

// The language's own operators and literals.
internal sealed partial class Tracer
{
    private Value Expression(IOperation operation) => operation switch
    {
        // A member of an anonymous object is constant too, but has a name to keep.
        { ConstantValue.HasValue: true } and not ISimpleAssignmentOperation => Literals.Of(operation, project),
        IUtf8StringOperation text => Literals.Utf8(text),
        ILocalReferenceOperation or IParameterReferenceOperation => Variable(operation),

        IConversionOperation conversion => Trace(conversion.Operand),
        IDelegateCreationOperation creation => Trace(creation.Target),
        IAwaitOperation wait => Trace(wait.Operation),
        IAddressOfOperation address => Trace(address.Reference),
        IConditionalAccessOperation access => Trace(access.WhenNotNull),
        IConditionalAccessInstanceOperation => ConditionalReceiver(operation),
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver } => InitializedObject(operation),

        IConditionalOperation branch => Branches(branch),
        ICoalesceOperation fallback => Paths([fallback.Value, fallback.WhenNull]),
        ICoalesceAssignmentOperation { Target: IMemberReferenceOperation member } => Trace(member),
        ICoalesceAssignmentOperation fallback => Paths([fallback.Target, fallback.Value]),
        ISwitchExpressionOperation { Arms.Length: <= MostParts } choice => Paths(choice.Arms.Select(arm => arm.Value)),

        IBinaryOperation binary => Binary(binary),
        IUnaryOperation unary => Value.Of(Step.Compute, unary, Trace(unary.Operand)),
        IIncrementOrDecrementOperation step => RunsOnce(step) ? Joined(step, [step.Target], Step.Compute) : Counter(step),
        ICompoundAssignmentOperation compound => Compound(compound),
        ISimpleAssignmentOperation assignment => Assigned(assignment),
        IRangeOperation range => Joined(range, range.ChildOperations, Step.Compute),

        IInterpolatedStringOperation text => Joined(text, text.Parts.Select(ContentOf)),
        IInterpolatedStringHandlerCreationOperation handler => Trace(handler.Content),
        IInterpolatedStringAdditionOperation sum => Joined(sum, [sum.Left, sum.Right]),
        ITupleOperation tuple => Joined(tuple, tuple.Elements),
        IAnonymousObjectCreationOperation record => Joined(record, record.Initializers),

        IArrayCreationOperation { Initializer: { } items } => Listed(operation, items.ElementValues),
        IArrayCreationOperation array => Blank(array, array.DimensionSizes.FirstOrDefault()),
        IArrayInitializerOperation row => Listed(row, row.ElementValues),
        IArrayElementReferenceOperation { Indices.Length: > 0 } element => Element(element, element.ArrayReference, element.Indices[0]),
        IImplicitIndexerReferenceOperation element => Element(element, element.Instance, element.Argument),
        IForEachLoopOperation loop => LoopItem(loop),

        IAnonymousFunctionOperation lambda => Lambda(lambda),
        IMethodReferenceOperation group => MethodGroup(group),

        // The copy may well have its secret members blanked, so not even its type is kept.
        IWithOperation => Value.Unknown,
        { Kind: OperationKind.Invalid or OperationKind.None } when DeclaredTwice(operation) is { } member =>
            MemberValue(member).Named(member.Name, member, operation),
        _ => Call.From(operation) is { } call ? Result(call) : BySyntax(operation),
    };

    // The oldest supported compiler has no operations for these, nor for the span that it takes to hold a call's params.
    private Value BySyntax(IOperation operation)
    {
        IOperation[] children = [.. operation.ChildOperations];
        bool isFixedPointer = operation is { Kind: OperationKind.None, Parent: IVariableInitializerOperation } && children.Length == 1;
        return operation.Syntax switch
        {
            CollectionExpressionSyntax => Listed(operation, children),
            _ when operation is { IsImplicit: true, Type.Name: "ReadOnlySpan" } && operation.Consumer()?.Syntax == operation.Syntax =>
                Listed(operation, children),
            SpreadElementSyntax when children.Length > 0 => Trace(children[0]),
            StackAllocArrayCreationExpressionSyntax { Initializer: null } => Blank(operation, children.FirstOrDefault()),
            StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax =>
                Listed(operation, [.. children.Skip(1)]),
            _ => isFixedPointer ? Trace(children[0]) : Value.Of(Step.Unknown, operation),
        };
    }

    private static IOperation ContentOf(IInterpolatedStringContentOperation part) => part switch
    {
        IInterpolatedStringTextOperation text => text.Text,
        IInterpolationOperation hole => hole.Expression,
        IInterpolatedStringAppendOperation { AppendCall: IInvocationOperation { Arguments.Length: > 0 } append } =>
            append.Arguments[0].Value,
        _ => part,
    };

    // A field goes on counting between calls. A local is settled once its loop, which is its site, has ended.
    private static Value Counter(IOperation step) =>
        new(Step.Counter) { Site = step.ChildOperations.First() is ILocalReferenceOperation ? step.EnclosingLoop()?.Syntax : null };

    private static bool RunsOnce(IIncrementOrDecrementOperation step) =>
        step.Target is ILocalReferenceOperation { Local.IsRef: false } && step.EnclosingLoop() is null && Body.FunctionOf(step) is null;

    private static bool HasValue(IOperation path) => path.WithoutConversions() is not IThrowOperation;

    private Value Paths(IEnumerable<IOperation> paths) => Value.Choice(paths.Where(HasValue).Take(MostParts).Select(Trace));

    private Value Branches(IConditionalOperation branch)
    {
        IOperation?[] possible = FixedFlag(branch.Condition) switch
        {
            true => [branch.WhenTrue],
            false => [branch.WhenFalse],
            null => [branch.WhenTrue, branch.WhenFalse],
        };
        return Value.Choice(
            from path in possible.OfType<IOperation>()
            where HasValue(path)
            select Trace(path).When(Guards.Of(branch.Condition, holds: path == branch.WhenTrue, this)));
    }

    private bool? FixedFlag(IOperation condition) => condition switch
    {
        { ConstantValue.Value: bool flag } => flag,
        IFieldReferenceOperation { Field: { IsStatic: true, IsReadOnly: true } field } => OnlyFlagOf(field),
        IPropertyReferenceOperation { Property: { IsStatic: true, IsReadOnly: true } property } => OnlyFlagOf(property),
        _ => null,
    };

    private bool? OnlyFlagOf(ISymbol member) => project.Catalog.IsInProject(member) ? MemberValue(member).Bare.Literal as bool? : null;

    private Value Joined(IOperation whole, IEnumerable<IOperation> parts, Step step = Step.Join) =>
        Value.Of(step, whole, [.. parts.Take(MostParts + 1).Select((part, i) => i < MostParts ? Trace(part) : Value.Unknown)]);

    private Value Binary(IBinaryOperation binary) => binary switch
    {
        { OperatorKind: BinaryOperatorKind.Add, Type: { SpecialType: SpecialType.System_String } or IErrorTypeSymbol or null } =>
            Joined(binary, Terms(binary)),

        // A mask takes flags away, and a comparison keeps nothing of what it compares.
        { OperatorKind: BinaryOperatorKind.And, Type.TypeKind: TypeKind.Enum } or { Type.SpecialType: SpecialType.System_Boolean } =>
            Value.Of(Step.Unknown, binary),
        _ => new Value(Step.Compute, new Input(Slot.Data, Trace(binary.LeftOperand)), new Input(Slot.Data, Trace(binary.RightOperand)))
        {
            Literal = binary.OperatorKind,
            Site = binary.Syntax,
            Type = binary.Type,
        },
    };

    // A long concatenation is as deep as it is long, so it is taken apart without recursion.
    private static Stack<IOperation> Terms(IOperation concatenation)
    {
        var terms = new Stack<IOperation>();
        IOperation left = concatenation;
        while (left is IBinaryOperation { OperatorKind: BinaryOperatorKind.Add, ConstantValue.HasValue: false } sum
            && !Types.IsNumber(sum.Type))
        {
            terms.Push(sum.RightOperand);
            left = sum.LeftOperand;
        }

        terms.Push(left);
        return terms;
    }

    private Value Compound(ICompoundAssignmentOperation compound) => compound switch
    {
        { Type.SpecialType: SpecialType.System_String } => Joined(compound, [compound.Target, compound.Value]),
        { OperatorKind: BinaryOperatorKind.Add or BinaryOperatorKind.Subtract, Value.ConstantValue.HasValue: true } => Counter(compound),
        _ => Joined(compound, [compound.Target, compound.Value], Step.Compute),
    };

    // An entry of a dictionary and a member of an anonymous object keep the name that they are given.
    private Value Assigned(ISimpleAssignmentOperation assignment)
    {
        Value value = Trace(assignment.Value);
        return assignment.Target switch
        {
            IPropertyReferenceOperation { Arguments.Length: 1 } entry when Types.IsText(entry.Arguments[0].Value.Type) =>
                Value.With(Step.Keep, assignment, new Input(Slot.Name, Trace(entry.Arguments[0].Value)), new Input(Slot.Data, value)),
            IPropertyReferenceOperation { Property: { ContainingType.IsAnonymousType: true } member } =>
                value.Named(member.Name, null, assignment),
            _ => value,
        };
    }

    private Value Blank(IOperation buffer, IOperation? size) =>
        Value.With(Step.Zeroed, buffer, new Input(Slot.Size, size is null ? Value.Unknown : Trace(size)));

    private Value Listed(IOperation sequence, IReadOnlyList<IOperation> items) =>
        Literals.OfItems(sequence, items) ?? Joined(sequence, items);

    private Value Element(IOperation element, IOperation sequence, IOperation index)
    {
        Input[] inputs = [new(Slot.Data, Trace(sequence)), new(Slot.Index, Trace(index))];
        return index.Type?.Name == "Range"
            ? Value.With(Step.Cut, element, inputs)
            : Entries(inputs[0].Value, element.Type) ?? Value.With(Step.Compute, element, inputs);
    }

    private Value LoopItem(IForEachLoopOperation loop)
    {
        Value items = Trace(loop.Collection);
        return Entries(items, (loop.LoopControlVariable as IVariableDeclaratorOperation)?.Symbol.Type)
            ?? Value.Of(Step.Compute, loop.LoopControlVariable, items, new Value(Step.Counter) { Site = loop.Syntax });
    }

    // Whichever entry of a table of texts or keys is picked, it is one of those that the table lists.
    private static Value? Entries(Value? table, ITypeSymbol? entryType, string? name = null)
    {
        if (!(Types.IsText(entryType) || Types.IsBytes(entryType)) || table?.Bare is not { Step: Step.Join, Inputs.Length: > 0 } listed)
        {
            return null;
        }

        return Value.Choice(listed.Data.Where(entry => name is null || (entry.Own(Slot.Name).Text() ?? name) == name));
    }

    private Value ConditionalReceiver(IOperation instance) => Paths(
        instance.Ancestors().OfType<IConditionalAccessOperation>()
            .Where(access => access.WhenNotNull.Syntax.Holds(instance.Syntax) || access.Operation.Syntax == instance.Syntax)
            .Select(access => access.Operation).Take(1));

    // A query's result is made of what its function returns. Any other function is only handed over.
    private bool GivesContent(IOperation function) => RowOfConsumer(function)?.Result is Step.Compute or Step.Keep;

    private Api? RowOfConsumer(IOperation value) =>
        value.Consumer() is { } consumer && Call.From(consumer) is { } call ? project.Catalog.Find(call) : null;

    private Value Lambda(IAnonymousFunctionOperation lambda) => GivesContent(lambda)
        ? ResultOf(lambda).Replace(leaf => lambda.Symbol.IsSameSymbol(leaf.Symbol?.ContainingSymbol) ? Value.Cycle : null)
        : new Value(Step.Callback) { Symbol = lambda.Symbol, Site = lambda.Syntax };

    private Value MethodGroup(IMethodReferenceOperation group) =>
        group.Method.IsStatic && !project.Catalog.IsInProject(group.Method) && GivesContent(group)
            ? Value.Cycle
            : new Value(Step.Callback) { Symbol = Call.Declared(group.Method), Site = group.Syntax };

    private Value ResultOf(IAnonymousFunctionOperation lambda) => Paths(project.BodyOf(lambda).Returned(lambda.Symbol));
}
