namespace Sealwright.CodeFixes.Preferences;

/// <summary>A preference's name, or all the names with a known start and end, such as <c>token_{user}</c>.</summary>
/// <param name="Start">The whole name when <paramref name="End"/> is null.</param>
/// <param name="End">What follows the unknown part.</param>
/// <param name="IsNumbered">Whether the unknown part is a number or a GUID, and so no word.</param>
internal sealed record NamePattern(string Start, string? End = null, bool IsNumbered = false)
{
    public static NamePattern Unknown { get; } = new("", "");

    public static NamePattern Number { get; } = new("", "", IsNumbered: true);

    public bool IsExact => End is null;

    public NamePattern Then(NamePattern next) => (IsExact, next.IsExact) switch
    {
        (true, _) => next with { Start = Start + next.Start },
        (false, true) => this with { End = End + next.Start },
        (false, false) => new(Start, next.End),
    };

    /// <summary>Whether one name could fit both. Letter case is ignored, as the registry and settings do.</summary>
    public bool Overlaps(NamePattern other) => (IsExact, other.IsExact) switch
    {
        (true, true) => Start.Equals(other.Start, StringComparison.OrdinalIgnoreCase),
        (true, false) => other.Overlaps(this),
        (false, true) => Starts(other.Start, Start) && Ends(other.Start, End!) && HasRoomFor(other),
        (false, false) => (Starts(Start, other.Start) || Starts(other.Start, Start)) && (Ends(End!, other.End!) || Ends(other.End!, End!))
            && HasRoomFor(other) && other.HasRoomFor(this),
    };

    private static bool Starts(string text, string start) => text.StartsWith(start, StringComparison.OrdinalIgnoreCase);

    private static bool Ends(string text, string end) => text.EndsWith(end, StringComparison.OrdinalIgnoreCase);

    /// <summary>A number supplies no letters but those of hex, so this pattern's own text must have the other's.</summary>
    private bool HasRoomFor(NamePattern other) => !IsNumbered || other.CountWordLetters() <= CountWordLetters();

    private int CountWordLetters() => (Start + End).Count(letter => char.IsLetter(letter) && !Uri.IsHexDigit(letter));
}
