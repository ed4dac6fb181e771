using Microsoft.CodeAnalysis.Operations;
using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Hazards;

/// <summary>
/// Follows a value forward through the whole solution: locals, members, containers, helpers and callers. The analyzer's
/// tracer goes the other way, and stops at the project's edge.
/// </summary>
/// <param name="code">The solution.</param>
/// <param name="followsDerived">Whether what is made from the value counts too, such as its Base64.</param>
/// <param name="returnsTo">Whether a return leads to a given caller.</param>
/// <param name="enters">Whether to look inside a given method.</param>
internal sealed class ValueFlow(Codebase code, bool followsDerived, Func<SyntaxNode, bool> returnsTo, Func<SyntaxNode, bool> enters)
{
    private const int MostPlaces = 20_000;
    private const int DeepestCall = 8;

    private readonly Elements _elements = new(code);
    private readonly HashSet<(ExpressionSyntax, SyntaxNode?)> _seen = [];
    private readonly Queue<(ExpressionSyntax Carrier, ImmutableStack<ExpressionSyntax> Calls)> _pending = [];
    private ImmutableStack<ExpressionSyntax> _calls = ImmutableStack<ExpressionSyntax>.Empty;

    /// <summary>
    /// Whether a digest of the value counts too. Members are then not followed: the digest of what was kept in one is the
    /// same each time, as a checksum needs it to be.
    /// </summary>
    public bool FollowsDigests { get; init; }

    public static bool IsDigest(SyntaxNode? call) => call.MethodName() is "ComputeHash" or "HashData";

    /// <summary>Every expression that may carry the value of <paramref name="start"/>.</summary>
    public IEnumerable<ExpressionSyntax> From(ExpressionSyntax start)
    {
        Reach(start);
        return Drain();
    }

    /// <summary>Every expression that may carry what a cut gives, as a value or in its buffer.</summary>
    public IEnumerable<ExpressionSyntax> FromOutputOf(Cut cut)
    {
        if (cut.Buffer is null)
        {
            return From((ExpressionSyntax)cut.Target);
        }

        Store(cut.Buffer, cut.Target, inPlace: true);
        return Drain();
    }

    private IEnumerable<ExpressionSyntax> Drain()
    {
        while (_pending.Count > 0)
        {
            (ExpressionSyntax carrier, _calls) = _pending.Dequeue();
            yield return carrier;
            Advance(carrier);
        }
    }

    private void Reach(SyntaxNode? node, ImmutableStack<ExpressionSyntax>? calls = null)
    {
        calls ??= _calls;
        if (node is ExpressionSyntax carrier && _seen.Add((carrier, calls.IsEmpty ? null : calls.Peek())))
        {
            _pending.Enqueue(_seen.Count < MostPlaces
                ? (carrier, calls)
                : throw new HazardException("the ciphertext goes to too many places to check"));
        }
    }

    private void Advance(ExpressionSyntax carrier)
    {
        switch (carrier.Parent)
        {
            case EqualsValueClauseSyntax { Parent: { } declaration }:
                Store(code.Symbol(declaration), carrier, inPlace: false);
                break;
            case AssignmentExpressionSyntax assignment when assignment.Right == carrier:
                Assign(assignment);
                break;
            case ReturnStatementSyntax or ArrowExpressionClauseSyntax or YieldStatementSyntax or LambdaExpressionSyntax:
                Return(carrier);
                break;
            case ArgumentSyntax { Parent: ArgumentListSyntax { Parent: { } call } }:
                Pass(carrier, call);
                break;
            case MemberAccessExpressionSyntax access when access.Expression == carrier:
                Access(carrier, access);
                break;
            case InvocationExpressionSyntax delegateCall:
                Reach(delegateCall);
                break;
            case ForEachStatementSyntax or FromClauseSyntax or LetClauseSyntax:
            case JoinClauseSyntax join when join.InExpression == carrier:
                Store(code.Symbol(carrier.Parent), carrier, inPlace: false);
                break;
            case ForEachVariableStatementSyntax loop:
                StoreInEach(_elements.In(loop.Variable, code.TypeOf(loop.Variable)), loop.Variable);
                break;
            case IsPatternExpressionSyntax test:
                StoreInEach(test.Pattern.DescendantNodes().OfType<SingleVariableDesignationSyntax>(), carrier);
                break;
            case SelectClauseSyntax:
                Reach(carrier.FirstAncestorOrSelf<QueryBodySyntax>()!.FirstAncestorOrSelf<QueryExpressionSyntax>());
                break;
            case ConditionalAccessExpressionSyntax access when access.Expression == carrier && followsDerived:
            case ConditionalAccessExpressionSyntax when carrier.Parent.ChildNodes().Last() == carrier:
            case ElementAccessExpressionSyntax or BinaryExpressionSyntax { OperatorToken.Text: "+" or "??" or "as" }
                or ConditionalExpressionSyntax:
            case ParenthesizedExpressionSyntax or CastExpressionSyntax or AwaitExpressionSyntax
                or PostfixUnaryExpressionSyntax or InitializerExpressionSyntax:
            case ExpressionSyntax when carrier is InitializerExpressionSyntax:
                Reach(carrier.Parent);
                break;
            case AnonymousObjectMemberDeclaratorSyntax or ArgumentSyntax { Parent: TupleExpressionSyntax }:
                _elements.Note(carrier.Parent);
                Reach(carrier.Parent.Parent);
                break;
            case InterpolationSyntax or CollectionElementSyntax or SwitchExpressionArmSyntax:
                Reach(carrier.Parent.Parent);
                break;
        }
    }

    private void Assign(AssignmentExpressionSyntax assignment)
    {
        Reach(assignment);
        bool deconstructs = assignment.Left is TupleExpressionSyntax or DeclarationExpressionSyntax;
        StoreInEach(deconstructs ? _elements.In(assignment.Left, code.TypeOf(assignment.Right)) : [assignment.Left], assignment);
        if (followsDerived && Effects.Owner(assignment.Left) is var owner && owner != assignment.Left)
        {
            Store(code.Symbol(assignment.Left is ElementAccessExpressionSyntax element ? element.Expression : owner),
                assignment, inPlace: true);
        }
    }

    private void StoreInEach(IEnumerable<SyntaxNode> targets, SyntaxNode at) =>
        targets.ToList().ForEach(target => Store(code.Symbol(target), at, inPlace: false));

    private void Store(ISymbol? holder, SyntaxNode at, bool inPlace)
    {
        if (holder is ILocalSymbol or IParameterSymbol or IRangeVariableSymbol || (holder is IFieldSymbol field && code.IsScratch(field)))
        {
            SyntaxNode scope = at.Scope();
            bool repeats = at.Ancestors().Any(node => node.IsLoop() || node is AnonymousFunctionExpressionSyntax);
            foreach (ExpressionSyntax read in ReadsOf(holder, scope).Where(read => inPlace || repeats || read.SpanStart >= at.Span.End))
            {
                Reach(read);
            }

            if (holder is IParameterSymbol parameter && (inPlace || parameter.RefKind != RefKind.None))
            {
                ToCallers(parameter.ContainingSymbol, call => StoreIn(code.Argument(call, parameter.Ordinal)));
            }
        }
        else if (holder is IFieldSymbol or IPropertySymbol && holder.IsInSource() && !FollowsDigests)
        {
            foreach (ExpressionSyntax read in code.References.To(holder).Select(use => use.WithQualifier())
                .OfType<ExpressionSyntax>().Where(use => !use.IsAssigned()))
            {
                Reach(read, ImmutableStack<ExpressionSyntax>.Empty);
            }

            // A record or a struct that encrypts for itself equals another only if the ciphertext does.
            if (followsDerived && holder is { IsStatic: false, ContainingType: ({ IsRecord: true } or { IsValueType: true }) and var owner }
                && code.Declaration(owner)?.Contains(at) == true)
            {
                owner.InstanceConstructors.SelectMany(code.References.To).OfType<BaseObjectCreationExpressionSyntax>().ToList()
                    .ForEach(creation => Reach(creation, ImmutableStack<ExpressionSyntax>.Empty));
            }

            if (code.Declaration(holder) is BasePropertyDeclarationSyntax property
                && property.DescendantNodes().OfType<IdentifierNameSyntax>().FirstOrDefault(name =>
                    name.Identifier.ValueText == "value") is { } value)
            {
                ReadsOf(code.Symbol(value), property).ToList().ForEach(read => Reach(read, ImmutableStack<ExpressionSyntax>.Empty));
            }
        }
    }

    private void StoreIn(ExpressionSyntax? target)
    {
        if (target is not null)
        {
            Reach(target);
            Store(target is DeclarationExpressionSyntax declared
                ? code.Symbol(declared.Designation)
                : code.Symbol(target.Bare()), target, inPlace: true);
        }
    }

    private IEnumerable<ExpressionSyntax> ReadsOf(ISymbol? variable, SyntaxNode scope) => code
        .Cached((nameof(ReadsOf), scope), () =>
            scope.DescendantNodes().OfType<IdentifierNameSyntax>().ToLookup(name => name.Identifier.ValueText))[variable?.Name ?? ""]
        .Where(name => !name.IsAssigned() && variable.Is(code.Symbol(name)));

    private void Return(ExpressionSyntax carrier)
    {
        SyntaxNode function = Body.Of(code, carrier.Parent!).Function;
        if (function is AnonymousFunctionExpressionSyntax lambda)
        {
            Reach(lambda);
        }
        else if (function is ConversionOperatorDeclarationSyntax && followsDerived)
        {
            throw new HazardException("a conversion hands the ciphertext to code that cannot be seen", function);
        }
        else if (code.Symbol(function is AccessorDeclarationSyntax ? function.Parent!.Parent! : function) is { } member)
        {
            ToCallers(member, call => Reach(call));
        }
    }

    /// <summary>Goes back to the call that the value came in by, or else to every caller.</summary>
    private void ToCallers(ISymbol member, Action<SyntaxNode> visit)
    {
        ImmutableStack<ExpressionSyntax> calls = _calls;
        IEnumerable<SyntaxNode> callers = calls.IsEmpty
            ? code.References.To(member).Select(use => use.AsCall() ?? use.WithQualifier()).Where(returnsTo)
            : [calls.Peek()];
        _calls = calls.IsEmpty ? calls : calls.Pop();
        callers.ToList().ForEach(visit);
        _calls = calls;
    }

    private void Access(ExpressionSyntax carrier, MemberAccessExpressionSyntax access)
    {
        if (access.Parent is InvocationExpressionSyntax call)
        {
            if (code.Symbol(call) is not IMethodSymbol { IsExtensionMethod: false } method || code.Declaration(method) is null)
            {
                Pass(carrier, call);
            }
        }
        else if (followsDerived && Carries(code.TypeOf(access)) && MayHoldIt(code.Symbol(access)))
        {
            Reach(access);
        }
    }

    /// <summary>A member that is declared in source was followed when the value was put into it.</summary>
    private bool MayHoldIt(ISymbol? member) => member?.ContainingType is { IsTupleType: true } or { IsAnonymousType: true }
        ? _elements.Include(member)
        : member?.IsInSource() != true;

    private void Pass(ExpressionSyntax carrier, SyntaxNode call)
    {
        var method = code.Symbol(call) as IMethodSymbol;
        List<SyntaxNode> callees = [.. code.Implementations(method)];
        if (callees.Count == 0)
        {
            Derive(carrier, call, method);
            return;
        }

        int? ordinal = code.BoundArguments(call).FirstOrDefault(argument =>
            argument.Syntax.Span.Contains(carrier.Span) && argument.ArgumentKind != ArgumentKind.DefaultValue)?.Parameter?.Ordinal;
        foreach (SyntaxNode callee in callees.Where(enters))
        {
            if (callee.ChildNodes().OfType<ParameterListSyntax>()
                .FirstOrDefault()?.Parameters.ElementAtOrDefault(ordinal ?? -1) is { } declared
                && code.Symbol(declared) is { } parameter)
            {
                bool returns = call is InvocationExpressionSyntax && _calls.Count() < DeepestCall;
                ReadsOf(parameter, callee).ToList()
                    .ForEach(read => Reach(read, returns ? _calls.Push((ExpressionSyntax)call) : _calls.Clear()));
                Store(callee is RecordDeclarationSyntax
                    ? parameter.ContainingType.GetMembers(parameter.Name).FirstOrDefault()
                    : null, call, inPlace: false);
            }
        }

        Reach(followsDerived ? call as BaseObjectCreationExpressionSyntax : null);
    }

    /// <summary>A library call hands the value on in its result, and in whatever it fills.</summary>
    private void Derive(ExpressionSyntax carrier, SyntaxNode call, IMethodSymbol? method)
    {
        if (followsDerived && code.TypeOf(carrier).IsA("ICryptoTransform"))
        {
            // What a transform puts out is derived from it.
            ExpressionSyntax? written = call is InvocationExpressionSyntax ? null : TransformUses.WrittenStream(code, call);
            Reach(written is null ? call : Body.Of(code, call).Origin(written));
            StoreIn(written);
            return;
        }

        Reach(FollowsDigests && IsDigest(call) ? call : null);
        if (!followsDerived || method is null || method.IsIn(Types.Cryptography) || method.IsIn("Org.BouncyCastle.Crypto"))
        {
            return;
        }

        if (method.MethodKind == MethodKind.DelegateInvoke && call is InvocationExpressionSyntax raise)
        {
            int position = raise.Arguments().ToList().IndexOf(carrier);
            Callbacks.RunBy(code, raise).ToList().ForEach(callback => CallBack(callback, position));
        }

        // A projection holds only what its selector returns, which may be the plaintext.
        bool isProjected = method.Name == "Select" && carrier == call.Receiver()
            && call.Arguments() is [var selector] && Callbacks.FunctionOf(code, selector) is not null;
        Reach(call is ExpressionSyntax result && Carries(code.TypeOf(result)) && !isProjected ? call : null);
        var behaviour = Behaviour.Of(code, method);
        if (call.Receiver() is { } receiver && receiver != carrier && behaviour.MutatesReceiver
            && !method.IsExtensionMethod && Keeps(method))
        {
            StoreIn(receiver);
        }

        foreach (IArgumentOperation argument in code.BoundArguments(call).Where(argument => argument.Written() != carrier))
        {
            StoreIn(argument.Parameter is { } parameter && !behaviour.IsImpure && behaviour.Mutates(parameter) ? argument.Written() : null);
            bool isContainer = carrier == call.Receiver() || (method.IsStatic && call.Arguments() is [var first, ..] && first == carrier);
            StoreIn(isContainer && argument.Parameter is { RefKind: RefKind.Out } taken && Carries(taken.Type) ? argument.Written() : null);
            if (isContainer && Callbacks.FunctionOf(code, argument.Written()) is { } callback)
            {
                CallBack(callback, position: 0);
            }
        }
    }

    private void CallBack(SyntaxNode function, int position)
    {
        if (Callbacks.ParametersOf(function).ElementAtOrDefault(position) is { } parameter
            && (function is LambdaExpressionSyntax || enters(function)))
        {
            ImmutableStack<ExpressionSyntax> calls = function is LambdaExpressionSyntax ? _calls : _calls.Clear();
            ReadsOf(code.Symbol(parameter), function).ToList().ForEach(read => Reach(read, calls));
        }
    }

    private static bool Keeps(IMethodSymbol method) =>
        method.ContainingType.IsStreamLike() || method.ContainingType.IsA("StringBuilder", "IEnumerable");

    private static bool Carries(ITypeSymbol? type) =>
        type is
        {
            SpecialType: not (SpecialType.System_Void or SpecialType.System_Boolean or SpecialType.System_Int32
                or SpecialType.System_Int64),
            TypeKind: not TypeKind.Enum
        };
}
