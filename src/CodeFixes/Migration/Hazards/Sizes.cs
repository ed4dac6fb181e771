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

    private const int HexDigitsOfTwoBytes = 4;
    private const int DeepestVariable = 4;

    public Widths Widths { get; } = new(code, growsWithData);

    /// <summary>Whether a length is tested in a way that an envelope's might fail.</summary>
    public bool IsAssumed(ExpressionSyntax length) => TestsOf(length).Any(MayFail);

    private bool MayFail(BinaryExpressionSyntax test) => (test.OperatorToken.Text, code.Constant(test.Right)) switch
    {
        ("%", var divisor) => divisor is not (int or long) or >= SmallestBlock,
        ("==" or "!=", var size) => size is >= SmallestBlock,
        ("/", _) => IsBlockSize(test.Right),
        (">" or ">=", int limit) => limit >= SmallestLimit && MayBeReached(limit),
        _ => false,
    };

    /// <summary>Whether a length is held against a limit, as that of a column is.</summary>
    public bool IsLimited(ExpressionSyntax length) => TestsOf(length).Where(test => test.OperatorToken.Text is ">" or ">=" or "<=")
        .Any(test => code.Constant(test.Right) is int limit
            ? limit > 2 * SmallestBlock && MayBeReached(limit)
            : test.Right.MeasuredBy() is null && code.Variable(test.Right) is not ILocalSymbol);

    /// <summary>Whether the data is divided into groups of several bytes, with no care for a rest.</summary>
    public bool IsGrouped(ExpressionSyntax length) => TestsOf(length).Any(division => division.OperatorToken.Text == "/"
        && code.Constant(division.Right) is int group and <= 2 * SmallestBlock
        && group >= (code.TypeOf(length.MeasuredBy()!).IsString() ? HexDigitsOfTwoBytes : 2) && !CountsBase64(division));

    /// <summary>Whether a length is capped, or stored in a single byte.</summary>
    public bool IsNarrowed(ExpressionSyntax length) => Body.Of(code, length).Uses(length).Any(use =>
        code.TypeOf(use)?.SpecialType == SpecialType.System_Byte || (use.CallWithIt() is { } call && call.MethodName() switch
        {
            "ToByte" => true,
            "Min" => call.Arguments().Any(other => code.Constant(other) is int limit && MayBeReached(limit)),
            _ => false,
        }));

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
            && (code.Constant(count) is not null || GoesByBlocks(count) || MeasuresSomethingElse(count, source));
        return intoFixedBuffer || byFixedCount;
    }

    /// <summary>Whether a loop takes bytes one by one, up to a bound that is not their own length.</summary>
    public bool IsIndexedByOtherSize(ExpressionSyntax bytes) => bytes.Parent is ElementAccessExpressionSyntax element
        && element.ArgumentList.Arguments is [{ Expression: not RangeExpressionSyntax }]
        && element.Ancestors().Where(outer => outer.IsLoop()).ToList() is [_, ..] loops
        && !loops.Exists(loop => loop.ChildNodes().Where(header => header is not StatementSyntax)
            .SelectMany(header => header.DescendantNodesAndSelf().OfType<ExpressionSyntax>()).Any(bound => Measures(bound, bytes)));

    /// <summary>The nodes of a number's expression, and of those of the variables that it is worked out from.</summary>
    public IEnumerable<SyntaxNode> PartsOf(ExpressionSyntax number, int depth = 0) =>
        number.DescendantNodesAndSelf(node => node is not InvocationExpressionSyntax).SelectMany(part =>
            depth < DeepestVariable && code.Variable(part as IdentifierNameSyntax) is { } variable && variable.ValueType().IsNumber()
                ? Body.Of(code, number).Values(variable).OfType<ExpressionSyntax>().SelectMany(value => PartsOf(value, depth + 1))
                : [part]);

    /// <summary>Whether a number is counted in blocks, or rounded to whole ones.</summary>
    public bool GoesByBlocks(ExpressionSyntax number) => PartsOf(number).OfType<BinaryExpressionSyntax>()
        .Any(operation => operation.OperatorToken.Text is "/" or "*" or "%" && IsBlockSize(operation.Right));

    private bool CountsBase64(ExpressionSyntax quotient) =>
        quotient.Dressed().Parent is BinaryExpressionSyntax { OperatorToken.Text: "*" } product && code.Constant(product.Right) is 3 or 4;

    private bool MeasuresSomethingElse(ExpressionSyntax count, ExpressionSyntax bytes) =>
        PartsOf(count).OfType<ExpressionSyntax>().Any(part => part.MeasuredBy() is not null) && !Measures(count, bytes);

    private bool IsBlockSize(ExpressionSyntax number) =>
        code.Constant(number) is SmallestBlock or 2 * SmallestBlock || number.ToString().Contains("BlockSize");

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
}
