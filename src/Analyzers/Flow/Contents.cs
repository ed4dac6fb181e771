using System.Globalization;
using System.Text;
using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Flow;

/// <summary>Works out a value's text or size, where its trail gives them away.</summary>
internal static class Contents
{
    /// <summary>Stands in a text for a part that is not known.</summary>
    public const char Gap = '\uFFFF';

    private const int MostPaths = 8;
    private const int LongestText = 16 * 1024;

    private static readonly string[] Unknown = [Gap.ToString()];

    /// <summary>The texts that the value may be, with a <see cref="Gap"/> for each unknown part.</summary>
    public static IEnumerable<string> Outlines(this Value? value) => value.Paths().SelectMany(OutlinesOfPath).Distinct().Take(MostPaths);

    /// <summary>The texts that the value may be, on the paths where all of it is known.</summary>
    public static IEnumerable<string> Texts(this Value? value) => value.Outlines().Where(text => text.IndexOf(Gap) < 0);

    /// <summary>The value's text, if it is the same on every path.</summary>
    public static string? Text(this Value? value) =>
        value.Outlines().ToArray() is { Length: 1 } only && only[0].IndexOf(Gap) < 0 ? only[0] : null;

    /// <summary>The numbers that the value may be.</summary>
    public static IEnumerable<long> Numbers(this Value? value) => value.Paths().Select(NumberOfPath).OfType<long>();

    /// <summary>The sizes that the value may have: bytes for a buffer, characters for a text.</summary>
    public static IEnumerable<long> Sizes(this Value? value) => value.Paths().Select(SizeOfPath).OfType<long>();

    /// <summary>The value's size, if it is known on every path and the same.</summary>
    public static long? Size(this Value? value) => Only(value.Paths().Select(SizeOfPath));

    public static long? OnlyNumber(this Value? value) => Only(value.Paths().Select(NumberOfPath));

    /// <summary>The character encoding of an encoding or decoding step, in lower case and without punctuation.</summary>
    public static string? EncodingName(this Value step) =>
        step.Own(Slot.Encoding).Text()?.Replace("Encoding", string.Empty).Replace("-", string.Empty).ToLowerInvariant();

    private static long? Only(IEnumerable<long?> paths) => paths.Distinct().ToArray() is { Length: 1 } only ? only[0] : null;

    private static IEnumerable<string> OutlinesOfPath(Value path) => path switch
    {
        { Step: Step.Constant, Literal: var literal } when literal != Value.Opaque =>
            [Convert.ToString(literal, CultureInfo.InvariantCulture)],
        { Step: Step.Object } when path[Slot.Address] is { } address && path[Slot.Host] is null => address.Outlines(),
        { Step: Step.Object } when path[Slot.Host] is { } host =>
            Joined([path[Slot.Protocol] ?? Value.Unknown, Value.Constant("://", null), host, Value.Constant("/", null)]),
        { Step: Step.Join, Name: "Format" or "AppendFormat" } => Formatted(path),
        { Step: Step.Join, Name: "Combine" } => Joined(path.Data.SelectMany(part => new[] { part, Value.Constant("/", null) })),
        { Step: Step.Compute, Name: "Join", Inputs.Length: 2 } when path.Inputs[1].Value.Step == Step.Join =>
            Joined(path.Inputs[1].Value.Data.SelectMany(part => new[] { path.Inputs[0].Value, part }).Skip(1)),
        { Step: Step.Join or Step.Filled } => Joined(path.Data),
        { Step: Step.Setting } => path.Own(Slot.Data).Outlines().Where(fallback => fallback.Length > 0).Concat(Unknown),
        { Step: Step.Compute, Name: "ToLower" or "ToLowerInvariant" or "ToUpper" or "ToUpperInvariant" } => path.Own(Slot.Data).Outlines(),
        _ => Unknown,
    };

    private static string[] Joined(IEnumerable<Value> parts)
    {
        string[] texts = [string.Empty];
        foreach (Value part in parts)
        {
            string[] ends = [.. part.Outlines().DefaultIfEmpty(Unknown[0])];
            texts = [.. texts.SelectMany(_ => ends, Append).Take(MostPaths)];
        }

        return texts;

        static string Append(string start, string end) => start.Length + end.Length > LongestText ? start + Gap : start + end;
    }

    private static string[] Formatted(Value call)
    {
        if (call.Own(Slot.Data).Text() is not { } format)
        {
            return Unknown;
        }

        Value[] arguments = [.. call.Data.Skip(1).SelectMany(Origins.Spread)];

        // Splitting at both braces leaves the holes at the odd places.
        return Joined(format.Split('{', '}').Select((piece, i) => i % 2 == 0
            ? Value.Constant(piece, null)
            : (int.TryParse(piece, out int index) ? arguments.ElementAtOrDefault(index) : null) ?? Value.Unknown));
    }

    private static long? NumberOfPath(Value path) => path switch
    {
        { Step: Step.Constant } => path.Number,
        { Step: Step.Length } when path.Own(Slot.Encoding) is null => path.Own(Slot.Data).Size(),
        { Step: Step.Compute, Literal: BinaryOperatorKind sign, Inputs.Length: 2 }
            when path.Inputs[0].Value.OnlyNumber() is { } left && path.Inputs[1].Value.OnlyNumber() is { } right => sign switch
            {
                BinaryOperatorKind.Add => unchecked(left + right),
                BinaryOperatorKind.Subtract => unchecked(left - right),
                BinaryOperatorKind.Multiply => unchecked(left * right),
                BinaryOperatorKind.Divide when right > 0 => left / right,
                BinaryOperatorKind.LeftShift => left << (int)right,
                BinaryOperatorKind.Or => left | right,
                _ => null,
            },
        _ => null,
    };

    private static long? SizeOfPath(Value path) => path switch
    {
        { Step: Step.Constant, Literal: string text } => text.Length,
        { Step: Step.Filled } => path.Buffer.Step == Step.Join ? null : path.Buffer.Size(),
        { Step: Step.Encode } => EncodedSize(path),
        { Step: Step.FromHex } => path.Own(Slot.Data).Text()?.Length / 2,
        { Step: Step.FromBase64 } => path.Own(Slot.Data).Text()?.Count(c => c != '=' && !char.IsWhiteSpace(c)) * 3 / 4,
        { Step: Step.Compute, Name: "ToByteArray" } when path.Own(Slot.Data)?.Type?.Name == nameof(Guid) => 16,
        { Step: Step.Cut, Name: "AsSpan" or "AsMemory", Inputs.Length: 1 } => path.Own(Slot.Data).Size(),
        { Step: Step.Constant or Step.Zeroed or Step.SecureRandom or Step.PasswordKdf or Step.KeyKdf }
            or { Step: Step.Pad, Name: "Resize" } or { Step: Step.Cut, Name: "Substring" or "Slice" or "AsSpan" } =>
                path.Own(Slot.Size).OnlyNumber(),
        _ => null,
    };

    private static long? EncodedSize(Value step) => (step.EncodingName(), step.Own(Slot.Data).Text()) switch
    {
        ("utf8", { } text) => Encoding.UTF8.GetByteCount(text),
        ("ascii" or "latin1", { } text) => text.Length,
        ("unicode" or "bigendianunicode", { } text) => text.Length * 2,
        _ => null,
    };
}
