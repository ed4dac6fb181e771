using System.Text.RegularExpressions;
using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Hazards;

/// <summary>Finds code that counts on the size of the old ciphertext: whole blocks, a fixed length or a limit.</summary>
/// <param name="code">The solution.</param>
/// <param name="growsWithData">Whether new data is longer by a share of its size, as under a password, and not by a few bytes.</param>
internal sealed class Sizes(Codebase code, bool growsWithData)
{
    public const string Reason = "the code counts on the ciphertext's size";

    /// <summary>Smaller numbers belong to Base64 and hex, or count parts.</summary>
    private const int SmallestBlock = 8;

    /// <summary>A test for more than a smaller size looks for a header, and is no limit.</summary>
    private const int SmallestLimit = 64;

    /// <summary>A limit above the widest text column guards against abuse, and no message is made to fit it.</summary>
    private const int WidestColumn = ushort.MaxValue + 1;

    private const int DeepestVariable = 4;

    private static readonly Regex NotCiphertext = new("key|pass|salt|nonce|tag|mac|^_?iv|Iv|IV", RegexOptions.IgnoreCase);

    /// <summary>Whether a length is tested in a way that an envelope's might fail.</summary>
    public bool IsAssumed(ExpressionSyntax length) => TestsOf(length).Any(test => (test.OperatorToken.Text, code.Constant(test.Right)) switch
    {
        ("%", var divisor) => divisor is not (int or long) or >= SmallestBlock,
        ("==" or "!=", var size) => size is >= SmallestBlock,
        (">" or ">=", int limit) => limit >= SmallestLimit && MayBeReached(limit),
        _ => false,
    });

    /// <summary>Whether a length is held against a limit, as that of a column is.</summary>
    public bool IsLimited(ExpressionSyntax length) => TestsOf(length).Where(test => test.OperatorToken.Text is ">" or ">=" or "<=")
        .Any(test => code.Constant(test.Right) is int limit
            ? limit > 2 * SmallestBlock && MayBeReached(limit)
            : test.Right.MeasuredBy() is null && code.Variable(test.Right) is not ILocalSymbol);

    /// <summary>Whether bytes are copied by a count, or into a buffer, that does not go by their own length.</summary>
    public bool IsCopiedByFixedSize(ExpressionSyntax source, SyntaxNode call)
    {
        IReadOnlyList<ExpressionSyntax> arguments = call.Arguments();
        ExpressionSyntax? destination = (call.MethodName(), arguments) switch
        {
            ("BlockCopy" or "Copy", [_, var second, _]) => second,
            ("BlockCopy" or "Copy", [_, _, var third, ..]) => third,
            ("CopyTo", [var first, ..]) => first,
            _ => null,
        };
        bool intoFixedBuffer = destination is not null
            && Body.Of(code, call).Origin(Effects.Owner(destination)) is ArrayCreationExpressionSyntax buffer && !Measures(buffer, source);
        bool byFixedCount = arguments is [_, _, .., var count] && code.TypeOf(count).IsNumber()
            && (code.Constant(count) is not null || (count.MeasuredBy() is not null && !Measures(count, source)));
        return intoFixedBuffer || byFixedCount;
    }

    /// <summary>Throws when a reader, or a method that calls it, would turn an envelope away or take only a part of it.</summary>
    public void CheckReader(Cut cut)
    {
        Body body = cut.Side.Body;
        Slice slice = cut.SliceAlone();
        List<SyntaxNode> forOldData = [.. BlockChecks.Of(cut)];
        IEnumerable<SyntaxNode> inReader = body.Root.DescendantNodes(node => !forOldData.Contains(node))
            .Where(node => node.SpanStart < cut.Target.SpanStart && slice.Survives(node));
        IEnumerable<SyntaxNode> inCallers = cut.Side.CallsOfMethod.SelectMany(call => call.Arguments()).SelectMany(Feeders);
        SyntaxNode? assumption = inReader.Concat(inCallers).OfType<ExpressionSyntax>()
            .FirstOrDefault(node => node.MeasuredBy() is { } measured && !NotCiphertext.IsMatch(measured.ToString()) && IsAssumed(node));
        if (assumption is not null || (cut.Input is { } input && IsOfFixedSize(body, input)))
        {
            throw new HazardException(Reason, assumption ?? cut.Target);
        }
    }

    private bool MayBeReached(int limit) => growsWithData || limit <= WidestColumn;

    private IEnumerable<BinaryExpressionSyntax> TestsOf(ExpressionSyntax length) =>
        from use in Body.Of(code, length).Uses(length)
        let test = use.Parent as BinaryExpressionSyntax
        where test?.Left == use
        select test;

    /// <summary>Whether a size is worked out from the length of some bytes, or of the stream that they come from.</summary>
    private bool Measures(ExpressionSyntax size, ExpressionSyntax bytes, int depth = 0)
    {
        ExpressionSyntax holder = bytes.MethodName() is "GetBuffer" or "ToArray" ? bytes.Receiver()! : bytes;
        return size.DescendantNodesAndSelf().OfType<ExpressionSyntax>().Any(part => part.MeasuredBy() is { } measured
            ? measured.IsEquivalentTo(bytes, topLevel: false) || measured.IsEquivalentTo(holder, topLevel: false)
            : depth < DeepestVariable && code.Variable(part) is { } variable && variable.ValueType().IsNumber()
                && Body.Of(code, size).Values(variable).OfType<ExpressionSyntax>().Any(value => Measures(value, bytes, depth + 1)));
    }

    /// <summary>The members of the variables that an argument is made from, wherever they are used.</summary>
    private IEnumerable<SyntaxNode> Feeders(ExpressionSyntax argument) =>
        Effects.Of(code, argument).Reads.SelectMany(Body.Of(code, argument).Reads).Select(read => read.Parent!);

    private bool IsOfFixedSize(Body body, Payload input) => body.Origin(input.Value) switch
    {
        _ when input.Count is { } count && code.Constant(count) is not null => true,
        ArrayCreationExpressionSyntax { Type.RankSpecifiers: [{ Sizes: [var size, ..] }] } => input.Count is null && code.Constant(size) is not null,
        var made => made.MethodName() == "ReadBytes" && made.Arguments() is [var size, ..] && code.Constant(size) is not null,
    };
}
