using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Cuts;

/// <summary>
/// Follows an <c>ICryptoTransform</c> to the one message that it handles in memory. Any use that is not understood gives
/// null, and the transform is then swapped where it stands.
/// </summary>
internal sealed class TransformPassages(Body body, bool writes, int helperDepth = 0)
{
    private const int DeepestHelper = 2;

    private readonly Codebase _code = body.Code;

    public Passage? From(ExpressionSyntax transform)
    {
        ExpressionSyntax? use = body.SoleUse(transform);
        if (use?.CallOnIt() is { } call)
        {
            return call.MethodName() == "TransformFinalBlock" && Passage.PayloadOf(body, call.Arguments()) is { } input
                ? new Passage(input) { Output = call }
                : null;
        }

        return use?.CallWithIt() switch
        {
            BaseObjectCreationExpressionSyntax stream when _code.TypeOf(stream).IsA("CryptoStream") => Through(stream),
            InvocationExpressionSyntax helper when SoleUseInHelper(_code, helper, use) is { } inside => ThroughHelper(helper, inside),
            _ => null,
        };
    }

    /// <summary>The one place where a method in source uses what a call passes it.</summary>
    public static ExpressionSyntax? SoleUseInHelper(Codebase code, InvocationExpressionSyntax call, ExpressionSyntax argument)
    {
        if (code.Declaration(code.Symbol(call)) is not MethodDeclarationSyntax helper
            || code.ParameterFor(call, argument) is not { } parameter)
        {
            return null;
        }

        ISymbol declared = code.Symbol(helper.ParameterList.Parameters[parameter.Ordinal])!;
        return Body.Of(code, helper).Reads(declared).Where(use => !Body.IsHousekeeping(use)).ToList() is [var only] ? only : null;
    }

    /// <summary>A helper that does nothing but run some bytes through a transform is as good as <c>TransformFinalBlock</c>.</summary>
    /// <param name="call">The call of the helper.</param>
    /// <param name="transform">The transform, inside the helper.</param>
    public Passage? ThroughHelper(InvocationExpressionSyntax call, ExpressionSyntax transform)
    {
        if (helperDepth == DeepestHelper || _code.Symbol(call) is not IMethodSymbol method || Behaviour.Of(_code, method).IsImpure)
        {
            return null;
        }

        var helper = Body.Of(_code, transform);
        Passage? inside = new TransformPassages(helper, writes, helperDepth + 1).From(transform);
        return inside is { Input: { Offset: null, Text: null } input, Output: { } output, OutputText: null, HasHeader: false }
            && helper.AlwaysReturns(output) && helper.UnchangedParameter(input.Value) is { } data
            && _code.Argument(call, data.Ordinal) is { } given
                ? new Passage(new Payload(given)) { Output = call.Dressed() }
                : null;
    }

    private static bool IsPlainFlag(ExpressionSyntax argument) => argument is LiteralExpressionSyntax;

    private Passage? Through(BaseObjectCreationExpressionSyntax crypto)
    {
        string? mode = _code.Argument(crypto, 2)?.GetLastToken().ValueText;
        return (_code.Argument(crypto, 0), mode) switch
        {
            ({ } below, "Write") when Written(crypto) is ({ } input, { } write) =>
                Collected(below, new Passage(input) { Plumbing = [crypto, write] }),
            ({ } below, "Read") when Source(below) is { } source && body.SoleUse(crypto) is { } use =>
                Read(use, source with { Plumbing = [crypto, use] }),
            _ => null,
        };
    }

    private (Payload?, SyntaxNode?) Written(ExpressionSyntax crypto)
    {
        ExpressionSyntax? use = body.SoleUse(crypto);
        if (use?.CallOnIt() is { } write && write.MethodName() is "Write" or "WriteAsync")
        {
            return (Passage.PayloadOf(body, write.Arguments()), write);
        }

        if (use?.CallWithIt() is InvocationExpressionSyntax copy && copy.MethodName() is "CopyTo" or "CopyToAsync"
            && Source(copy.Receiver()!) is { HasHeader: false } source)
        {
            return (source.Input, copy);
        }

        return Wrapper(use, "StreamWriter") is ({ } call, { } coding) && call.MethodName() is "Write" or "WriteAsync"
            && call.Arguments() is { Count: 1 } text && _code.TypeOf(text[0]).IsString()
            ? (new Payload(text[0], Text: coding), call)
            : default;
    }

    /// <summary>The one call on a text reader or writer around a stream, and its encoding.</summary>
    private (InvocationExpressionSyntax?, TextCoding?) Wrapper(ExpressionSyntax? stream, string type) =>
        stream?.CallWithIt() is BaseObjectCreationExpressionSyntax wrapper && _code.TypeOf(wrapper).IsA(type)
            ? (body.SoleUse(wrapper)?.CallOnIt(), new TextCoding(_code.Argument(wrapper, "encoding")))
            : default;

    /// <summary>The bytes under a memory stream that is only read.</summary>
    private Passage? Source(ExpressionSyntax stream)
    {
        if (body.Origin(stream) is not BaseObjectCreationExpressionSyntax memory || !_code.TypeOf(memory).IsA("MemoryStream"))
        {
            return null;
        }

        List<ExpressionSyntax> arguments =
            [.. memory.Arguments().Take(memory.Arguments().Count == 2 && IsPlainFlag(memory.Arguments()[1]) ? 1 : 3)];
        return Passage.PayloadOf(body, arguments) is { } input ? new Passage(input) { HasHeader = body.Uses(memory).Count > 1 } : null;
    }

    /// <summary>The output as it gathers in an empty memory stream.</summary>
    private Passage? Collected(ExpressionSyntax stream, Passage passage, int writers = 1)
    {
        if (_code.Variable(stream) is not { } sink || body.SoleValue(sink)?.Bare() is not BaseObjectCreationExpressionSyntax memory
            || !_code.TypeOf(memory).IsA("MemoryStream") || memory.Arguments().Any(argument => _code.TypeOf(argument).IsBytes()))
        {
            return null;
        }

        // ToArray gives everything wherever the stream stands, so rewinding it first changes nothing.
        List<ExpressionSyntax> uses =
            [.. body.Uses(memory).Where(use => use.SpanStart < stream.SpanStart || use.MemberOnIt() is not ("Position" or "Seek"))];
        passage = passage with { Sinks = [sink] };
        return uses.Skip(writers).ToList() switch
        {
            [var only] when only.CallOnIt() is { } copy && copy.MethodName() == "ToArray" => passage with { Output = copy },
            [var content, var size] when content.CallOnIt() is { } buffer && buffer.MethodName() == "GetBuffer" =>
                Stretches.Taken(body, passage, buffer, count => count.MeasuredBy() == size, writes) ?? passage,
            _ => passage,
        };
    }

    private Passage? Read(ExpressionSyntax crypto, Passage source)
    {
        if (Wrapper(crypto, "StreamReader") is ({ } read, { } coding))
        {
            return read.MethodName() is "ReadToEnd" or "ReadToEndAsync"
                ? source with { Output = read.Dressed(), OutputText = coding }
                : null;
        }

        return crypto.CallOnIt() is not { } call ? null : call.MethodName() switch
        {
            "CopyTo" or "CopyToAsync" => Collected(call.Arguments()[0], source),
            "Read" or "ReadAsync" when call.Arguments().Count > 0
                && _code.Variable(Effects.Owner(call.Arguments()[0])) is { } buffer && body.Owns(buffer)
                => Buffered(call, buffer, source with { Plumbing = [source.Plumbing[0], body.StepOf(call)!.Node] }),
            _ => null,
        };
    }

    /// <summary>The output of reads into a buffer: passed on chunk by chunk, or gathered there and then taken by its count.</summary>
    private Passage? Buffered(InvocationExpressionSyntax read, ISymbol buffer, Passage source)
    {
        List<ExpressionSyntax> uses = [.. body.Reads(buffer).Where(use => use.MemberOnIt() != "Length" && !read.Contains(use))];
        Step step = body.StepOf(read)!;
        var taker = uses.Count == 1 ? uses[0].CallWithIt() as InvocationExpressionSyntax : null;
        if (uses.Exists(step.Node.Contains))
        {
            return step.Node.IsLoop() && taker?.MethodName() is "Write" or "WriteAsync" ? Collected(taker.Receiver()!, source) : null;
        }

        if (!step.Node.IsLoop() && read.Arguments().Count >= 3 && !_code.IsZero(read.Arguments()[1]))
        {
            return null;
        }

        List<ISymbol> counts = [.. step.Writes.Where(variable => variable.ValueType().IsNumber()
            && body.Reads(variable).Any(use => use.SpanStart > step.Node.Span.End)).Distinct(SymbolEqualityComparer.Default)];
        bool IsCount(ExpressionSyntax count) =>
            counts.Count == 1 && counts[0].Is(_code.Variable(count)) && body.Writers(counts[0]).Last() == step;
        if (taker?.MethodName() == "GetString" && taker.Arguments() is var bounds
            && (bounds.Count == 1
                || (_code.IsZero(bounds[1]) && (IsCount(bounds[2]) || buffer.Is(_code.Variable(bounds[2].MeasuredBy()))))))
        {
            return source with { Output = taker, OutputText = new TextCoding(taker.Receiver()) };
        }

        if (uses.Count == 1 && uses[0].CallOnIt() is { } take && take.MethodName() == "Take" && IsCount(take.Arguments()[0])
            && take.CallOnIt() is { } copy && copy.MethodName() == "ToArray")
        {
            return source with { Output = copy };
        }

        return counts.Count == 1 && step.Node is StatementSyntax && buffer.ValueType().IsByteArray()
            ? source with { Sinks = [buffer], Filler = step, Count = counts[0] }
            : null;
    }
}
