using Microsoft.CodeAnalysis.Operations;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Slicing;

/// <summary>What a piece of code does to locals and parameters, and whether it does anything else.</summary>
internal sealed class Effects
{
    private readonly Codebase _code;

    private Effects(Codebase code) => _code = code;

    public SymbolSet Reads { get; } = [];

    /// <summary>Variables that get a new value.</summary>
    public SymbolSet Assigns { get; } = [];

    /// <summary>Variables whose buffer, stream or object is changed in place.</summary>
    public SymbolSet Mutates { get; } = [];

    public SymbolSet Declares { get; } = [];

    /// <summary>Whether it may change a field or the outside world.</summary>
    public bool IsImpure { get; private set; }

    /// <summary>Whether a return, break or the like leads out of it.</summary>
    public bool Jumps { get; private set; }

    public bool Throws { get; private set; }

    /// <summary>The effects of a node, without the parts that are about to be replaced.</summary>
    public static Effects Of(Codebase code, SyntaxNode root, ICollection<SyntaxNode>? without = null)
    {
        var effects = new Effects(code);
        bool Counts(SyntaxNode node) => without?.Contains(node) != true;
        foreach (SyntaxNode node in root.DescendantNodesAndSelf(Counts).Where(Counts))
        {
            effects.Visit(node, root);
        }

        return effects;
    }

    /// <summary>The expression that owns the memory behind <c>buffer.AsSpan(…)</c>, <c>aes.Key</c> or <c>buffer[i]</c>.</summary>
    public static ExpressionSyntax Owner(ExpressionSyntax expression)
    {
        while (true)
        {
            ExpressionSyntax bare = expression.Bare();
            ExpressionSyntax? inner = bare switch
            {
                MemberAccessExpressionSyntax access => access.Expression,
                ElementAccessExpressionSyntax element => element.Expression,
                ObjectCreationExpressionSyntax view
                    when view.Type.GetFirstToken().ValueText is "Span" or "Memory" or "CryptoStream"
                        or "BinaryReader" or "BinaryWriter" or "StreamReader" or "StreamWriter"
                    => view.ArgumentList?.Arguments.FirstOrDefault()?.Expression,
                _ => bare.MethodName() is "AsSpan" or "AsMemory" or "Slice" or "Append" ? bare.Receiver() : null,
            };
            if (inner is null)
            {
                return bare;
            }

            expression = inner;
        }
    }

    private static bool StaysInside(SyntaxNode jump, SyntaxNode root) =>
        jump.Ancestors().TakeWhile(outer => outer != root.Parent).Any(outer =>
        outer is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax
        || (jump is BreakStatementSyntax or ContinueStatementSyntax && outer.IsLoop())
        || (jump is BreakStatementSyntax && outer is SwitchStatementSyntax));

    /// <summary>Loading a key may touch a file or a cache, but it is part of the set-up and moves with it.</summary>
    private static bool FetchesKey(SyntaxNode call) =>
        call.AncestorsAndSelf().TakeWhile(outer => outer is not StatementSyntax).OfType<ExpressionSyntax>().Any(IsGivenAsKey);

    private static bool IsGivenAsKey(ExpressionSyntax value)
    {
        if (value.Parent is AssignmentExpressionSyntax setting && setting.Right == value)
        {
            return setting.Left.GetLastToken().ValueText == "Key"
                && (setting.Left is not IdentifierNameSyntax || setting.Parent is InitializerExpressionSyntax);
        }

        SyntaxNode? taker = value.CallWithIt();
        string? name = taker.MethodName() ?? (taker as ObjectCreationExpressionSyntax)?.Type.GetLastToken().ValueText;
        return name is "CreateEncryptor" or "CreateDecryptor" or "AesGcm" or "KeyParameter" && taker!.Arguments()[0] == value;
    }

    private void Visit(SyntaxNode node, SyntaxNode root)
    {
        switch (node)
        {
            case IdentifierNameSyntax name
                when name.Parent is not NameColonSyntax && !name.IsAssigned() && _code.Variable(name) is { } variable:
                Reads.Add(variable);
                break;
            case VariableDeclaratorSyntax or SingleVariableDesignationSyntax or ForEachStatementSyntax
                when _code.Symbol(node) is ILocalSymbol local:
                Declares.Add(local);
                break;
            case AssignmentExpressionSyntax { Parent: not InitializerExpressionSyntax } assignment:
                Assign(assignment.Left);
                break;
            case PrefixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } prefix:
                Assign(prefix.Operand);
                break;
            case PostfixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } postfix:
                Assign(postfix.Operand);
                break;
            case ArgumentSyntax { RefKindKeyword.Text: "ref" or "out" } argument:
                Assign(argument.Expression);
                break;
            case InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax when node.MethodName() != "nameof":
                Call(node);
                break;
            case ReturnStatementSyntax or BreakStatementSyntax or ContinueStatementSyntax or GotoStatementSyntax or YieldStatementSyntax:
                Jumps |= !StaysInside(node, root);
                break;
            case ThrowStatementSyntax or ThrowExpressionSyntax:
                Throws = true;
                break;
            case LockStatementSyntax or LabeledStatementSyntax or LocalFunctionStatementSyntax
                or FixedStatementSyntax or ConstructorInitializerSyntax:
                IsImpure = true;
                break;
        }
    }

    private void Assign(ExpressionSyntax target)
    {
        if (target is TupleExpressionSyntax tuple)
        {
            tuple.Arguments.ToList().ForEach(part => Assign(part.Expression));
        }
        else if (_code.Variable(target) is { } variable)
        {
            Assigns.Add(variable);
        }
        else if (target is not DeclarationExpressionSyntax && _code.Symbol(target) is not IDiscardSymbol)
        {
            Mutate(target);
        }
    }

    private void Mutate(ExpressionSyntax target)
    {
        ExpressionSyntax owner = Owner(target);
        if (_code.Variable(owner) is { } variable)
        {
            Mutates.Add(variable);
        }
        else
        {
            IsImpure |= owner is not (InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax or ArrayCreationExpressionSyntax);
        }
    }

    private void Call(SyntaxNode call)
    {
        if (_code.Symbol(call) is not IMethodSymbol method)
        {
            // "new TCipher()" binds to no constructor.
            IsImpure |= call is not ObjectCreationExpressionSyntax creation || !_code.TypeOf(creation).IsCipher();
            return;
        }

        var behaviour = Behaviour.Of(_code, method);
        bool isFetch = behaviour.IsImpure && FetchesKey(call);
        IsImpure |= behaviour.IsImpure && !isFetch;
        if (behaviour.MutatesReceiver && !isFetch && call.Receiver() is { } receiver)
        {
            Mutate(receiver);
        }

        foreach (IArgumentOperation argument in _code.BoundArguments(call))
        {
            if (argument.Parameter is { } parameter && behaviour.Mutates(parameter) && argument.Written() is { } written)
            {
                Mutate(written);
            }
        }
    }
}
