using System.Text.RegularExpressions;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;
using Body = Sealwright.CodeFixes.Migration.Slicing.Body;
using Step = Sealwright.Analyzers.Catalog.Step;

namespace Sealwright.CodeFixes.Migration.Hazards;

/// <summary>Makes sure that a reader will be given a whole envelope, and nothing but that.</summary>
/// <param name="cut">The reader's cut.</param>
/// <param name="sizes">Judges lengths.</param>
/// <param name="outputs">What becomes of each writer's output.</param>
internal sealed class ReaderInputs(Cut cut, Sizes sizes, IReadOnlyList<CiphertextUses> outputs)
{
    private const int CallerLevels = 3;
    private const int MostConversions = 8;

    private static readonly Regex NotCiphertext = new("key|pass|salt|nonce|tag|mac|^_?iv|Iv|IV", RegexOptions.IgnoreCase);
    private static readonly Regex ReadsNumber = new(@"^(Read|To)U?Int\d\d|^Read7BitEncodedInt$");
    private static readonly Regex CountsCharacters = new(@"\{(8|\d\d+)\}");

    private readonly Codebase _code = cut.Side.Code;
    private readonly Body _body = cut.Side.Body;

    /// <summary>Throws <see cref="WithheldException"/> if not.</summary>
    public void Check(Format format)
    {
        if ((TestOfSize() ?? CutToOldSize()) is { } assumption)
        {
            throw new HazardException(Sizes.Reason, assumption);
        }

        if (!cut.IsWide && TakesIvFromInput() && format.Writers.All(HasOwnIv) && !outputs.Any(uses => uses.IsJoined))
        {
            throw new HazardException("the writer's IV is not used for decrypting", cut.Side.Call);
        }

        if (cut.SwapsTransform && format.Writers.Any(WritesTrailer) && !TransformUses.StreamsBelow(cut.Side).All(IsBounded))
        {
            throw new WithheldException("the stream is not processed as one whole message", cut.Side.Call);
        }
    }

    private static bool HasOwnIv(Side writer) =>
        writer.Cipher[Slot.Iv] is { } iv && (iv.IsFixed() || iv.Trail().Any(value => value.Step == Step.SecureRandom));

    /// <summary>A test in the reader, or in the code before it, that would turn an envelope away.</summary>
    private ExpressionSyntax? TestOfSize()
    {
        Slice slice = cut.SliceAlone();
        List<SyntaxNode> forOldData = [.. BlockChecks.Of(cut)];
        return _body.Root.DescendantNodes(node => !forOldData.Contains(node))
            .Where(node => node.SpanStart < cut.Target.SpanStart && slice.Survives(node))
            .Concat(Sniffing.Before(cut.Side)).OfType<ExpressionSyntax>()
            .FirstOrDefault(node => node.MeasuredBy() is { } measured
                ? !NotCiphertext.IsMatch(measured.ToString()) && sizes.IsAssumed(node)
                : MatchesBySize(node) || AssumesBase64Filler(node));
    }

    /// <summary>Whether Base64 ends in <c>=</c> depends on the size of the data.</summary>
    private bool AssumesBase64Filler(ExpressionSyntax node) => node switch
    {
        MemberAccessExpressionSyntax { Parent: { } call } =>
            call.MethodName() == "EndsWith" && call.Arguments() is [var end, ..] && IsFiller(end),
        BinaryExpressionSyntax { OperatorToken.Text: "+" } sum => IsAlwaysAppended(sum.Right),
        AssignmentExpressionSyntax { OperatorToken.Text: "+=" } sum => IsAlwaysAppended(sum.Right),
        _ => false,
    };

    private bool IsFiller(ExpressionSyntax text) => _code.Constant(text) is "=" or "==" or '=';

    private bool IsAlwaysAppended(ExpressionSyntax text) => IsFiller(text) && text.Parent!.Parent is not BinaryExpressionSyntax
        && Body.Of(_code, text).Conditions(text).All(condition => condition.Parent is TryStatementSyntax);

    private bool MatchesBySize(ExpressionSyntax call) => call.MethodName() is "IsMatch" or "Match"
        && _code.PartsOf(call).Any(part => part.ConstantValue.Value is string pattern && CountsCharacters.IsMatch(pattern));

    private SyntaxNode? CutToOldSize()
    {
        if (cut.Input is not { } input)
        {
            return null;
        }

        if ((input.Count is { } count && IsOldSize(count)) || IsCutToOldSize(input.Value))
        {
            return cut.Target;
        }

        return ArgumentsBehind(input.Value, CallerLevels).FirstOrDefault(argument => IsCutToOldSize(argument));
    }

    /// <summary>What callers pass for the text or bytes that a value is made from, and what their callers pass for that.</summary>
    private IEnumerable<ExpressionSyntax> ArgumentsBehind(ExpressionSyntax value, int levels) =>
        from data in Body.Of(_code, value).SourcesOf(Effects.Of(_code, value).Reads).OfType<IParameterSymbol>()
        where levels > 0 && (data.Type.IsString() || data.Type.IsBytes()) && !Packing.IsCipherInput(data)
        from call in _code.References.To(data.ContainingSymbol).Select(use => use.AsCall()).OfType<SyntaxNode>()
        let argument = _code.Argument(call, data.Ordinal)
        where argument is not null && cut.Side.IsSelectedBy(call)
        from behind in ArgumentsBehind(argument, levels - 1).Prepend(argument)
        select behind;

    private bool IsCutToOldSize(ExpressionSyntax value, int depth = 0)
    {
        bool IsCut(ExpressionSyntax? source) => source is not null && depth < MostConversions && IsCutToOldSize(source, depth + 1);

        ExpressionSyntax made = Body.Of(_code, value).Origin(value);
        return (made, made.MethodName(), made.Arguments()) switch
        {
            (ArrayCreationExpressionSyntax { Type.RankSpecifiers: [{ Sizes: [var size, ..] }] }, _, _) => IsOldSize(size),
            (StackAllocArrayCreationExpressionSyntax { Type: ArrayTypeSyntax { RankSpecifiers: [{ Sizes: [var size] }] } }, _, _) =>
                IsOldSize(size),
            (ElementAccessExpressionSyntax { ArgumentList.Arguments: [{ Expression: RangeExpressionSyntax range }] } part, _, _) =>
                (range.RightOperand is { } end && IsOldSize(end)) || IsCut(part.Expression),
            (InvocationExpressionSyntax call, _, _) when _code.Declaration(_code.Symbol(call)) is MethodDeclarationSyntax helper =>
                CutsToGivenSize(call, helper),
            (_, "ReadBytes" or "ReadChars" or "Take", [var size]) => IsOldSize(size),
            (_, "Substring" or "Slice" or "AsSpan", [_, var size]) => IsOldSize(size) || IsCut(made.Receiver()),
            (_, "ToArray" or "ToString", []) => made.Receiver() is { } items && !_code.TypeOf(items).IsStreamLike() && IsCut(items),
            (_, "Trim" or "TrimEnd" or "TrimStart" or "Replace", _) => IsCut(made.Receiver()),
            (_, "FromBase64String" or "FromHexString" or "GetString" or "ToBase64String", [var source]) => IsCut(source),
            (_, "GetString" or "ToBase64String", [var source, _, var size]) => IsOldSize(size) || IsCut(source),
            (ObjectCreationExpressionSyntax, _, [var letters, ..]) => _code.TypeOf(made).IsString() && IsCut(letters),
            _ => false,
        };
    }

    /// <summary>Whether a helper takes a field out of a line or a record, and the call gives it a fixed width.</summary>
    private bool CutsToGivenSize(InvocationExpressionSyntax call, MethodDeclarationSyntax helper) => helper.DescendantNodes()
        .Where(inner => inner.MethodName() is "Substring" or "Slice" or "AsSpan" or "GetString")
        .Any(inner => inner.Arguments() is [_, .., var size] && _code.Variable(size) is IParameterSymbol width
            && _code.Argument(call, width.Ordinal) is { } given && IsOldSize(given));

    /// <summary>Whether a count is a constant, or was stored for something other than the ciphertext's own length.</summary>
    private bool IsOldSize(ExpressionSyntax count)
    {
        List<SyntaxNode> parts = [.. sizes.PartsOf(count)];
        bool isStored = parts.Exists(part => ReadsNumber.IsMatch(part.MethodName() ?? ""))
            && !parts.OfType<ExpressionSyntax>().Any(part => part.MeasuredBy() is not null);
        return _code.Constant(count) is not null || (isStored && (sizes.GoesByBlocks(count) || !outputs.All(uses => uses.IsMeasured)));
    }

    /// <summary>Whether the reader's IV is cut or read out of the bytes that it then decrypts the rest of.</summary>
    private bool TakesIvFromInput()
    {
        if (cut.Side.Cipher[Slot.Iv] is not { } iv || iv.IsFixed() || !iv.Trail().Any(value => value.Step is Step.Cut or Step.Filled))
        {
            return false;
        }

        var unpacking = new Unpacking(_body);
        return cut.Input is { } input
            ? input.Offset is not null || (unpacking.Whole(input.Value) is { } whole && !unpacking.IsSame(whole, input.Value))
            : TransformUses.StreamsBelow(cut.Side).Any(stream => OtherUses(stream).Any(use => use.MemberOnIt() is "Read" or "ReadExactly"));
    }

    /// <summary>The old reader may stop short of what follows the ciphertext. The new one reads to the end.</summary>
    private bool WritesTrailer(Side writer) => writer.Api == CipherApi.Transform && TransformUses.StreamsBelow(writer).Any(stream =>
        OtherUses(stream).Any(use => IsWrite(use) && FollowsCiphertext(use, stream)));

    private static bool IsWrite(ExpressionSyntax stream) => stream.MemberOnIt() is "Write" or "WriteAsync" or "WriteByte";

    /// <summary>A header may be written after the crypto stream is made, as long as nothing has gone through that.</summary>
    private bool FollowsCiphertext(ExpressionSyntax write, ExpressionSyntax stream)
    {
        var crypto = (ExpressionSyntax)stream.CallWithIt()!;
        return Body.Of(_code, crypto).Uses(crypto)
            .Any(use => use.SpanStart < write.SpanStart && use.CallWithIt() is not BaseObjectCreationExpressionSyntax)
            || write.SpanStart > crypto.FirstAncestorOrSelf<UsingStatementSyntax>()?.Span.End
            || Body.Of(_code, crypto).Root.DescendantNodes()
                .Any(node => node.MethodName() == "FlushFinalBlock" && node.SpanStart < write.SpanStart);
    }

    private bool IsBounded(ExpressionSyntax stream) =>
        Body.Of(_code, stream).Origin(stream) is BaseObjectCreationExpressionSyntax memory && _code.TypeOf(memory).IsA("MemoryStream")
        && (memory.Arguments().Count >= 3 || memory.Arguments().Any(bytes => _code.Variable(bytes) is not IParameterSymbol));

    private IEnumerable<ExpressionSyntax> OtherUses(ExpressionSyntax stream) =>
        _code.Variable(stream) is { } variable ? Body.Of(_code, stream).Reads(variable).Where(use => use != stream) : [];
}
