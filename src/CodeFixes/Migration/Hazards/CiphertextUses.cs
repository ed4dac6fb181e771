using System.Text.RegularExpressions;
using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Hazards;

/// <summary>
/// Looks at everything that happens to a writer's output. An envelope differs each time, is longer than the old
/// ciphertext, and only this library opens it, so a program that counts on anything else is left alone.
/// </summary>
internal sealed class CiphertextUses(Format format, Cut cut, Sizes sizes)
{
    private const string Compared = "the ciphertext is compared";
    private const string LookedUp = "the ciphertext is used as a lookup key";
    private const string Sent = "the ciphertext is sent to another party";
    private const string Sized = Sizes.Reason;

    private static readonly string[] Transports =
    [
        "System.Net", "System.IO.Pipes", "System.IO.Ports", "System.ServiceModel", "Azure.Messaging", "Confluent", "Flurl", "Grpc", "MassTransit",
        "Microsoft.AspNetCore.SignalR", "MQTTnet", "RabbitMQ", "Refit", "RestSharp", "UnityEngine.Networking",
    ];

    private static readonly Regex Sends = new("^(Send|Post|Upload|Publish|Transmit|Submit|Broadcast)(?![a-z])");
    private static readonly Regex Compares =
        new("Equal|^(Compare|CompareTo|CompareOrdinal|GetHashCode|Distinct|DistinctBy|GroupBy|ToLookup|ToHashSet|Except|Intersect|Union)$");
    private static readonly Regex Searches =
        new("^(Contains|IndexOf|StartsWith|EndsWith|Remove|BinarySearch|Find|Exists|Lookup|Log[Ii]n|Authenticate|Verify|Validate|Check|Get.*By)(?![a-z])");
    private static readonly Regex Query = new(@"\bwhere\b", RegexOptions.IgnoreCase);

    private readonly Codebase _code = format.Code;

    /// <summary>Throws <see cref="WithheldException"/> at the first use that an envelope would break.</summary>
    public void Check()
    {
        var flow = new ValueFlow(_code, followsDerived: true, cut.Side.IsSelectedBy, Enters);
        foreach (ExpressionSyntax carrier in Outputs(flow).Where(carrier => !IsOldFormat(carrier)))
        {
            if ((Objection(carrier) ?? (carrier.CallWithIt() is { } call ? ObjectionToArgument(carrier, call) : ObjectionToReceiver(carrier)))
                is { } reason)
            {
                throw new HazardException(reason, carrier);
            }
        }
    }

    private static bool IsTransport(ISymbol? symbol) =>
        Transports.Any(symbol.IsIn) && (symbol as ITypeSymbol ?? symbol!.ContainingType)?.Name is not ("WebUtility" or "Cookie");

    private IEnumerable<ExpressionSyntax> Outputs(ValueFlow flow) =>
        cut.Buffer is null ? flow.From((ExpressionSyntax)cut.Target) : flow.FromContentOf(cut.Buffer, cut.Target);

    /// <summary>The format's own readers are expected to take the ciphertext apart. Any other cipher's are not.</summary>
    private bool Enters(SyntaxNode method)
    {
        if (Formats.Of(_code).At(method).FirstOrDefault(other =>
            other != (format.Origin ?? format) && other.Readers.Any(reader => reader.StandsIn(method))) is not null
            && !format.Sides.Any(side => side.StandsIn(method)))
        {
            throw new HazardException("the ciphertext is also decrypted by other code", method);
        }

        return !format.Readers.Any(reader => reader.StandsIn(method));
    }

    private bool IsOldFormat(ExpressionSyntax carrier) => cut.Taken.Any(step => step.Node.Contains(carrier))
        || (cut.Buffer is not null && carrier.SpanStart < cut.Target.Span.End && cut.Side.Member.Contains(carrier));

    private string? Objection(ExpressionSyntax carrier)
    {
        ITypeSymbol? type = _code.TypeOf(carrier);
        bool isValue = type.IsString() || type.IsBytes();
        return carrier.Parent switch
        {
            _ when IsTransport(type) || (type.IsStreamLike() && IsTransport(_code.Symbol(carrier))) => Sent,
            _ when type.IsBytes() && carrier is InvocationExpressionSyntax && IsChunk(carrier) => "the data is encrypted piece by piece",
            BinaryExpressionSyntax { OperatorToken.Text: "==" or "!=" } test
                when isValue && !test.Left.IsPlaceholder() && !test.Right.IsPlaceholder() => Compared,
            SwitchStatementSyntax or SwitchExpressionSyntax when isValue => Compared,
            IsPatternExpressionSyntax test when test.Pattern.DescendantNodes().OfType<LiteralExpressionSyntax>()
                .Any(text => text.Token.Value is string { Length: > 0 }) => Compared,
            ArgumentSyntax { Parent: BracketedArgumentListSyntax } when isValue => LookedUp,
            InitializerExpressionSyntax pair
                when pair.IsKind(SyntaxKind.ComplexElementInitializerExpression) && pair.Expressions[0] == carrier => LookedUp,
            JoinClauseSyntax or GroupClauseSyntax => LookedUp,
            AssignmentExpressionSyntax assignment when assignment.Right == carrier && IsTransport(_code.Symbol(assignment.Left)) => Sent,
            _ when type.IsString() && carrier is BinaryExpressionSyntax or InterpolatedStringExpressionSyntax && HasQuery(carrier) => LookedUp,
            MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Length" } length
                when isValue && (sizes.IsAssumed(length) || sizes.IsLimited(length)) => Sized,
            _ => null,
        };
    }

    private string? ObjectionToArgument(ExpressionSyntax carrier, SyntaxNode call)
    {
        if (_code.Symbol(call) is not IMethodSymbol method)
        {
            return null;
        }

        string parameter = _code.BoundArguments(call).FirstOrDefault(argument => argument.Written() == carrier)?.Parameter?.Name ?? "";
        bool isVisible = _code.Implementations(method).Any(declaration => !_code.IsGenerated(declaration));
        bool isValue = _code.TypeOf(carrier) is var type && (type.IsString() || type.IsBytes());
        return method switch
        {
            _ when IsTransport(method) || method.IsExtern || Sends.IsMatch(method.Name) => Sent,
            _ when isVisible => null,
            _ when Compares.IsMatch(method.Name) && !call.Arguments().Any(other => other.IsPlaceholder()) => Compared,
            _ when carrier is LambdaExpressionSyntax && parameter.EndsWith("eySelector", StringComparison.Ordinal) => LookedUp,
            _ when !isValue => null,
            _ when Searches.IsMatch(method.Name) || parameter is "key" or "path" or "path2" or "paths" or "fileName" or "keyValues"
                || method.ContainingType.IsA("ISet") => LookedUp,
            _ when (method.Name is "AddWithValue" or "Format" || method.ContainingType.IsA("DbParameter"))
                && HasQuery(call.EnclosingMember() ?? call) => LookedUp,
            { Name: "GetString" } when !call.ToString().Contains("Latin1") && !call.ToString().Contains("8859") =>
                "the ciphertext is turned into text in a way that loses bytes",
            { ContainingType.Name: "Guid" } or { ContainingType.Name: "BitConverter", Name: not "ToString" } => Sized,
            { Name: "BlockCopy" or "Copy" or "Write" or "WriteAsync" or "ToBase64String" }
                when call.Arguments()[0] == carrier && sizes.IsCopiedByFixedSize(carrier, call) => Sized,
            _ => null,
        };
    }

    private string? ObjectionToReceiver(ExpressionSyntax carrier)
    {
        if (_code.TypeOf(carrier) is var type && !type.IsString() && !type.IsBytes())
        {
            return carrier.CallOnIt().MethodName() is "Distinct" or "ToHashSet" or "Except" or "Intersect" or "Union" ? Compared : null;
        }

        IReadOnlyList<ExpressionSyntax> arguments = carrier.CallOnIt()?.Arguments() ?? [];
        return carrier.CallOnIt().MethodName() switch
        {
            { } name when Compares.IsMatch(name) && !arguments.Any(other => other.IsPlaceholder()) => Compared,
            "Substring" or "AsSpan" or "Slice"
                when arguments.Count == 2 && _code.IsZero(arguments[0]) && _code.Constant(arguments[1]) is not null => Sized,
            "Take" or "Remove" or "PadRight" or "PadLeft" when arguments.Count > 0 && _code.Constant(arguments[0]) is not null => Sized,
            "CopyTo" when sizes.IsCopiedByFixedSize(carrier, carrier.CallOnIt()!) => Sized,
            _ => (carrier.Parent as ElementAccessExpressionSyntax)?.ArgumentList.Arguments[0].Expression
                is RangeExpressionSyntax { RightOperand: { } end }
                && _code.Constant(end) is not null ? Sized : null,
        };
    }

    private static bool HasQuery(SyntaxNode node) =>
        node.DescendantTokens().Any(token =>
            token.Kind() is SyntaxKind.StringLiteralToken or SyntaxKind.InterpolatedStringTextToken or SyntaxKind.MultiLineRawStringLiteralToken
                && Query.IsMatch(token.ValueText));

    /// <summary>Raw pieces that a loop joins can only be told apart again by their size.</summary>
    private bool IsChunk(ExpressionSyntax piece) => piece.Ancestors().FirstOrDefault(node => node.IsLoop()) is { } loop
        && Body.Of(_code, piece).Uses(piece).Any(use =>
            loop.Contains(use) && use.CallWithIt().MethodName() is "Write" or "WriteAsync" or "AddRange" or "BlockCopy" or "Copy" or "Concat");
}
