using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.Analyzers.Rules;
using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Keys;
using Sealwright.CodeFixes.Workspace;
using Body = Sealwright.CodeFixes.Migration.Slicing.Body;

namespace Sealwright.CodeFixes.Migration.Sides;

/// <summary>The API through which a side reaches its cipher.</summary>
internal enum CipherApi
{
    /// <summary><c>CreateEncryptor</c> and <c>CreateDecryptor</c>.</summary>
    Transform,

    /// <summary><c>EncryptCbc</c> and its kin.</summary>
    OneShot,

    /// <summary><c>AesGcm</c> and its kin.</summary>
    Aead,
    BouncyCastle,

    /// <summary>One of the program's own methods, which does nothing but run a cipher.</summary>
    Helper,
}

/// <summary>One place where a symmetric cipher starts to encrypt, or to decrypt.</summary>
internal sealed class Side(Codebase code, InvocationExpressionSyntax call, CipherApi api, bool writes, Value cipher, KeyRoute? key = null)
{
    public Codebase Code => code;

    public InvocationExpressionSyntax Call => call;

    public CipherApi Api => api;

    /// <summary>True for the encrypting side.</summary>
    public bool Writes => writes;

    /// <summary>The cipher with its settings, as the analyzer traces it.</summary>
    public Value Cipher => cipher;

    /// <summary>The parameter that selects this side, in a method that works both ways.</summary>
    public DirectionSwitch? Switch { get; } = DirectionSwitch.Around(code, call, api, writes);

    public KeyRoute Key { get; } = key ?? new KeyRoute(code, call, KeyRoute.KeyOf(cipher));

    /// <summary>For a call of a helper, the message's way through it.</summary>
    public Passage? HelperPassage { get; init; }

    public Body Body => Body.Of(code, call);

    public MemberDeclarationSyntax Member => call.FirstAncestorOrSelf<MemberDeclarationSyntax>()!;

    /// <inheritdoc cref="Expressions.Scope"/>
    public SyntaxNode Scope => call.Scope();

    /// <summary>The method or local function that the side stands in.</summary>
    public IMethodSymbol? Method => code.Symbol(call.EnclosingMember()!) as IMethodSymbol;

    public INamedTypeSymbol? Type => call.FirstAncestorOrSelf<BaseTypeDeclarationSyntax>() is { } type
        ? code.Symbol(type) as INamedTypeSymbol
        : null;

    public string MemberName => Member switch
    {
        MethodDeclarationSyntax method => method.Identifier.ValueText,
        PropertyDeclarationSyntax property => property.Identifier.ValueText,
        GlobalStatementSyntax { Statement: LocalFunctionStatementSyntax function } => function.Identifier.ValueText,
        _ => writes ? "Encrypt" : "Decrypt",
    };

    /// <summary>Where this side's key finally comes from, one entry for each way to reach it.</summary>
    public IEnumerable<KeyRoute> KeyEnds => Key.Ends(IsSelectedBy);

    /// <summary>The feedback size in bits, where the mode has one and it is known.</summary>
    public string? Feedback => Setting(Slot.Mode) == Settings.Cfb
        ? cipher[Slot.Feedback].OnlyNumber()?.ToString(System.Globalization.CultureInfo.InvariantCulture)
        : null;

    /// <summary>The calls of the method that the side stands in.</summary>
    public IEnumerable<SyntaxNode> CallsOfMethod =>
        Method is { } method ? code.References.To(method).Select(use => use.AsCall()).OfType<SyntaxNode>() : [];

    /// <summary>This side as one of its callers sees it.</summary>
    public Side AtCaller(KeyRoute caller, Passage passage) =>
        new(code, (InvocationExpressionSyntax)caller.At, CipherApi.Helper, writes, cipher, caller) { HelperPassage = passage };

    /// <summary>This side as it is once its callers have moved on.</summary>
    public Side WithoutCallers() =>
        new(code, call, api, writes, cipher, new KeyRoute(code, call, Key.Trail.Value, followsCallers: false))
        {
            HelperPassage = HelperPassage,
        };

    /// <summary>A mode, padding or algorithm that is the same on every path; else null.</summary>
    public string? Setting(Slot slot) => cipher[slot].Paths().Any(path => path.Step != Step.Constant)
        ? null
        : (slot switch { Slot.Mode => cipher.Modes(), Slot.Padding => cipher.Paddings(), _ => cipher.Algorithms() }).Only();

    /// <summary>Whether a call of this side's method can get here.</summary>
    public bool IsSelectedBy(SyntaxNode caller) => Switch?.Selects(code, caller) ?? true;

    /// <summary>Whether a node is in the side's own function, or in one around it.</summary>
    public bool Sees(SyntaxNode node) => node.Scope() == Scope && node.EnclosingFunction().Contains(call);

    /// <summary>Whether this is the method, or the local function, that the side stands in.</summary>
    public bool StandsIn(SyntaxNode declaration) => declaration == Member || declaration == call.EnclosingMember();
}
