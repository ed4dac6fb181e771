using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Writing;

/// <summary>The twin of a method or constructor that takes a ring, for callers that used to pass it a constant key.</summary>
/// <param name="key">The old key parameter.</param>
/// <param name="parameters">The old parameter list.</param>
/// <param name="ringName">What the new parameter is called.</param>
internal sealed class RingOverload(IParameterSymbol key, ParameterListSyntax parameters, string ringName)
{
    /// <summary>The ring stands where the key stood, but ahead of every optional parameter.</summary>
    private readonly int _index = Math.Min(key.Ordinal, parameters.Parameters.TakeWhile(parameter => parameter.Default is null).Count());

    public IParameterSymbol Key => key;

    public ParameterListSyntax Parameters => parameters;

    public string RingName => ringName;

    /// <summary>The ordinals of the parameters that the twin does without.</summary>
    private HashSet<int> Dropped { get; init; } = [];

    /// <summary>The same twin as an interface or an abstract class declares it.</summary>
    public RingOverload ForContract(MethodDeclarationSyntax contract) => new(key, contract.ParameterList, ringName) { Dropped = Dropped };

    /// <summary>Checks of nothing but the old key, which a ring needs none of.</summary>
    public IEnumerable<Step> KeyChecks(Body body) =>
        body.Steps.Where(step => step is { IsCheck: true, Effects: { Jumps: false, Reads.Count: > 0 } } && step.Effects.Reads.All(key.Is));

    /// <summary>The twin of a method, given the changes to its body. It drops the parameters that those leave unused.</summary>
    public string Declaration(MethodDeclarationSyntax method, List<TextChange> changes, Names names)
    {
        SourceText text = method.SyntaxTree.GetText();
        if (((SyntaxNode?)method.Body ?? method.ExpressionBody) is { } body)
        {
            string afterParameters = FileEdits.Preview(text, TextSpan.FromBounds(parameters.Span.End, method.Span.End), changes);
            SyntaxNode rewritten = SyntaxFactory.ParseMemberDeclaration("void M()" + afterParameters)!;
            Dropped.UnionWith(parameters.Parameters
                .Where(parameter => Mentions(body, parameter) && !Mentions(rewritten, parameter))
                .Select(parameters.Parameters.IndexOf));
        }

        string indent = Layout.IndentOf(method);
        string remark = Dropped.Contains(key.Ordinal) ? "" : " The old key only reads old data.";
        string summary = method.HasDocumentation() ? $"{indent}/// <summary>The same, with the keys of a ring.{remark}</summary>\n" : "";
        return $"\n{summary}{indent}{FileEdits.Preview(text, method.Span, changes.Concat(Signature(names)))}\n";
    }

    /// <summary>The changes that make a method with a block body a mere call of its twin.</summary>
    public IEnumerable<TextChange> Forwarder(MethodDeclarationSyntax method, string ring)
    {
        var body = TextSpan.FromBounds(method.Body!.OpenBraceToken.GetPreviousToken().Span.End, method.Body.Span.End);
        string call = $"{method.Identifier}{method.TypeParameterList}({Forwarded(ring)})";
        return method.Modifiers.Where(modifier => modifier.IsKind(SyntaxKind.AsyncKeyword))
            .Select(modifier => new TextChange(TextSpan.FromBounds(modifier.SpanStart, modifier.FullSpan.End), ""))
            .Append(new TextChange(body, $" =>\n{Layout.IndentOf(method)}{Layout.IndentUnit(method)}{call};"));
    }

    /// <summary>Makes a constructor take the ring. Its old signature stays if a ring can be made from what that is given.</summary>
    public void ChangeConstructor(Codebase code, EditSet edits, string? ringFromKey)
    {
        SyntaxNode declaration = parameters.Parent!;
        if (declaration is RecordDeclarationSyntax
            || (declaration is ConstructorDeclarationSyntax own && !own.IsOnlyWayIn() && !own.CallsAnother()))
        {
            throw new WithheldException("a constant key is passed to a constructor that cannot also take a ring", declaration);
        }

        edits.Add(declaration.SyntaxTree, Signature(new Names(code, edits, parameters)));
        if (ringFromKey is null)
        {
            return;
        }

        string access = declaration is ConstructorDeclarationSyntax constructor ? constructor.Modifiers.ToString() : "public";
        string signature = $"{access} {key.ContainingType.Name}{parameters}".TrimStart();
        string summary = declaration.HasDocumentation() ? "/// <summary>Makes the ring from the key that is given.</summary>\n" : "";
        string unit = Layout.IndentUnit(declaration.ChildNodes().Last());
        SyntaxNode next = declaration is TypeDeclarationSyntax type
            ? type.Members.FirstOrDefault(member => member is not FieldDeclarationSyntax) ?? type.Members[0]
            : declaration;
        edits.InsertBefore(next, $"{summary}{signature}\n{unit}: this({Forwarded(ringFromKey)})\n{{\n}}\n");
    }

    /// <summary>A local function can have no overload, so it takes the ring itself. One that only encrypts loses the old key.</summary>
    public void ChangeLocalFunction(Codebase code, EditSet edits, bool keepsKey)
    {
        Dropped.UnionWith(keepsKey ? [] : [key.Ordinal]);
        edits.Add(parameters.SyntaxTree, Signature(new Names(code, edits, parameters)));
    }

    /// <summary>Every call that left the key to its default now goes to the twin, so the old signature can lose that constant.</summary>
    public IEnumerable<TextChange> WithoutDefaultKey(Codebase code)
    {
        ParameterSyntax old = parameters.Parameters[key.Ordinal];
        bool hasDefaultKey = key is { HasExplicitDefaultValue: true, ExplicitDefaultValue: string { Length: > 0 } };
        return hasDefaultKey && _index == key.Ordinal && !code.IsLibraryApi(key.ContainingSymbol)
            ? [new TextChange(TextSpan.FromBounds(old.Identifier.Span.End, old.Span.End), "")]
            : [];
    }

    /// <summary>The arguments of a call that the twin does not take.</summary>
    public IEnumerable<ExpressionSyntax> DroppedFrom(Codebase code, SyntaxNode call) =>
        Dropped.Select(ordinal => code.Argument(call, ordinal)).OfType<ExpressionSyntax>();

    /// <summary>The changes that make a call go to the twin.</summary>
    public IEnumerable<TextChange> Redirect(Codebase code, SyntaxNode call, string ring)
    {
        List<ExpressionSyntax> dropped = [.. DroppedFrom(code, call)];
        int index = code.Symbol(call) is IMethodSymbol { ReducedFrom: not null } ? _index - 1 : _index;
        if (call.ArgumentList() is not { } list || index < 0 || code.Declaration(code.Symbol(call)) != parameters.Parent
            || dropped.Exists(argument => argument.Parent is not ArgumentSyntax || Effects.Of(code, argument).IsImpure))
        {
            throw new WithheldException("a constant key is passed in a way that an overload cannot take", call);
        }

        bool isPositional = list.Arguments.Count >= index && list.Arguments.Take(index).All(argument => argument.NameColon is null);
        (int position, string text) = isPositional ? (index, ring) : (list.Arguments.Count, $"{ringName}: {ring}");
        return Separated.Insert(list.Arguments, position, text, list.OpenParenToken, argument => dropped.Contains(argument.Expression));
    }

    private static bool Mentions(SyntaxNode code, ParameterSyntax parameter) => code.DescendantNodes().OfType<IdentifierNameSyntax>()
        .Any(name => name.WithQualifier() == name && name.Identifier.Text == parameter.Identifier.Text);

    private static string AsArgument(ParameterSyntax parameter) =>
        parameter.Modifiers.FirstOrDefault(modifier => modifier.Text is "ref" or "out").Text is { Length: > 0 } passing
            ? $"{passing} {parameter.Identifier.Text}"
            : parameter.Identifier.Text;

    /// <summary>The changes that turn the old parameter list into the new.</summary>
    private IEnumerable<TextChange> Signature(Names names) => Separated.Insert(
        parameters.Parameters,
        _index,
        $"{names.Type("Sealwright.KeyRing")} {ringName}",
        parameters.OpenParenToken,
        parameter => Dropped.Contains(parameters.Parameters.IndexOf(parameter)));

    /// <summary>The arguments by which the old signature calls the new.</summary>
    private string Forwarded(string ring)
    {
        List<string?> arguments = [.. parameters.Parameters.Select((each, ordinal) => Dropped.Contains(ordinal) ? null : AsArgument(each))];
        arguments.Insert(_index, ring);
        return string.Join(", ", arguments.OfType<string>());
    }
}
