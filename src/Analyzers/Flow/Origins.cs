using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Flow;

/// <summary>The questions that rules ask about where a value comes from.</summary>
internal static class Origins
{
    /// <summary>What the value may be, one entry for each path, under all names and containers.</summary>
    public static IEnumerable<Value> Paths(this Value? value) => value?.Step switch
    {
        null => [],
        Step.Choice or Step.Alias or Step.Stored or Step.Keep => value.Data.SelectMany(Paths),
        Step.Parameter => [value, .. value.Data.SelectMany(Paths)],
        _ => [value],
    };

    /// <summary>The constants that the value may be.</summary>
    public static IEnumerable<Value> Constants(this Value? value) => value.Paths().Where(path => path.Step == Step.Constant);

    /// <summary>The inputs that decide the value's content.</summary>
    public static IEnumerable<Value> Parts(this Value value) => value.Step switch
    {
        Step.Hash => [value[Slot.Data] ?? Value.Unknown],
        Step.Mac or Step.Cipher => [value[Slot.Data] ?? Value.Unknown, value[Slot.Key] ?? Value.Unknown],
        Step.KeyKdf => [value[Slot.Key] ?? Value.Unknown, .. value.Data],
        Step.PasswordKdf => [value[Slot.Password] ?? Value.Unknown, value[Slot.Salt] ?? Value.Unknown],
        Step.Object => [],
        _ => value.Inputs.Where(input => input.Slot is Slot.Data or Slot.Index).Select(input => input.Value),
    };

    /// <summary>The value and everything that went into it, without entering the steps that <paramref name="enters"/> refuses.</summary>
    public static IEnumerable<Value> Trail(this Value? value, Func<Value, bool>? enters = null)
    {
        var pending = new Stack<Value>(value is null ? [] : new[] { value });
        while (pending.Count > 0)
        {
            Value next = pending.Pop();
            yield return next;
            if (enters?.Invoke(next) != false)
            {
                foreach (Value part in next.Parts().Reverse())
                {
                    pending.Push(part);
                }
            }
        }
    }

    /// <summary>The part of the trail whose content can be read back out of the value.</summary>
    public static IEnumerable<Value> ReadableTrail(this Value? value) => value.Trail(step => step.IsReadable());

    /// <summary>Whether this step leaves its content as good as it was.</summary>
    public static bool IsReadable(this Value value) => value.Step is Step.Alias or Step.Stored or Step.Choice or Step.Parameter
        or Step.Keep or Step.Compute or Step.Join or Step.Filled or Step.Cut or Step.Pad or Step.Encode or Step.Decode
        or Step.ToDigits or Step.FromBase64 or Step.FromHex or Step.Serialize;

    /// <summary>Whether this step changes nothing but the name or the container.</summary>
    public static bool IsTransparent(this Value value) =>
        value.Step is Step.Alias or Step.Stored or Step.Choice or Step.Keep or Step.Parameter;

    /// <summary>The items of a list of params, or else the one argument.</summary>
    public static IEnumerable<Value> Spread(this Value argument) =>
        argument is { Step: Step.Join, Type: IArrayTypeSymbol or { Name: "ReadOnlySpan" } } ? argument.Data : [argument];

    /// <summary>Whether this is a buffer or a builder as it was made, with nothing in it.</summary>
    public static bool IsUnwritten(this Value value) => value.Step == Step.Zeroed || IsEmptyBuilder(value);

    public static bool IsBlank(this Value value) => value is { Step: Step.Constant, Literal: null or "" };

    /// <summary>
    /// The constants that the value is made from, on the paths where it is made from nothing else. A keyed step ends the
    /// search, since its key is judged where the step is given it.
    /// </summary>
    public static IEnumerable<Value> FixedSources(this Value? value) => value.Sources(step => step.Step switch
    {
        Step.Constant or Step.Zeroed => true,
        Step.Mac or Step.Cipher or Step.KeyKdf or Step.PasswordKdf => false,
        _ => null,
    });

    public static bool IsFixed(this Value? value) => value.FixedSources().Any();

    /// <summary>
    /// Finds the paths on which the value is made only of accepted sources, and gives the most telling source of each.
    /// <paramref name="accepts"/> says true or false of a source, and null of a step to be looked through.
    /// </summary>
    public static IEnumerable<Value> Sources(this Value? value, Func<Value, bool?> accepts) =>
        value is null ? [] : Search(value, accepts).Where(source => source.Step != Step.Cycle && !source.IsBlank());

    /// <summary>Whether two values are certain to be equal.</summary>
    public static bool IsSameAs(this Value value, Value other) => Same(value, other, throughCalls: false);

    /// <summary>
    /// The variable nearest to one of the value's sources, which is the one that a reader would look for. Only symbols
    /// are asked, so that no text of the program can get into a message.
    /// </summary>
    public static ISymbol? VariableOf(this Value? value, Value source) => value.Trail()
        .Where(step =>
            step is { Api: null, Symbol: ILocalSymbol or IParameterSymbol or IFieldSymbol or IPropertySymbol { IsIndexer: false } })
        .LastOrDefault(step => step.Trail().Any(inner => inner == source || (inner.Site == source.Site && inner.Step == source.Step)))
        ?.Symbol;

    /// <summary>The call that gave an object one of its settings.</summary>
    public static Value? Giver(this Value? value, Slot slot) => value.Paths()
        .Select(path =>
            path.Own(slot) is not null ? path : Enumerable.Reverse(path.Inputs).Where(input => input.Slot is Slot.Inner or Slot.Receiver)
            .Select(input => input.Value.Giver(slot)).FirstOrDefault(giver => giver is not null))
        .FirstOrDefault(giver => giver is not null);

    private static bool IsEmptyBuilder(Value value) => value is { Step: Step.Join, Inputs.Length: 0, Type.Name: "StringBuilder" };

    private static Value[] Search(Value value, Func<Value, bool?> accepts)
    {
        // A builder starts with nothing, which says as little of its text as a cycle does.
        if (value.Step == Step.Cycle || IsEmptyBuilder(value))
        {
            return [Value.Cycle];
        }

        if (accepts(value) is { } accepted)
        {
            return accepted ? [value] : [];
        }

        if (value.IsTransparent() || value.Step == Step.Setting)
        {
            // An empty default beside a real value is a placeholder, not a path.
            Value[] paths = [.. value.Data.SelectMany(path => Search(path, accepts))];
            return value.Step is Step.Choice or Step.Parameter or Step.Setting ? [.. paths.Where(path => !path.IsBlank())] : paths;
        }

        Value[] best = [];
        bool hasBlank = false;
        foreach (Value part in value.Parts())
        {
            Value[] found = Search(part, accepts);
            if (found.Length == 0)
            {
                return [];
            }

            // Nothing stays nothing, whatever constants it is trimmed or split by.
            if (best.Length == 0 && found[0].IsBlank() && value.Step is not (Step.Join or Step.Filled))
            {
                return found;
            }

            best = best.Length == 0 || Telling(found[0]) > Telling(best[0]) ? found : best;
            hasBlank |= found[0].IsBlank();
        }

        // Nor do separators or Base64's padding make something of nothing.
        return hasBlank && best[0].Literal is string text && !text.Any(char.IsLetterOrDigit) ? [Value.Constant(null, value.Site)] : best;
    }

    private static int Telling(Value source) => source switch
    {
        { Step: Step.Cycle } or { Step: Step.Constant, Literal: null or "" } => 0,
        { Step: Step.Zeroed } => 1,
        { Step: Step.Constant, Literal: string text } => 2 + Math.Min(text.Length, 1000),
        { Step: Step.Constant } => source.Own(Slot.Size) is null ? 2 : 10,
        _ => 2000,
    };

    private static bool Same(Value a, Value b, bool throughCalls)
    {
        if (AreOfTwoObjects(a, b))
        {
            return false;
        }

        if (Identities(a).Intersect(Identities(b)).Any(identity => !throughCalls || identity is not Made))
        {
            return true;
        }

        // Two calls of one helper give equal results only if nothing in the helper varies.
        throughCalls |= Names(a).Concat(Names(b)).Any(name => name is { IsName: true, Symbol: IMethodSymbol });
        (a, b) = (Names(a).Last(), Names(b).Last());
        if (a.Step != b.Step || a.Api != b.Api)
        {
            return false;
        }

        return a.Step switch
        {
            Step.Constant => a.Literal == Value.Opaque ? a.Site == b.Site : Equals(a.Literal, b.Literal),
            Step.Parameter => SymbolEqualityComparer.Default.Equals(a.Symbol, b.Symbol),
            Step.Compute or Step.Join or Step.Cut or Step.Pad or Step.Encode or Step.FromBase64 or Step.FromHex or Step.ToDigits
                or Step.Setting or Step.Choice => a.Inputs.Length == b.Inputs.Length && a.Name == b.Name && a.Inputs.Length > 0
                && a.Inputs.Zip(b.Inputs, (x, y) => Same(x.Value, y.Value, throughCalls)).All(same => same),
            Step.Hash => Same(a.Parts().First(), b.Parts().First(), throughCalls) && Equals(a[Slot.Hash]?.Literal, b[Slot.Hash]?.Literal),
            _ => false,
        };
    }

    // Within one type, cipherKey.Bytes and macKey.Bytes are one member but two values.
    private static bool AreOfTwoObjects(Value a, Value b) => Reads(a).Any(one => Reads(b).Any(other =>
        one.Member.IsSameSymbol(other.Member)
        && one.Owner.FirstAncestorOrSelf<TypeDeclarationSyntax>() == other.Owner.FirstAncestorOrSelf<TypeDeclarationSyntax>()
        && !Words.Of(one.Owner.ToString()).SequenceEqual(Words.Of(other.Owner.ToString()))));

    private static IEnumerable<(ISymbol Member, SyntaxNode Owner)> Reads(Value value)
    {
        foreach (Value name in Names(value))
        {
            if (name is { Api: null, Symbol: IFieldSymbol or IPropertySymbol, Symbol.IsStatic: false }
                && name.Site is MemberAccessExpressionSyntax { Expression: not ThisExpressionSyntax } read)
            {
                yield return (name.Symbol, read.Expression);
            }
        }
    }

    private static IEnumerable<Value> Names(Value value)
    {
        yield return value;
        while (value.Step is Step.Alias or Step.Stored or Step.Keep && value.Own(Slot.Data) is { } inner)
        {
            yield return value = inner;
        }
    }

    // A member is known by its symbol. Any other value is known by the place that made it, as far as the first helper that made it.
    private static IEnumerable<object> Identities(Value value)
    {
        bool isInHelper = false;
        foreach (Value name in Names(value))
        {
            if (name is { Name: not null, Symbol: IFieldSymbol or IPropertySymbol { IsIndexer: false } } && name.Api is null)
            {
                yield return name.Symbol;
            }

            if (!isInHelper && name != Value.Unknown && (!name.IsName || name.Symbol is IMethodSymbol))
            {
                yield return new Made(name.Site ?? (object)name, name.Step, name.Symbol ?? name.Literal);
            }

            isInHelper |= name is { IsName: true, Symbol: IMethodSymbol };
        }
    }

    private sealed record Made(object Place, Step Step, object? Maker);
}
