namespace Sealwright.Analyzers.Index;

/// <summary>A set of positions in a list of parameters or arguments. The last bit stands for all that lie past it.</summary>
internal readonly record struct Positions(uint Bits)
{
    private const int Last = 31;

    public static readonly Positions All = new(uint.MaxValue);

    public bool IsEmpty => Bits == 0;

    public static Positions operator |(Positions left, Positions right) => new(left.Bits | right.Bits);

    public static Positions operator &(Positions left, Positions right) => new(left.Bits & right.Bits);

    public static Positions Only(int position) => new(1u << Math.Min(position, Last));

    public static Positions From(int position) => new(uint.MaxValue << Math.Min(position, Last));

    public bool Has(int position) => (Bits & Only(position).Bits) != 0;

    /// <summary>The same parameters as a call sees them that puts the first before the dot.</summary>
    public Positions WithoutFirst() => new(Bits >> 1);
}
