using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Cuts;

/// <summary>The ways in which one side can be cut. Each is null where it does not apply or would leave old cipher code running.</summary>
internal sealed class SideCuts
{
    private readonly Side _side;
    private readonly Codebase _code;
    private readonly Body _body;
    private readonly List<Step> _setUp;
    private readonly bool _sharesBody;

    /// <param name="format">The format.</param>
    /// <param name="side">The side.</param>
    /// <param name="trimsPadding">Whether a <c>TrimEnd('\0')</c> on the plaintext only removes the old padding.</param>
    public SideCuts(Format format, Side side, bool trimsPadding)
    {
        (_side, _code, _body) = (side, side.Code, side.Body);
        _sharesBody = format.Sides.Any(other => other.Call != side.Call && other.Body == _body);
        _setUp = [.. SharedCipher.SetUp(format, side), .. ChecksOfCipher()];
        if (side.Api == CipherApi.Transform)
        {
            var swap = new Cut(side, side.Call, Input: null);
            Swap = WithSetUp(swap);
            WideSwap = Checked(Headers.Widen(swap));
        }

        (ExpressionSyntax start, DirectionFlag? flag) = Start();
        if (PassageFrom(start) is not { } passage)
        {
            return;
        }

        Cut? exact = Exact(passage, flag);
        exact = exact is not null && trimsPadding && !side.Writes ? Plaintexts.Trimmed(exact) : exact;
        if (exact is not null && !passage.HasHeader)
        {
            Narrow = Checked(side.Writes ? exact : WithChecksOfInput(exact));
        }

        if (flag is null)
        {
            Wide = Checked(side.Writes ? Packed(passage) : Widened(exact, Unpacked(passage)));
            Joined = exact is null ? null : side.Writes ? Checked(new JoinedText(side).OfWriter(exact)) : Split(exact);
        }
    }

    /// <summary>From plain text to the parts that are joined as text.</summary>
    public Cut? Joined { get; }

    /// <summary>From whole plaintext to the packed bytes with their IV, salt or MAC.</summary>
    public Cut? Wide { get; }

    /// <summary>From whole plaintext to the cipher's own output.</summary>
    public Cut? Narrow { get; }

    /// <summary>The transform, and the header in front of its stream.</summary>
    public Cut? WideSwap { get; }

    /// <summary>The transform alone.</summary>
    public Cut? Swap { get; }

    private static bool IsCipher(ISymbol variable) => variable is ILocalSymbol && variable.ValueType().IsCipher();

    /// <summary>Tests such as <c>aes == null</c> or <c>ValidKeySize</c>, which have nothing to guard once the cipher is gone.</summary>
    private IEnumerable<Step> ChecksOfCipher() =>
        from step in _body.Steps
        where step is { IsCompound: true, IsCheck: true, Effects.Jumps: false } && step.Node.Span.End <= _side.Call.SpanStart
        let reads = step.Effects.Reads
        where reads.Any(IsCipher) && reads.All(read => IsCipher(read) || (read is ILocalSymbol && Packing.IsCipherInput(read)))
        select step;

    /// <summary>The transform or cipher, and for <c>encrypt ? CreateEncryptor() : CreateDecryptor()</c> the choice.</summary>
    private (ExpressionSyntax Start, DirectionFlag? Flag) Start()
    {
        if (_side.Api == CipherApi.BouncyCastle && _code.Argument(_side.Call, 0) is { } direction && _code.Constant(direction) is null)
        {
            return (_side.Call, new DirectionFlag(direction, EncryptsWhen: true));
        }

        var choice = _side.Call.Dressed().Parent as ConditionalExpressionSyntax;
        return (choice?.WhenTrue.Bare().MethodName(), choice?.WhenFalse.Bare().MethodName()) switch
        {
            ("CreateEncryptor", "CreateDecryptor") => (choice!, new DirectionFlag(choice!.Condition, EncryptsWhen: true)),
            ("CreateDecryptor", "CreateEncryptor") => (choice!, new DirectionFlag(choice!.Condition, EncryptsWhen: false)),
            _ => (_side.Call, null),
        };
    }

    private Passage? PassageFrom(ExpressionSyntax start)
    {
        Passage? passage = _side.Api switch
        {
            CipherApi.Transform => new TransformPassages(_body, _side.Writes).From(start),
            CipherApi.OneShot => BufferPassages.OneShot(_side),
            CipherApi.Aead => BufferPassages.Aead(_side),
            CipherApi.Helper => _side.HelperPassage,
            _ => BouncyCastlePassages.Of(_side),
        };
        return passage is null ? null : passage with { Plumbing = [.. passage.Plumbing, start] };
    }

    /// <summary>The cut of the cipher's own input and output.</summary>
    private Cut? Exact(Passage passage, DirectionFlag? flag)
    {
        Cut? cut = passage switch
        {
            { Output: { } output } => new Cut(_side, output, passage.Input)
            {
                OutputText = passage.OutputText,
                Bounds = passage.Bounds,
                Taken = passage.Checks,
            },
            { Filler: { } filler, Sinks: [var buffer, ..] } => new Cut(_side, filler.Node, passage.Input)
            {
                Buffer = buffer,
                Count = passage.Count,
                Taken = [.. _body.Steps.Take(filler.Index + 1)
                    .Where(step => step.Writes.Any(one => one.Is(buffer) || one.Is(passage.Count)))
                    .Union(Pools.Releases(_body, buffer))],
            },
            _ => null,
        };
        return cut is null ? null : cut with { AssociatedData = passage.AssociatedData, Plumbing = passage.Plumbing, Flag = flag };
    }

    private Cut? Packed(Passage passage) => passage.HasHeader ? null : new Packing(_side, passage).Widen();

    private Cut? Split(Cut exact)
    {
        if (exact.AssociatedData is not null || new JoinedText(_side).SplitBy(exact.Input!) is not { } text)
        {
            return null;
        }

        Cut? FromText(Cut? decoded) =>
            decoded is null ? null : Checked(Widened(decoded with { IsText = true, OutputText = new TextCoding(null) }, new Payload(text)));

        return FromText(Plaintexts.Decoded(exact)) ?? FromText(Plaintexts.DecodedAfterTry(exact));
    }

    private Payload? Unpacked(Passage passage)
    {
        var unpacking = new Unpacking(_body);
        return unpacking.Whole(passage.Input.Value) is { } whole
            && (passage.HasHeader || passage.Input.Offset is not null || !unpacking.IsSame(whole, passage.Input.Value))
            ? new Payload(whole)
            : null;
    }

    /// <summary>Checks of a stretch are checks of what lies around it too, so only those of a whole input move.</summary>
    private Cut WithChecksOfInput(Cut reader)
    {
        if (reader.Input is not { Offset: null } input || _code.Variable(input.Value) is not { } whole)
        {
            return reader;
        }

        List<Step> checks = ReaderChecks.On(reader, [whole])
            .FindAll(check => check.Effects.Reads.All(read => read.Is(whole) || IsCipher(read)));
        return ReaderChecks.Take(reader, checks) ?? reader;
    }

    /// <summary>A reader's cut from the whole message on, with everything that takes it apart or checks the parts.</summary>
    private Cut? Widened(Cut? reader, Payload? message)
    {
        if (reader is null || message is null || IsDecodedFromPart(message.Value))
        {
            return null;
        }

        ISymbol? whole = _code.Variable(message.Value);
        if (whole is not null && _body.Writers(whole).Any(step => step.Index > _body.StepOf(message.Value)!.Index))
        {
            return null;
        }

        SymbolSet parts = new Unpacking(_body).Parts(message.Value, before: _body.StepOf(reader.Target)!.Index);
        parts.ExceptWith(new[] { reader.Buffer, reader.Count }.OfType<ISymbol>());
        bool MayStay(ExpressionSyntax use) => _body.StepOf(use) is not { } step
            || (whole.Is(_code.Variable(use))
                && (step.Writes.Any(whole.Is) || Body.IsHousekeeping(use) || ReaderChecks.IsHarmless(_code, step, whole)));

        reader = reader with { Input = message, IsWide = true, Obsolete = [.. parts.SelectMany(_body.Reads).Where(use => !MayStay(use))] };
        return ReaderChecks.Take(reader, ReaderChecks.On(reader, parts));
    }

    /// <summary>Whether the bytes were decoded from one of several parts of a text, so that they are not all of the message.</summary>
    private bool IsDecodedFromPart(ExpressionSyntax whole) => _body.Origin(whole) is InvocationExpressionSyntax decode
        && decode.Arguments().Where(text => _code.TypeOf(text).IsString()).Select(_body.Origin)
            .Any(text => text is ElementAccessExpressionSyntax || text.MethodName() == "Substring")
        && _body.Root.DescendantNodes().Count(node => node.MethodName() == decode.MethodName()) > 1;

    /// <summary>A lock must stay around a swapped transform, which is still put to work inside it.</summary>
    private Cut WithSetUp(Cut cut) =>
        cut with { Taken = [.. cut.Taken, .. _setUp.Where(step => !cut.SwapsTransform || step.Node is StatementSyntax)] };

    private Cut? Checked(Cut? cut)
    {
        if (cut is null || _body.StepOf(cut.Target) is not { } step
            || (step.IsCompound && step.Node != cut.Target && (step.Node as ForEachStatementSyntax)?.Expression != cut.Target))
        {
            return null;
        }

        cut = WithSetUp(cut);
        Slice slice = cut.SliceAlone();

        // What another side in the body keeps alive is judged later, once both are cut.
        bool holds = (_sharesBody ? cut with { Obsolete = [] } : cut).HoldsIn(slice);
        return holds && RunsAsOne(cut) && !LosesEveryAwait(cut, slice) ? cut : null;
    }

    /// <summary>Whether the old cipher code ran whenever the target does, and under the same handlers.</summary>
    private bool RunsAsOne(Cut cut)
    {
        List<SyntaxNode> conditions = [.. _body.Conditions(cut.Target)];
        return cut.Input is null || cut.Plumbing.Concat(cut.Input.Expressions)
            .All(node => _body.Conditions(node is StatementSyntax ? node.Parent! : node).All(conditions.Contains));
    }

    /// <summary>An async method without an await draws a warning.</summary>
    private bool LosesEveryAwait(Cut cut, Slice slice) => _side is { Writes: true, Api: CipherApi.Transform } && !cut.SwapsTransform
        && _body.Root.DescendantNodes().OfType<AwaitExpressionSyntax>().ToList() is { Count: > 0 } awaits
        && !awaits.Exists(awaited => slice.Survives(awaited) || cut.Kept.Any(kept => kept.Contains(awaited)));
}
