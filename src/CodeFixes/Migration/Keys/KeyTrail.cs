using System.Text.RegularExpressions;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Keys;

/// <summary>What the tracer's answer means for a key: whether it is a constant, and through which values it is made.</summary>
internal sealed class KeyTrail
{
    /// <summary>Steps that make different texts into one key. What lies before them is not the key.</summary>
    private static readonly Regex Normalizes = new("^(Trim|ToLower|ToUpper|Normalize|Replace)");

    private static readonly Regex TestsForMissing =
        new(@"^!?[Ss]tring\.IsNullOr\w+\(\w+\)$|^(\w+ (==|!=|is) )?(null|""""|[Ss]tring\.Empty)$");

    private readonly Codebase _code;
    private readonly KeyInputs _inputs;
    private bool? _isNamedAsPassword;

    public KeyTrail(Codebase code, Value value)
    {
        (_code, _inputs, Value) = (code, new KeyInputs(code), value);
        List<Value> leaves = [.. _inputs.Leaves(value)];
        List<Value> varying = leaves.FindAll(leaf => !KeyInputs.IsFixed(leaf));
        if (varying.Count == 0)
        {
            Source = leaves.Where(leaf => leaf.Step != Step.Cycle)
                .OrderByDescending(leaf => ConstantKeys.Content(leaf).Length).FirstOrDefault();
        }
        else if (varying.TrueForAll(leaf => leaf.Step == Step.Parameter && leaf.Symbol.Is(varying[0].Symbol)))
        {
            Parameter = varying[0].Symbol as IParameterSymbol;
        }

        Constant = Source is null ? null : "constant " + ConstantKeys.Decoded(value, Source);
        Chain = Constant is null ? Dominators(value) : [];
        Fallback = Chain is [.., { Step: Step.Choice } choice] ? FallbackAmong([.. choice.Data]) : null;
    }

    public Value Value { get; }

    /// <summary>Tells this constant from others; null for a key that is not fixed at compile time on every path.</summary>
    public string? Constant { get; }

    /// <summary>The literal that a constant key is made from.</summary>
    public Value? Source { get; }

    /// <summary>The parameter that the key is made from, if it is made from nothing else that varies.</summary>
    public IParameterSymbol? Parameter { get; }

    /// <summary>The values that each decide the key alone, from the key itself inwards.</summary>
    public IReadOnlyList<Value> Chain { get; }

    /// <summary>A key that is given, and the constant that stands in when it is missing.</summary>
    public (Value Given, Value Constant)? Fallback { get; }

    /// <summary>What the key is known by. Two sides that share a name use one key.</summary>
    public IEnumerable<string> Names => Constant is not null
        ? [Constant]
        : Chain.Select(NameOf).Append(Fallback is { } both ? new KeyTrail(_code, both.Constant).Constant : null).OfType<string>();

    /// <summary>The names that mean one key wherever they are used, as an instance's field does not.</summary>
    public IEnumerable<string> GlobalNames =>
        Constant is not null ? [Constant] : Chain.Where(link => link.Symbol?.IsStatic != false).Select(NameOf).OfType<string>();

    public bool IsNamedAsPassword => _isNamedAsPassword ??= Passwords.AreIn(_code, Chain);

    /// <summary>Whether the key is a password's own bytes or a fast hash of them.</summary>
    public bool IsUnstretchedPassword =>
        IsNamedAsPassword && !Chain.Any(link => link.Step is Step.PasswordKdf or Step.KeyKdf or Step.FromBase64 or Step.FromHex);

    /// <summary>The links between the cipher and a given one.</summary>
    public IEnumerable<Value> LinksBefore(Value link) => Chain.TakeWhile(outer => outer != link);

    /// <summary>What is done to one link of the chain to make the key.</summary>
    public SortedSet<Step> StepsFrom(Value link)
    {
        IEnumerable<Value> Above(Value value) =>
            value == link || _inputs.IsConstant(value) ? [] : _inputs.Of(value).SelectMany(Above).Append(value);

        var below = new HashSet<SyntaxNode?>(link.Trail().Select(value => value.Site));
        return
        [
            .. from value in Above(Value)
               where !value.IsTransparent() && !below.Contains(value.Site) && _inputs.Of(value).Any()
               select value.Step,
        ];
    }

    private static bool StandsInForMissing(SyntaxNode? constant)
    {
        string? test = constant?.AncestorsAndSelf().Select(node => node.Parent switch
        {
            BinaryExpressionSyntax { OperatorToken.Text: "??" } or AssignmentExpressionSyntax { OperatorToken.Text: "??=" } => "null",
            ConditionalExpressionSyntax choice => choice.Condition.ToString(),
            IfStatementSyntax branch => branch.Condition.ToString(),
            _ => null,
        }).FirstOrDefault(found => found is not null);
        return test is not null && TestsForMissing.IsMatch(test);
    }

    private static bool SameThing(Value first, Value second) =>
        first == second || (first.Symbol is not IMethodSymbol && first.Symbol.Is(second.Symbol));

    private static string? NameOf(Value link) => link switch
    {
        { Symbol: IFieldSymbol or IPropertySymbol { IsIndexer: false } or IMethodSymbol { Parameters.Length: 0 } }
            when link.Symbol.IsInSource() => "member " + link.Symbol.OriginalDefinition.ToDisplayString(),
        { Step: Step.Setting } when link.Own(Slot.Name).Text() is { } setting => "setting " + setting,
        _ => null,
    };

    private (Value Given, Value Constant)? FallbackAmong(List<Value> paths)
    {
        if (paths.Count != 2 || paths.Find(_inputs.IsConstant) is not { } constant)
        {
            return null;
        }

        Value given = paths.Find(path => path != constant);
        return (given.Type.IsString() || given.Type.IsByteArray()) && StandsInForMissing(constant.Site) ? (given, constant) : null;
    }

    /// <summary>The value, and those that every varying path to it goes through.</summary>
    private List<Value> Dominators(Value value)
    {
        List<Value> inputs = [.. _inputs.Of(value)];
        List<List<Value>> paths = [.. inputs.Where(input => !_inputs.IsConstant(input)).Select(Dominators)];
        bool hasFallback = value.Step == Step.Choice && paths.Count < inputs.Count;
        bool normalizes = value.Type.IsString() && !value.IsTransparent() && Normalizes.IsMatch(value.Name ?? "");
        return paths.Count == 0 || hasFallback || normalizes
            ? [value]
            : [value, .. paths[0].Where(link => paths.Skip(1).All(other => other.Exists(same => SameThing(link, same))))];
    }
}
