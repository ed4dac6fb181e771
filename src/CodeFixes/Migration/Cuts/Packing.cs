using System.Text.RegularExpressions;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Cuts;

/// <summary>
/// Follows a writer's ciphertext forward while it is packed with its IV, salt or MAC, to the bytes that are then encoded
/// or stored. It goes by what flows where, so any way of joining buffers will do.
/// </summary>
internal sealed class Packing(Side side, Passage passage)
{
    private static readonly Regex CipherInput =
        new("key|secret|pass|pwd|salt|nonce|^_?iv$|Iv$|IV$|vector|iteration", RegexOptions.IgnoreCase);

    private readonly Codebase _code = side.Code;
    private readonly Body _body = side.Body;
    private readonly SymbolSet _holders = new(passage.Sinks);

    public static bool IsCipherInput(ISymbol part) => CipherInput.IsMatch(part.Name);

    /// <summary>A parameter that is packed or MACed along, such as a user's ID, is part of what the data means.</summary>
    public static bool IsContext(ISymbol part) =>
        part is IParameterSymbol && !IsCipherInput(part) && !part.ValueType().IsA("CancellationToken");

    /// <summary>The cut up to the packed bytes; null when nothing is packed, or the packing does more than that.</summary>
    public Cut? Widen()
    {
        List<ExpressionSyntax> exits = Spread();
        if (!_holders.All(CanGo) || CutAt(exits) is not { } cut)
        {
            return null;
        }

        List<ISymbol> parts = [.. PackedParts(cut.Target).Where(part => !part.Is(_code.Variable(exits[0])))];
        IEnumerable<ISymbol> buffers = parts.Where(part => part is ILocalSymbol && !IsKey(part))
            .Where(part => part.ValueType().IsBinary() || part.ValueType().IsCipher());
        return parts.Exists(IsContext) ? null : cut with
        {
            AssociatedData = passage.AssociatedData,
            IsWide = true,
            Plumbing = passage.Plumbing,
            Obsolete = [.. buffers.SelectMany(_body.Reads).Where(read => read.MemberOnIt() != "Key")],
        };
    }

    private bool CanGo(ISymbol holder) => holder is ILocalSymbol && _body.Writers(holder).All(step => step.IsRemovable);

    private bool IsKey(ISymbol variable) => side.Key.Trail.Chain.Any(link => variable.Is(link.Symbol));

    /// <summary>The cut that ends where the packed bytes are finished, if they all leave by one expression or one variable.</summary>
    private Cut? CutAt(List<ExpressionSyntax> exits)
    {
        if (exits is not [var first, ..] || !TypeOf(first).IsArrayOrSpanOfBytes())
        {
            return null;
        }

        if (Stretches.BoundsAfter(_body, first) is [_, ..] bounds)
        {
            return exits.Count > 1 || first == passage.Output ? null : new Cut(side, first, passage.Input) { Bounds = bounds };
        }

        ISymbol? packed = _code.Variable(first);
        if (!exits.Skip(1).All(exit => packed.Is(_code.Variable(exit))))
        {
            return null;
        }

        List<Step> writers = packed is null ? [] : [.. _body.Writers(packed)];
        bool isFilledInPlace = writers.Exists(step => step.Mutates.Contains(packed!));
        if ((packed is null ? first : isFilledInPlace ? null : _body.SoleValue(packed)) is { } value)
        {
            return _body.Origin(value) == passage.Output ? null : new Cut(side, value, passage.Input);
        }

        return writers is [.., var filler] && filler != passage.Filler && exits.TrueForAll(exit => exit.SpanStart >= filler.Node.Span.End)
            ? new Cut(side, filler.Node, passage.Input) { Buffer = packed, Taken = writers }
            : null;
    }

    /// <summary>The variables that go into the packed bytes, other than the plaintext.</summary>
    private IEnumerable<ISymbol> PackedParts(SyntaxNode target)
    {
        List<SyntaxNode> cipherItself =
            [.. passage.Input.Expressions.Concat([passage.Output, passage.AssociatedData]).OfType<SyntaxNode>()];
        var plaintext = new SymbolSet(passage.Input.Expressions.SelectMany(input => Effects.Of(_code, input).Reads));
        return _holders.SelectMany(_body.Writers).Select(step => step.Node)
            .Where(node => !node.Contains(target) && !node.Contains(side.Call)).Prepend(target)
            .SelectMany(node => Effects.Of(_code, node, without: cipherItself).Reads)
            .Concat(_holders).Where(part => !plaintext.Contains(part));
    }

    /// <summary>Marks the variables that the ciphertext spreads to, and returns the places where it leaves them.</summary>
    private List<ExpressionSyntax> Spread()
    {
        while (true)
        {
            int known = _holders.Count;
            List<ExpressionSyntax> occurrences = [.. _holders.SelectMany(_body.Reads)];
            occurrences.AddRange(passage is { Output: { } output, Sinks.Count: 0 } ? [output] : []);
            List<ExpressionSyntax> exits =
            [
                .. occurrences.Where(use => !Body.IsHousekeeping(use) && !Packs(use) && use.MemberOnIt() != "Length")
                    .Select(Outermost).Distinct(),
            ];
            if (known == _holders.Count)
            {
                return exits;
            }
        }
    }

    /// <summary>Whether the use only moves bytes into other buffers, which then hold ciphertext too.</summary>
    private bool Packs(ExpressionSyntax use)
    {
        if (_body.StepOf(use) is not { } step
            || passage.Plumbing.Append(side.Call).Any(call => step.Node.Contains(call) && passage.Sinks.Count > 0))
        {
            return true;
        }

        List<ISymbol> written = [.. step.Writes.Where(variable => !(step.IsCompound && step.Effects.Declares.Contains(variable)))];
        if (!step.IsRemovable || written.Count == 0
            || !written.TrueForAll(variable => variable.ValueType().IsBinary() || variable.ValueType().IsNumber())
            || use.Ancestors().TakeWhile(step.Node.Contains).OfType<ExpressionSyntax>().Any(outer => _code.TypeOf(outer).IsString()))
        {
            return false;
        }

        _holders.UnionWith(written.Where(variable => variable.ValueType().IsBinary() && use.MemberOnIt() != "Length"));
        return true;
    }

    /// <summary>The largest expression around the use that is still bytes.</summary>
    private ExpressionSyntax Outermost(ExpressionSyntax use)
    {
        ExpressionSyntax outermost = use;
        while ((outermost.Dressed().CallOnIt() ?? outermost.Dressed().CallWithIt()
            ?? (outermost.Parent as SpreadElementSyntax)?.Parent) is ExpressionSyntax outer
            && TypeOf(outer).IsBytes() && !Effects.Of(_code, outer).IsImpure)
        {
            outermost = outer;
        }

        return outermost;
    }

    private ITypeSymbol? TypeOf(ExpressionSyntax expression) =>
        _code.TypeOf(expression) ?? _code.Model(expression).GetTypeInfo(expression).ConvertedType;
}
