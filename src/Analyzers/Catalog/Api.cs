namespace Sealwright.Analyzers.Catalog;

/// <summary>One row of the catalogue: what some members of some types mean.</summary>
/// <remarks>
/// Every list is separated by spaces. A type is a full name, and covers its subtypes; <c>Type.Property</c> stands for
/// the collection in that property; <c>*Suffix</c> covers any type so named. A parameter is a name, a position that
/// does not count an extension method's receiver, <c>this</c>, or <c>*</c> for all that no other slot took.
/// </remarks>
internal sealed record Api
{
    public const string Any = "*";
    public const string Receiver = "this";
    public const string Indexer = "this[]";

    /// <summary>The type that stands for every P/Invoke declaration, whatever class holds it.</summary>
    public const string Native = "extern";

    /// <summary>The type that stands for any whose reference is missing, for members that their name alone gives away.</summary>
    public const string Unresolved = "?";

    /// <summary>The type that stands for every method that this attribute has a log call generated for.</summary>
    public const string LoggerMessage = "LoggerMessage";

    private Api(Access access, string[] types, string[] members)
    {
        Access = access;
        Types = types;
        Members = members;
    }

    public Access Access { get; }

    public IReadOnlyList<string> Types { get; }

    public IReadOnlyList<string> Members { get; }

    public Step Result { get; private init; } = Step.Object;

    public Act Acts { get; private init; }

    public Family Family { get; private init; } = Family.Local;

    public ImmutableArray<(string Parameter, Slot Slot)> Inputs { get; private init; } = ImmutableArray<(string, Slot)>.Empty;

    /// <summary>Settings that hold unless an argument says otherwise. A <see cref="Step"/> stands for a value of that kind.</summary>
    public ImmutableArray<(Slot Slot, object Setting)> Presets { get; private init; } = ImmutableArray<(Slot, object)>.Empty;

    /// <summary>The parameters that the result is written into.</summary>
    public IReadOnlyList<string> Outputs { get; private init; } = [];

    /// <summary>Whether the receiver keeps the call's inputs as its settings.</summary>
    public bool ChangesReceiver { get; private init; }

    /// <summary>Whether the result shares its memory with the data.</summary>
    public bool IsView { get; private init; }

    /// <summary>Whether the result is a constant that the member's name spells.</summary>
    public bool IsNamedConstant { get; private init; }

    /// <summary>The setting of the receiver that the member gives back.</summary>
    public Slot? Reads { get; private init; }

    /// <summary>What the member hands to a lambda that it is given.</summary>
    public Step? CallbackArgument { get; private init; }

    /// <summary>Whether the row passes over types that the analysed project declares.</summary>
    public bool IsForLibrariesOnly { get; private init; }

    /// <summary>Whether the receiver's settings bear on the call. Where they do not, it is never traced.</summary>
    public bool NeedsReceiver =>
        Reads is not null || ChangesReceiver || (Acts & ~(Act.Log | Act.Draw | Act.Decode | Act.Authenticate | Act.Protect)) != 0
        || Result is Step.Object or Step.Cipher or Step.Hash or Step.Mac or Step.PasswordKdf;

    public static Api Method(string types, string members) => new(Access.Method, List(types), List(members));

    public static Api Get(string types, string members) => new(Access.Get, List(types), List(members));

    public static Api Set(string types, string members) => new(Access.Set, List(types), List(members)) { ChangesReceiver = true };

    public static Api New(string types) => new(Access.New, List(types), [.. List(types).Select(ShortName)]);

    /// <summary>Spells out a list of types in one namespace, with a space after it so that lists can be added.</summary>
    public static string In(string space, string types) => string.Concat(List(types).Select(type => $"{space}.{type} "));

    public static string ShortName(string type) => type.Substring(type.LastIndexOf('.') + 1);

    public Api Gives(Step result) => this with { Result = result };

    public Api Does(Act acts) => this with { Acts = acts, Family = Family.Of(acts) };

    public Api Takes(Slot slot, string parameters) =>
        this with { Inputs = Inputs.AddRange(List(parameters).Select(parameter => (parameter, slot))) };

    public Api With(Slot slot, object setting) => this with { Presets = Presets.Add((slot, setting)) };

    public Api Fills(string parameters) => this with { Outputs = List(parameters) };

    public Api Updates() => this with { ChangesReceiver = true };

    public Api AsView() => this with { IsView = true };

    public Api AsNamedConstant() => this with { IsNamedConstant = true };

    public Api Returns(Slot setting) => this with { Reads = setting, Result = Step.Unknown };

    public Api CallsBackWith(Step argument) => this with { CallbackArgument = argument };

    public Api InLibrariesOnly() => this with { IsForLibrariesOnly = true };

    private static string[] List(string words) => words.Split([' '], StringSplitOptions.RemoveEmptyEntries);
}
