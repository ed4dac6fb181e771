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
    private const string Chunked = "the data is encrypted piece by piece";
    private const string BuildingBlock = "the cipher's output is used as a key or a keystream";
    private const string Garbled = "the ciphertext is turned into text in a way that loses bytes";

    private static readonly string[] Transports =
    [
        "Azure.Messaging", "Confluent", "Flurl", "Grpc", "MassTransit", "Microsoft.AspNetCore.SignalR", "MQTTnet", "RabbitMQ",
        "Refit", "RestSharp", "System.IO.Pipes", "System.IO.Ports", "System.Net", "System.ServiceModel", "UnityEngine.Networking",
    ];

    private static readonly string[] KeyParameters =
        ["fileName", "filter", "filterExpression", "key", "keyValues", "oldValue", "path", "path2", "paths", "pattern", "xpath"];

    private static readonly string[] SetOperations = ["Distinct", "Except", "Intersect", "ToHashSet", "Union"];
    private static readonly string[] Appenders = ["AddRange", "BlockCopy", "Concat", "Copy", "Write", "WriteAsync"];

    private static readonly Regex Sends = new("^(Send|Post|Upload|Publish|Transmit|Submit|Broadcast)(?![a-z])");
    private static readonly Regex Compares = new("Equal|^(Compare|CompareTo|CompareOrdinal|GetHashCode|DistinctBy|GroupBy|ToLookup)$");
    private static readonly Regex Searches = new(
        "^(Contains|IndexOf|StartsWith|EndsWith|Remove|BinarySearch|Find|Exists|Lookup"
        + "|Log[Ii]n|Authenticate|Verify|Validate|Check|Get.*By)(?![a-z])");

    private static readonly Regex Logs = new(@"^(System\.)?(Console|Debug|Trace)\.|\bLog[A-Za-z]*$");

    /// <summary>SQL's <c>where</c>, or a comparison that waits for its value, as in a row filter, OData or XPath.</summary>
    private static readonly Regex Query = new(@"\bwhere\b|(=|<>|\b(eq|like|in))\s*\(?'(%|\{\d+\}|$)", RegexOptions.IgnoreCase);

    private readonly Codebase _code = format.Code;

    /// <summary>Whether <see cref="Check"/> saw the ciphertext's length being taken, and so perhaps stored.</summary>
    public bool IsMeasured { get; private set; }

    /// <summary>Whether <see cref="Check"/> saw the ciphertext being put together with anything else, such as its IV.</summary>
    public bool IsJoined { get; private set; }

    /// <summary>Throws <see cref="WithheldException"/> at the first use that an envelope would break.</summary>
    public void Check()
    {
        var carriers = new HashSet<ExpressionSyntax>();
        foreach (ExpressionSyntax carrier in Carriers(withDigests: false))
        {
            carriers.Add(carrier);
            IsMeasured |= carrier.MemberOnIt() == "Length";
            IsJoined |= Joins(carrier);
            if (cut.IsText && IsPartOfLongerText(carrier))
            {
                throw new WithheldException("the stored text is joined to other text", carrier);
            }

            if (ObjectionTo(carrier) is { } reason && !(reason == Sizes.Reason && IsLogged(carrier)))
            {
                throw new HazardException(reason, carrier);
            }
        }

        if (carriers.FirstOrDefault(first => TextAfter(first) is { } second && carriers.Contains(second) && !IsLogged(first)) is { } run)
        {
            throw new HazardException(Sizes.Reason, run);
        }

        if (carriers.Any(carrier => ValueFlow.IsDigest(carrier.CallWithIt()))
            && Carriers(withDigests: true).FirstOrDefault(digest => ObjectionTo(digest) is Compared or LookedUp) is { } fingerprint)
        {
            throw new HazardException(Compared, fingerprint);
        }
    }

    /// <summary>What follows a text with no separator, so that only its size says where it ends.</summary>
    private static ExpressionSyntax? TextAfter(ExpressionSyntax text) => text.Parent switch
    {
        _ when text is BinaryExpressionSyntax => null,
        BinaryExpressionSyntax { OperatorToken.Text: "+" } sum when sum.Left == text => sum.Right,
        BinaryExpressionSyntax { OperatorToken.Text: "+", Parent: BinaryExpressionSyntax { OperatorToken.Text: "+" } sum }
            when sum.Left == text.Parent => sum.Right,
        InterpolationSyntax hole => (hole.GetLastToken().GetNextToken().Parent as InterpolationSyntax)?.Expression,
        _ => null,
    };

    private static bool IsLogged(ExpressionSyntax carrier) =>
        carrier.Ancestors().OfType<InvocationExpressionSyntax>().Any(call => Logs.IsMatch(call.Expression.ToString()));

    private static bool IsTransport(ISymbol? symbol) => (symbol as ITypeSymbol ?? symbol?.ContainingType) is var type
        && (type.IsA("Process", "ProcessStartInfo") || (Transports.Any(symbol.IsIn) && type?.Name is not ("WebUtility" or "Cookie")));

    /// <summary>A comparison with null or with nothing only asks whether there is a value.</summary>
    private static bool IsComparison(SyntaxNode? call) => call.MethodName() is { } name
        && (Compares.IsMatch(name) || SetOperations.Contains(name)) && !call!.Arguments().Any(other => other.IsPlaceholder());

    private static bool MatchesText(PatternSyntax pattern) =>
        pattern.DescendantNodes().OfType<LiteralExpressionSyntax>().Any(text => text.Token.Value is string { Length: > 0 });

    private static bool HasQuery(SyntaxNode node) => node.DescendantTokens()
        .Where(token => !token.IsKeyword() && !token.IsKind(SyntaxKind.IdentifierToken))
        .Any(token => Query.IsMatch(token.ValueText));

    /// <summary>Sealed text has separators of its own, which could confuse code that joins and splits it further.</summary>
    private static bool IsPartOfLongerText(ExpressionSyntax carrier) =>
        (carrier.Parent is BinaryExpressionSyntax { OperatorToken.Text: "+" } or InterpolationSyntax
            || carrier.CallWithIt().MethodName() is "Join" or "Concat" or "Format" or "Append")
        && !IsLogged(carrier);

    private IEnumerable<ExpressionSyntax> Carriers(bool withDigests)
    {
        var flow = new ValueFlow(_code, followsDerived: true, cut.Side.IsSelectedBy, Enters) { FollowsDigests = withDigests };
        return flow.FromOutputOf(cut).Where(carrier => !IsOldFormat(carrier));
    }

    private string? ObjectionTo(ExpressionSyntax carrier) => ObjectionToPlace(carrier)
        ?? (carrier.CallWithIt() is { } call ? ObjectionToArgument(carrier, call) : ObjectionToReceiver(carrier));

    private bool Joins(ExpressionSyntax carrier) => carrier.Parent is SpreadElementSyntax or ElementAccessExpressionSyntax
        || Appenders.Contains(carrier.CallWithIt().MethodName()) || Appenders.Contains(carrier.CallOnIt().MethodName())
        || carrier.CallOnIt().MethodName() == "CopyTo" || IsPartOfLongerText(carrier)
        || (carrier.CallWithIt() is BaseObjectCreationExpressionSyntax wrapper && _code.TypeOf(wrapper).IsA("BinaryWriter"));

    /// <summary>The format's own readers are expected to take the ciphertext apart. Any other cipher's are not.</summary>
    private bool Enters(SyntaxNode method)
    {
        bool isOtherReader = Formats.Of(_code).At(method)
            .Any(other => other != (format.Origin ?? format) && other.Readers.Any(reader => reader.StandsIn(method)));
        if (isOtherReader && !format.Sides.Any(side => side.StandsIn(method)))
        {
            throw new HazardException("the ciphertext is also decrypted by other code", method);
        }

        return !format.Readers.Any(reader => reader.StandsIn(method));
    }

    private bool IsOldFormat(ExpressionSyntax carrier) => cut.Taken.Any(step => step.Node.Contains(carrier))
        || (cut.Buffer is not null && carrier.SpanStart < cut.Target.Span.End && cut.Side.Member.Contains(carrier));

    /// <summary>Whether it is the ciphertext itself, and not a stream or a container that holds it.</summary>
    private bool IsValue(ExpressionSyntax carrier) => _code.TypeOf(carrier) is var type && (type.IsString() || type.IsBytes());

    /// <summary>Whether it is a record or a tuple, which equals another only if the ciphertext in it does.</summary>
    private bool IsEqualByContent(ExpressionSyntax carrier) =>
        _code.TypeOf(carrier) is { IsRecord: true } or { IsTupleType: true } or { IsAnonymousType: true };

    /// <summary>An XOR of bytes may be a checksum, but one of characters is a comparison in constant time.</summary>
    private bool ComparesOneByOne(BinaryExpressionSyntax test, ITypeSymbol? element) =>
        (element?.SpecialType, test.OperatorToken.Text) is (SpecialType.System_Byte or SpecialType.System_Char, "==" or "!=")
            or (SpecialType.System_Char, "^")
        && _code.Constant(test.Left) is null && _code.Constant(test.Right) is null;

    private string? ObjectionToPlace(ExpressionSyntax carrier)
    {
        ITypeSymbol? type = _code.TypeOf(carrier);
        return carrier.Parent switch
        {
            _ when IsTransport(type) || (type.IsStreamLike() && IsTransport(_code.Symbol(carrier))) => Sent,
            _ when type.IsA("IList") && _code.Symbol(carrier) is IPropertySymbol list && IsTransport(list) => Sent,
            AssignmentExpressionSyntax assignment when assignment.Right == carrier && IsTransport(_code.Symbol(assignment.Left)) => Sent,
            _ when type.IsBytes() && IsChunk(carrier) => Chunked,
            _ when type.IsBytes() && IsKeyMaterial(carrier) => BuildingBlock,
            _ when type.IsBytes() && sizes.IsIndexedByOtherSize(carrier) => Sizes.Reason,
            _ when IsValue(carrier) && (sizes.Widths.IsAligned(carrier) || sizes.Widths.IsPutInNarrowPlace(carrier)) => Sizes.Reason,

            BinaryExpressionSyntax { OperatorToken.Text: "==" or "!=" } test
                when (IsValue(carrier) || IsEqualByContent(carrier)) && !test.Left.IsPlaceholder() && !test.Right.IsPlaceholder() =>
                Compared,
            BinaryExpressionSyntax test when ComparesOneByOne(test, type) => Compared,
            SwitchStatementSyntax or SwitchExpressionSyntax when IsValue(carrier) => Compared,
            IsPatternExpressionSyntax test when MatchesText(test.Pattern) => Compared,

            ArgumentSyntax { Parent: BracketedArgumentListSyntax } when IsValue(carrier) => LookedUp,
            InitializerExpressionSyntax { RawKind: (int)SyntaxKind.ComplexElementInitializerExpression } entry
                when entry.Expressions[0] == carrier => LookedUp,
            JoinClauseSyntax or GroupClauseSyntax => LookedUp,
            AssignmentExpressionSyntax setting
                when setting.Right == carrier && _code.Symbol(setting.Left)?.Name is "Filter" or "RowFilter" => LookedUp,
            _ when type.IsString() && carrier is BinaryExpressionSyntax or InterpolatedStringExpressionSyntax && HasQuery(carrier) =>
                LookedUp,

            MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Length" } length when IsValue(carrier)
                && (sizes.IsAssumed(length) || sizes.IsLimited(length) || sizes.IsNarrowed(length) || sizes.IsGrouped(length)) =>
                Sizes.Reason,
            _ => null,
        };
    }

    private string? ObjectionToArgument(ExpressionSyntax carrier, SyntaxNode call)
    {
        if (_code.Symbol(call) is not IMethodSymbol method)
        {
            return null;
        }

        string parameter = _code.ParameterFor(call, carrier)?.Name ?? "";
        bool isQueryParameter = method.Name is "AddWithValue" or "Format" || method.ContainingType.IsA("DbParameter");
        bool isSet = method.ContainingType.IsA("ISet");
        return method switch
        {
            _ when IsTransport(method) || method.IsExtern || Sends.IsMatch(method.Name) => Sent,

            // The flow goes on into a method that can be seen.
            _ when _code.Implementations(method).Any(declaration => !_code.IsGenerated(declaration)) => null,
            _ when IsComparison(call) => Compared,
            _ when carrier is LambdaExpressionSyntax && parameter.EndsWith("eySelector", StringComparison.Ordinal) => LookedUp,
            _ when IsEqualByContent(carrier) && (method.Name is "Contains" or "IndexOf" || parameter == "key" || isSet) => LookedUp,
            _ when !IsValue(carrier) => SearchesItems(call) ? LookedUp : null,
            _ when Searches.IsMatch(method.Name) || KeyParameters.Contains(parameter) || isSet => LookedUp,
            _ when isQueryParameter && HasQuery(call.EnclosingMember() ?? call) => LookedUp,
            { Name: "GetString" } when !call.ToString().Contains("Latin1") && !call.ToString().Contains("8859") && !IsBase64Already() =>
                Garbled,
            { Name: "AppendAllBytes" or "AppendAllBytesAsync" } when !IsMeasured => Chunked,
            { ContainingType.Name: "MemoryMarshal", Name: "Cast" or "Read" } => Sizes.Reason,
            { ContainingType.Name: "Guid" } or { ContainingType.Name: "BitConverter", Name: not "ToString" } => Sizes.Reason,
            { Name: "BlockCopy" or "Copy" or "Write" or "WriteAsync" or "ToBase64String" }
                when call.Arguments()[0] == carrier && !cut.Bounds.Any(call.Contains) && sizes.IsCopiedByFixedSize(carrier, call) =>
                Sizes.Reason,
            _ => null,
        };
    }

    /// <summary>Whether a call looks for some text or bytes among the items of a collection.</summary>
    private bool SearchesItems(SyntaxNode call) => call.MethodName() is "Contains" or "ContainsValue" or "IndexOf" or "BinarySearch"
        && (_code.Argument(call, "item") ?? _code.Argument(call, "value")) is { } sought && IsValue(sought)
        && _code.Constant(sought) is null;

    /// <summary>Such output must come out the same each time.</summary>
    private bool IsKeyMaterial(ExpressionSyntax bytes) => bytes.Parent switch
    {
        ElementAccessExpressionSyntax { Parent: BinaryExpressionSyntax { OperatorToken.Text: "^" } } => true,
        ElementAccessExpressionSyntax { Parent: AssignmentExpressionSyntax { OperatorToken.Text: "^=" } mixing } =>
            mixing.Right == bytes.Parent,
        AssignmentExpressionSyntax setting when setting.Right == bytes =>
            _code.Symbol(setting.Left) is { Name: "Key" } key && key.IsIn(Types.Cryptography),
        _ => bytes.CallWithIt() is { } call && _code.ParameterFor(call, bytes) is { Name: "key" or "rgbKey" } key
            && key.IsIn(Types.Cryptography),
    };

    private bool IsBase64Already() => cut.Side.Body.Root.DescendantNodes().OfType<BaseObjectCreationExpressionSyntax>()
        .Any(creation => _code.TypeOf(creation).IsA("ToBase64Transform"));

    private string? ObjectionToReceiver(ExpressionSyntax carrier)
    {
        InvocationExpressionSyntax? call = carrier.CallOnIt();
        if (!IsValue(carrier))
        {
            bool isCompared = SetOperations.Contains(call.MethodName()) || (call.MethodName() == "SequenceEqual" && IsComparison(call));
            return isCompared ? Compared : call is not null && SearchesItems(call) ? LookedUp : null;
        }

        bool IsConstant(ExpressionSyntax? size) => size is not null && _code.Constant(size) is not null;
        static bool IsLength(ExpressionSyntax part) => part.MeasuredBy() is not null;

        bool isCutToSize = (call.MethodName(), call?.Arguments()) switch
        {
            ("Substring" or "AsSpan" or "Slice", [var start, var length]) => _code.IsZero(start) && IsConstant(length),
            ("Take" or "Remove", [var size, ..]) => IsConstant(size),
            ("PadRight" or "PadLeft", [var width, ..]) => !sizes.PartsOf(width).OfType<ExpressionSyntax>().Any(IsLength),
            ("CopyTo", _) => sizes.IsCopiedByFixedSize(carrier, call!),
            _ => carrier.Parent is ElementAccessExpressionSyntax { ArgumentList.Arguments: [{ Expression: RangeExpressionSyntax range }] }
                && IsConstant(range.RightOperand),
        };
        return IsComparison(call) ? Compared : isCutToSize ? Sizes.Reason : null;
    }

    /// <summary>Raw pieces that one loop both encrypts and joins can only be told apart again by their size.</summary>
    private bool IsChunk(ExpressionSyntax piece) => piece.Ancestors().FirstOrDefault(node => node.IsLoop()) is { } loop
        && (piece is InvocationExpressionSyntax || (!cut.SwapsTransform && loop.Contains(cut.Target)))
        && Body.Of(_code, piece).Uses(piece).Any(use => loop.Contains(use) && Appenders.Contains(use.CallWithIt().MethodName()));
}
