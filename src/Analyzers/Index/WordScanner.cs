using System.Buffers;
using Microsoft.CodeAnalysis.Text;

namespace Sealwright.Analyzers.Index;

/// <summary>Splits a file's text into hashed words. It runs over every character of a project, so it is one tight loop.</summary>
internal static class WordScanner
{
    private const byte Digit = 1;
    private const byte Letter = 2;

    private static readonly byte[] Kinds =
        [.. Enumerable.Range(0, 128).Select(c => char.IsLetter((char)c) || c == '_' ? Letter : char.IsDigit((char)c) ? Digit : (byte)0)];

    /// <summary>Takes the words as they are found. A struct that implements it is inlined into the loop.</summary>
    public interface IReceiver
    {
        void Take(int hash, char[] text, int position, int end);
    }

    public static int Hash(string word)
    {
        int hash = 0;
        foreach (char letter in word)
        {
            hash = Mix(hash, letter);
        }

        return hash;
    }

    /// <summary>The places where a text has this word whole. The runtime's vectorised search is far quicker than a scan.</summary>
    public static List<int> Find(string word, SourceText source, TextSpan within)
    {
        var found = new List<int>();
        char[] buffer = ArrayPool<char>.Shared.Rent(within.Length);
        source.CopyTo(within.Start, buffer, 0, within.Length);
        ReadOnlySpan<char> text = buffer.AsSpan(0, within.Length);
        for (int end = 0; word.Length > 0 && text.Slice(end).IndexOf(word.AsSpan()) is >= 0 and var skipped;)
        {
            int start = end + skipped;
            end = start + word.Length;
            if ((start == 0 || !IsInWord(text[start - 1])) && (end == text.Length || !IsInWord(text[end])))
            {
                found.Add(within.Start + start);
            }
        }

        ArrayPool<char>.Shared.Return(buffer);
        return found;

        static bool IsInWord(char c) => char.IsLetterOrDigit(c) || c == '_';
    }

    public static void Scan<TReceiver>(SourceText source, ref TReceiver receiver)
        where TReceiver : struct, IReceiver
    {
        int length = source.Length;
        char[] text = ArrayPool<char>.Shared.Rent(length + 2);
        source.CopyTo(0, text, 0, length);

        // Whoever looks just past a word finds spaces, and needs no test for the end.
        text[length] = text[length + 1] = ' ';
        byte[] kinds = Kinds;
        for (int at = 0; at < length; at++)
        {
            char c = text[at];
            while (c <= ' ' && at < length)
            {
                c = text[++at];
            }

            if (c < kinds.Length ? kinds[c] == Letter : char.IsLetter(c))
            {
                int start = at;
                int hash = 0;
                do
                {
                    hash = Mix(hash, c);
                    c = text[++at];
                }
                while (c < kinds.Length ? kinds[c] != 0 : char.IsLetterOrDigit(c));
                receiver.Take(hash, text, start, at);
            }
            else if (c == '/' && StartsComment(text, at, length))
            {
                at = Array.IndexOf(text, '\n', at, length - at) is >= 0 and var end ? end : at;
            }
        }

        ArrayPool<char>.Shared.Return(text);
    }

    private static int Mix(int hash, char letter) => unchecked((hash * 31) + letter);

    // Only a comment with a line to itself is skipped, since two slashes further on may be in a string.
    private static bool StartsComment(char[] text, int at, int length)
    {
        int before = at - 1;
        while (before >= 0 && text[before] is ' ' or '\t')
        {
            before--;
        }

        return (before < 0 || text[before] == '\n') && at + 1 < length && text[at + 1] == '/';
    }
}
