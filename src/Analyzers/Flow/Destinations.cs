using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Flow;

/// <summary>A variable, member, parameter or method that a value ends up in.</summary>
internal readonly record struct Destination(
    string Name, ITypeSymbol? Type, IOperation Operation, Slot? Slot = null, bool IsComparison = false)
{
    /// <summary>The parameter, if that is what the value is passed for.</summary>
    public IParameterSymbol? Parameter { get; init; }
}

/// <summary>
/// Follows a value forward for the few rules that judge by purpose: the same hash is harmless as a cache key and
/// dangerous as a signature, and only where it goes tells the two apart.
/// </summary>
internal sealed class Destinations(Project project)
{
    private const int MostSteps = 200;
    private const int MostCallersOfNumber = 4;
    private const int MostHelpersOfLength = 3;

    private static readonly string[] Comparisons = ["Equals", "SequenceEqual", "FixedTimeEquals", "Compare", "CompareOrdinal", "AreEqual"];

    /// <summary>Where an expression's value goes, through at most <paramref name="callerLevels"/> returns to callers.</summary>
    public IEnumerable<Destination> Of(IOperation start, int callerLevels)
    {
        var seen = new HashSet<IOperation>();
        var pending = new Queue<(IOperation Value, int Levels)>([(start, callerLevels)]);
        while (pending.Count > 0 && seen.Count < MostSteps)
        {
            (IOperation value, int levels) = pending.Dequeue();
            if (!seen.Add(value))
            {
                continue;
            }

            var next = new List<IOperation>();
            foreach (Destination destination in Outputs(value, next).Concat(Labels(value)).Concat(Onward(value, next)))
            {
                yield return destination;
            }

            next.ForEach(onward => pending.Enqueue((onward, levels)));
            foreach (Call call in levels > 0 ? CallersThatGet(value) : [])
            {
                pending.Enqueue((call.Operation, levels - 1));
            }
        }
    }

    private static bool IsContent(ITypeSymbol? type) => Types.IsText(type) || Types.IsBytes(type);

    // A game draws numbers through one helper everywhere, so a number is followed only to a few callers.
    private IReadOnlyList<Call> CallersThatGet(IOperation value) =>
        value.Parent is IReturnOperation && Body.OwnerOf(value) is IMethodSymbol method
        && (IsContent(value.Type) || (Types.IsNumber(value.Type) && !project.IsCalledMoreThan(MostCallersOfNumber, method)))
            ? project.Callers(method) ?? []
            : [];

    // The name that a value is given in a query, as in "&sign=" + value.
    private static IEnumerable<Destination> Labels(IOperation value)
    {
        bool followsText = value.Parent is IInterpolationOperation || (value.Parent is IBinaryOperation sum && sum.RightOperand == value);
        string before = followsText ? value.Syntax.GetFirstToken().GetPreviousToken().GetPreviousToken().ValueText : string.Empty;
        return before.LastIndexOfAny(['?', '&']) is >= 0 and var start && before.IndexOf('=', start) == before.Length - 1
            ? [new Destination(before.Substring(start), value.Type, value.Parent!)]
            : [];
    }

    // A call that writes into its arguments passes its result on through them.
    private IEnumerable<Destination> Outputs(IOperation value, List<IOperation> next)
    {
        if (value is not IInvocationOperation || Call.From(value) is not { } call || project.Catalog.Find(call) is not { } api)
        {
            return [];
        }

        return (api.ChangesReceiver ? [Api.Receiver] : api.Outputs).SelectMany(output => output == Api.Receiver
                ? [call.Receiver] : call.Arguments.Where(argument => argument.Answers(output))
                    .Select(argument => (IOperation?)argument.Value))
            .OfType<IOperation>().SelectMany(buffer => Into(buffer, next));
    }

    private IEnumerable<Destination> Onward(IOperation value, List<IOperation> next)
    {
        IOperation? parent = value.Parent is IArgumentOperation argument ? argument.Parent : value.Parent;
        switch (parent)
        {
            case not null when Types.IsNumber(value.Type) && IsOneEntry(parent):
                return [];
            case IVariableInitializerOperation { Parent: IVariableDeclaratorOperation declarator }:
                return Held(declarator.Symbol, declarator.Symbol.Type, declarator, next);
            case ISymbolInitializerOperation when Tracer.HolderOf(value) is { } member:
                return [new Destination(member.Name, value.Type, parent)];
            case IAssignmentOperation { Target: IInvalidOperation missing } assignment when missing.Syntax.LastName() is { } name:
                return assignment.Value == value ? [new Destination(name, value.Type, missing), .. Passed(value, assignment, next)] : [];
            case IAssignmentOperation assignment when assignment.Value == value:
                return [.. Into(assignment.Target, next), .. Passed(value, assignment, next)];
            case IReturnOperation when Body.OwnerOf(value) is IMethodSymbol method:
                if (method.MethodKind == MethodKind.AnonymousFunction)
                {
                    next.AddRange(value.Ancestors().OfType<IAnonymousFunctionOperation>().Take(1));
                    return [];
                }

                return [new Destination((method.AssociatedSymbol ?? method).Name, value.Type, parent)];
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } comparison:
                return Compared(value, comparison.ChildOperations, comparison);
            case IInvocationOperation or IObjectCreationOperation or IPropertyReferenceOperation or IInvalidOperation:
                return Passed(value, parent, next);
            case IBinaryOperation { Type.SpecialType: SpecialType.System_Boolean }:
            case IConditionalOperation branch when branch.Condition == value:
            case null or IExpressionStatementOperation or IAssignmentOperation or IBlockOperation or ILoopOperation or ISwitchOperation:
                return [];
            default:
                next.Add(parent);
                return [];
        }
    }

    // One text from a list, such as a game's piece or one of several issued tokens, is chosen by its index and not made of it.
    private static bool IsOneEntry(IOperation entry) =>
        entry is IArrayElementReferenceOperation or IPropertyReferenceOperation { Property.IsIndexer: true }
        && entry.Type?.SpecialType == SpecialType.System_String && entry.EnclosingLoop() is null && Body.FunctionOf(entry) is null
        && entry.Consumer() is IVariableInitializerOperation or ISimpleAssignmentOperation or IReturnOperation;

    private static IEnumerable<Destination> Compared(IOperation value, IEnumerable<IOperation> operands, IOperation comparison) =>
        from other in operands.Where(operand => operand != value).Select(operand => operand.WithoutConversions())
            .Where(operand => !operand.ConstantValue.HasValue).Take(1)
        let type = other.Type is null or IErrorTypeSymbol ? value.WithoutConversions().Type : other.Type
        select new Destination(other.Variable()?.Name ?? string.Empty, type, comparison, IsComparison: true);

    private IEnumerable<Destination> Passed(IOperation value, IOperation user, List<IOperation> next)
    {
        if (Call.From(user) is not { } call)
        {
            return [];
        }

        if (Comparisons.Contains(call.Name) && !project.Catalog.IsInProject(call.Member))
        {
            IEnumerable<IOperation> operands = call.Arguments.Select(other => other.Value).Append(call.Receiver).OfType<IOperation>();
            return Compared(value, operands, user);
        }

        Argument? argument = call.Arguments.Where(given => given.Value == value).Cast<Argument?>().FirstOrDefault();
        Api? api = project.Catalog.Find(call);
        var found = new List<Destination>();

        // The name that a value is filed under, as in headers.Add("X-Signature", value).
        if (argument?.Position > 0 && api?.Result is not (Step.Compute or Step.Join)
            && call.Arguments[0].Value.ConstantValue.Value is string key)
        {
            found.Add(new Destination(key, value.Type, user));
        }

        Slot? slot = api is null ? null : SlotOf(api, argument);
        if (slot is not null)
        {
            found.Add(new Destination(string.Empty, value.Type, user, slot));
        }
        else if (api is null && call.Access != Access.Set && argument?.Parameter is { } parameter)
        {
            found.Add(new Destination(parameter.Name, parameter.Type, user) { Parameter = parameter });
        }

        if (PassesOn(call, api, slot, isReceiver: argument is null) && !IsOnlyLength(argument?.Parameter))
        {
            next.Add(user);
        }

        return found;
    }

    private static Slot? SlotOf(Api api, Argument? argument) => api.Inputs
        .Where(input =>
            argument is { } given ? input.Parameter == Api.Any || given.Answers(input.Parameter) : input.Parameter == Api.Receiver)
        .Select(input => (Slot?)input.Slot).FirstOrDefault();

    private bool PassesOn(Call call, Api? api, Slot? slot, bool isReceiver) => api switch
    {
        // A helper that takes little and gives text or bytes is most likely a conversion, unless it has a key.
        null => call is { Access: Access.Method, Arguments.Count: <= 2 } && IsContent(call.Operation.Type) && !UsesKey(call.Target),
        { Result: Step.Hash or Step.PasswordKdf, ChangesReceiver: false } when isReceiver => true,
        _ => slot is Slot.Data or Slot.Index && api.Result is not (Step.Length or Step.Cipher or Step.Object or Step.Mac),
    };

    // A number that sizes a buffer or bounds a loop decides how long a helper's result is, and nothing of its content.
    private bool IsOnlyLength(IParameterSymbol? parameter, int levels = MostHelpersOfLength) =>
        parameter is { ContainingSymbol: IMethodSymbol { ReducedFrom: null } helper } && Types.IsNumber(parameter.Type) && levels > 0
        && project.Implementations(Call.Declared(helper)) is { Count: > 0 } helpers && helpers.All(each =>
            project.BodyOf(each)?.References(each.Parameters[parameter.Ordinal]).All(read => IsUsedAsLength(read, levels)) == true);

    private bool IsUsedAsLength(IOperation read, int levels) =>
        read.Consumer() is IArrayCreationOperation or IBinaryOperation { Type.SpecialType: SpecialType.System_Boolean }
        || (read.Parent is IArgumentOperation { Parameter: var parameter }
            && (parameter?.Name is "count" or "length" or "capacity" or "stringLength" || IsOnlyLength(parameter, levels - 1)));

    private bool UsesKey(IMethodSymbol? helper) =>
        helper is not null && project.RootOf(helper) is { } root && project.Carriers.Reaches(root, Family.Crypto);

    private IEnumerable<Destination> Into(IOperation target, List<IOperation> next)
    {
        // Whatever goes into a part or a view of a buffer goes into the buffer.
        while (target.Variable() is null && target.ChildOperations.FirstOrDefault() is { } whole)
        {
            target = whole;
        }

        return target.Variable() is { } variable ? Held(variable, target.Type, target, next) : [];
    }

    private IEnumerable<Destination> Held(ISymbol variable, ITypeSymbol? type, IOperation place, List<IOperation> next)
    {
        next.AddRange(project.BodyOf(place).References(variable).Where(read => read.Syntax.SpanStart >= place.Syntax.Span.End)
            .Take(MostSteps));
        return [new Destination(variable.Name, type, place)];
    }
}
