namespace Sealwright.Analyzers.Catalog;

/// <summary>Splits a name into lower-case words, however it is cased or joined.</summary>
internal static class Words
{
    public static List<string> Of(string? name)
    {
        var words = new List<string>();
        for (int start = 0, end = 0; name is not null && Next(name, ref start, ref end);)
        {
            words.Add(name.Substring(start, end - start).ToLowerInvariant());
        }

        return words;
    }

    public static HashSet<string> Set(string words) => [.. words.Split(' ')];

    /// <summary>A lone capital also counts as the start of the next word, as in <c>BCrypt</c> and <c>CMac</c>.</summary>
    public static bool HasAny(string? name, HashSet<string> words)
    {
        List<string> own = Of(name);
        return own.Where((word, i) => words.Contains(word) || (i > 0 && own[i - 1].Length == 1 && words.Contains(own[i - 1] + word))).Any();
    }

    /// <summary>Moves to the first word at or after <paramref name="end"/>, without allocating.</summary>
    public static bool Next(string text, ref int start, ref int end)
    {
        start = end;
        while (start < text.Length && !char.IsLetter(text[start]))
        {
            start++;
        }

        end = start + 1;
        while (end < text.Length && char.IsLetter(text[end]) && !StartsWord(text, end))
        {
            end++;
        }

        return start < text.Length;
    }

    /// <summary>A hash of part of a text that is the same in any letter case.</summary>
    public static int Hash(string text, int start, int end)
    {
        int hash = 0;
        for (int i = start; i < end; i++)
        {
            char letter = text[i];
            hash = unchecked((hash * 31) + (letter <= 'z' ? letter | ' ' : char.ToLowerInvariant(letter)));
        }

        return hash;
    }

    private static bool StartsWord(string text, int at) =>
        char.IsUpper(text[at]) && (!char.IsUpper(text[at - 1]) || (at + 1 < text.Length && char.IsLower(text[at + 1])));
}
