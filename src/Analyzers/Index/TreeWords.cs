using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Sealwright.Analyzers.Index;

/// <summary>
/// The identifiers that one file mentions, found by scanning its text, which is far cheaper than walking its syntax.
/// It is kept with the tree, so an edit scans only the edited file, and it holds no compilation.
/// </summary>
internal sealed class TreeWords
{
    private const int MostSearches = 32;

    private static readonly ConditionalWeakTable<SyntaxTree, TreeWords> Known = new();

    private readonly ulong[] _filter;
    private readonly (int Position, int Families)[] _triggers;
    private readonly int _anchors;
    private List<long>? _words;
    private int _searches;

    private TreeWords(SyntaxTree tree)
    {
        Tree = tree;
        _filter = new ulong[FilterWords(tree.Length)];
        var survey = new Survey(_filter, [], []);
        WordScanner.Scan(tree.GetText(), ref survey);
        _anchors = survey.Anchors;
        NotableWords = [.. survey.NotableWords];
        _triggers = _anchors == 0 ? [] : [.. survey.Triggers.Where(trigger => (trigger.Families & _anchors) != 0)];
    }

    public SyntaxTree Tree { get; }

    /// <summary>Where the file has a word that may be an act or a method to check, whatever types it names.</summary>
    public int[] NotableWords { get; }

    public static TreeWords Of(SyntaxTree tree) => Known.GetValue(tree, static tree => new TreeWords(tree));

    /// <summary>Never false for a word that is there, and seldom true for one that is not.</summary>
    public bool MayHave(int hash) => (_filter[Cell(_filter, hash)] & Bits(hash)) == Bits(hash);

    /// <summary>Whether the file names a type or a distinctive member of one of these families.</summary>
    public bool Touches(int families) => (_anchors & families) != 0;

    /// <summary>The words that may begin an act of one of these families.</summary>
    public IEnumerable<SyntaxToken> Triggers(int families) => !Touches(families) ? [] :
        Tokens(_triggers.Where(trigger => (trigger.Families & _anchors & families) != 0).Select(trigger => trigger.Position));

    /// <summary>Each token that is this word, outside comments and strings.</summary>
    public IEnumerable<SyntaxToken> Tokens(string word, TextSpan? within = null)
    {
        TextSpan span = within ?? new TextSpan(0, Tree.Length);
        return MayHave(WordScanner.Hash(word)) ? Tokens(Positions(word, span)).Where(token => token.ValueText == word) : [];
    }

    /// <summary>Each use of this name in an expression or a type.</summary>
    public IEnumerable<SimpleNameSyntax> Names(string word, TextSpan? within = null) =>
        Tokens(word, within).Select(token => token.Parent).OfType<SimpleNameSyntax>();

    private static int FilterWords(int textLength)
    {
        int words = 8;
        while (words < textLength / 192)
        {
            words *= 2;
        }

        return words;
    }

    private static ulong Bits(int hash) => (1UL << hash) | (1UL << (hash >> 6)) | (1UL << (hash >> 12));

    private static int Cell(ulong[] filter, int hash) => (int)(unchecked((uint)hash * 2654435761u) >> 12) & (filter.Length - 1);

    // Entries sort by word, and then by position.
    private static long Entry(int hash, int position) => ((long)hash << 32) + position;

    private List<int> Positions(string word, TextSpan within)
    {
        // Most files are asked a few times, for which a list of all their words is not worth keeping.
        if (_words is null && ++_searches <= MostSearches)
        {
            return WordScanner.Find(word, Tree.GetText(), within);
        }

        int hash = WordScanner.Hash(word);
        List<long> words = _words ??= ScanAll();
        var positions = new List<int>();
        int first = words.BinarySearch(Entry(hash, within.Start));
        for (int i = first < 0 ? ~first : first; i < words.Count && words[i] < Entry(hash, within.End); i++)
        {
            positions.Add(unchecked((int)words[i]));
        }

        return positions;
    }

    private List<long> ScanAll()
    {
        var listing = new Listing(new(Tree.Length / 12));
        WordScanner.Scan(Tree.GetText(), ref listing);
        listing.Words.Sort();
        return listing.Words;
    }

    private IEnumerable<SyntaxToken> Tokens(IEnumerable<int> positions)
    {
        foreach (int position in positions)
        {
            SyntaxToken token = Tree.GetRoot().FindToken(position);

            // A verbatim identifier starts one character before its word.
            if (position - token.SpanStart is 0 or 1 && token.Parent is not LiteralExpressionSyntax)
            {
                yield return token;
            }
        }
    }

    private record struct Survey(ulong[] Filter, List<(int Position, int Families)> Triggers, List<int> NotableWords)
        : WordScanner.IReceiver
    {
        public int Anchors { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(int hash, char[] text, int position, int end)
        {
            Filter[Cell(Filter, hash)] |= Bits(hash);
            CatalogWords.Word word = CatalogWords.Find(hash, text, position, end);
            Anchors |= word.Anchors;
            if (word.Triggers != 0)
            {
                Triggers.Add((position, word.Triggers));
            }

            // What is only read, as in pair.Key or in (token), is neither called nor set.
            if (word.IsNotable && text[end] is not (')' or ';' or '.'))
            {
                NotableWords.Add(position);
            }
        }
    }

    private readonly record struct Listing(List<long> Words) : WordScanner.IReceiver
    {
        public void Take(int hash, char[] text, int position, int end) => Words.Add(Entry(hash, position));
    }
}
