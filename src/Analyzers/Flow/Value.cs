using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Flow;

/// <summary>One of the things that a value was made from, and the part that it played.</summary>
internal readonly record struct Input(Slot Slot, Value Value);

/// <summary>
/// Where a value comes from: an immutable tree whose root is the last step and whose leaves are constants, generators,
/// parameters and unknowns. Its size is bounded, so a rule may recurse over it freely.
/// </summary>
internal sealed class Value
{
    public const int MostDepth = 72;
    public const int MostWeight = 1500;

    public static readonly Value Unknown = new(Step.Unknown);
    public static readonly Value Cycle = new(Step.Cycle);

    /// <summary>The literal of a constant whose content is not kept, such as an array.</summary>
    public static readonly object Opaque = new();

    private readonly int _depth = 1;
    private readonly int _weight = 1;

    public Value(Step step, params Input[] inputs)
    {
        Step = step;
        Inputs = inputs;
        IsOpen = step is Step.Parameter or Step.Counter;
        for (int i = 0; i < inputs.Length; i++)
        {
            if (inputs[i].Value._depth >= MostDepth || _weight + inputs[i].Value._weight > MostWeight)
            {
                inputs[i] = inputs[i] with { Value = Unknown };
            }

            _depth = Math.Max(_depth, inputs[i].Value._depth + 1);
            _weight += inputs[i].Value._weight;
            IsOpen |= inputs[i].Value.IsOpen;
        }
    }

    public Step Step { get; }

    public Input[] Inputs { get; }

    /// <summary>Whether a parameter or a counter occurs anywhere in the tree.</summary>
    public bool IsOpen { get; }

    /// <summary>A constant's value. An enum's is the name of its member, or of its flags joined with <c>|</c>.</summary>
    public object? Literal { get; init; }

    /// <summary>A whole-number or enum constant as a number.</summary>
    public long? Number { get; init; }

    /// <summary>What the source calls the value.</summary>
    public string? Name { get; init; }

    public ISymbol? Symbol { get; init; }

    public ITypeSymbol? Type { get; init; }

    public SyntaxNode? Site { get; init; }

    public Api? Api { get; init; }

    /// <summary>The value under all its names.</summary>
    public Value Bare => IsName ? Inputs[0].Value.Bare : this;

    public bool IsName => Step is Step.Alias or Step.Stored;

    public static Value Constant(object? literal, SyntaxNode? site) =>
        new(Step.Constant) { Literal = literal, Site = site, Number = literal is int number ? number : null };

    /// <summary>The result of an operation that is made from these contents.</summary>
    public static Value Of(Step step, IOperation source, params Value[] data) =>
        With(step, source, [.. data.Select(value => new Input(Slot.Data, value))]);

    /// <summary>The result of an operation whose inputs play different parts.</summary>
    public static Value With(Step step, IOperation source, params Input[] inputs) =>
        new(step, inputs) { Site = source.Syntax, Type = source.Type };

    /// <summary>A value that may be any of these.</summary>
    public static Value Choice(IEnumerable<Value> paths)
    {
        List<Value> all = [.. paths.SelectMany(path => path.Step == Step.Choice ? path.Data : [path]).Distinct()];
        Value? first = all.FirstOrDefault();

        // A counter's first value is one of those that it counts through.
        if (all.Find(path => path.Bare.Step == Step.Counter) is { } counter)
        {
            return counter;
        }

        // Nothing is learnt from a path on which the value is missing, or on which a buffer is not yet filled.
        Value[] blanks = [.. all.Select(path => path.Bare).Where(path => path.Step == Step.Filled).Select(path => path.Buffer)];
        Value[] beginnings = [.. all.SelectMany(path => path.Bare.Beginnings())];
        all.RemoveAll(path => beginnings.Contains(path.Bare));
        all.RemoveAll(path => path.Bare is { Step: Step.Cycle } or { Step: Step.Constant, Literal: null }
            || (path.Bare.Step == Step.Zeroed && blanks.Contains(path.Bare)));
        return all.Count switch
        {
            0 => first ?? Unknown,
            1 => all[0],
            _ => new Value(Step.Choice, [.. all.Select(path => new Input(Slot.Data, path))]),
        };
    }

    /// <summary>The inputs that are content.</summary>
    public IEnumerable<Value> Data => Inputs.Where(input => input.Slot == Slot.Data).Select(input => input.Value);

    /// <summary>A filled buffer as it was first made.</summary>
    public Value Buffer => Step == Step.Filled ? Inputs[0].Value.Bare.Buffer : this;

    /// <summary>What this step itself was given for a slot.</summary>
    public Value? Own(Slot slot)
    {
        foreach (Input input in Inputs)
        {
            if (input.Slot == slot)
            {
                return input.Value;
            }
        }

        return null;
    }

    /// <summary>A setting of this object, given to it or to one that it wraps. Null when nothing is known of it.</summary>
    public Value? this[Slot slot]
    {
        get
        {
            switch (Step)
            {
                case Step.Stored:
                    return Inputs[0].Value[slot] is { } kept ? Rebuilt(Step.Stored, [new Input(Slot.Data, kept)], keepName: false) : null;
                case Step.Alias or Step.Keep or Step.Filled:
                    return Own(Slot.Data)?[slot];
                case Step.Choice:
                    Value?[] paths = [.. Data.Select(path => path[slot])];
                    return paths.Any(path => path is not null) ? Choice(paths.Select(path => path ?? Unknown)) : null;
                default:
                    return Inherited(slot);
            }
        }
    }

    /// <summary>This value as a path that is taken only if a condition holds.</summary>
    public Value When(Value? guard) =>
        guard is null ? this : new Value(Step.Alias, new Input(Slot.Data, this), new Input(Slot.Guard, guard)) { Type = Type };

    public Value Named(string name, ISymbol? symbol, IOperation read, Step step = Step.Alias) =>
        new(step, new Input(Slot.Data, this)) { Name = name, Symbol = symbol, Site = read.Syntax, Type = read.Type };

    /// <summary>This value under the name of the parameter that it is passed for.</summary>
    public Value PassedFor(Value parameter) => new(Step.Alias, new Input(Slot.Data, this))
    {
        Name = parameter.Name,
        Symbol = parameter.Symbol,
        Type = parameter.Type,
        Site = parameter.Site,
    };

    /// <summary>The same tree with some of its parameters or counters replaced.</summary>
    public Value Replace(Func<Value, Value?> replacement)
    {
        if (!IsOpen)
        {
            return this;
        }

        if (Step is Step.Parameter or Step.Counter)
        {
            return replacement(this) ?? this;
        }

        Input[] inputs = [.. Inputs.Select(input => input with { Value = input.Value.Replace(replacement) })];
        if (inputs.SequenceEqual(Inputs))
        {
            return this;
        }

        return Step == Step.Choice
            ? Choice(inputs.Select(input => input.Value).Where(path => path.Own(Slot.Guard) is not { } guard || !Guards.Fails(guard)))
            : Rebuilt(Step, inputs, keepName: true).Settled();
    }

    /// <summary>Reads a setting, or tells a MAC from a hash, as soon as the receiver is known well enough.</summary>
    public Value Settled()
    {
        if (Step == Step.Unknown && Api?.Reads is { } slot && Own(Slot.Receiver)?[slot] is { } setting)
        {
            return Rebuilt(Step.Alias, [new Input(Slot.Data, setting)], keepName: true);
        }

        return Step == Step.Hash && this[Slot.Algorithm]?.Bare.Literal is Settings.Hmac ? Rebuilt(Step.Mac, Inputs, keepName: true) : this;
    }

    // What a builder held before each of the pieces that were added to it.
    private IEnumerable<Value> Beginnings() => Step == Step.Filled && Type?.Name == "StringBuilder"
        ? Inputs[0].Value.Paths().SelectMany(earlier => earlier.Beginnings().Append(earlier))
        : [];

    private Value? Inherited(Slot slot)
    {
        Value? own = Own(slot);

        // A hash object gathers its data over several calls.
        if (slot == Slot.Data && own is not null && Step is Step.Hash or Step.Mac
            && Own(Slot.Receiver) is { } receiver && receiver[slot] is { } earlier)
        {
            return new Value(Step.Join, new Input(slot, earlier), new Input(slot, own));
        }

        for (int i = Inputs.Length - 1; i >= 0 && own is null; i--)
        {
            own = Inputs[i].Slot == Slot.Inner ? Inputs[i].Value[slot] : null;
        }

        return own ?? Own(Slot.Receiver)?[slot];
    }

    private Value Rebuilt(Step step, Input[] inputs, bool keepName) => new(step, inputs)
    {
        Literal = Literal,
        Number = Number,
        Name = keepName ? Name : null,
        Symbol = Symbol,
        Type = Type,
        Site = Site,
        Api = Api,
    };
}
