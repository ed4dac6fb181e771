using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Index;

/// <summary>
/// The catalogue as bare words. A member's name is a <em>trigger</em> for its family, but counts only in a file that
/// also has an <em>anchor</em>, a type's name or a distinctive member's: <c>Key</c> means nothing without <c>Aes</c>.
/// </summary>
internal static class CatalogWords
{
    /// <summary>Stands beside the families for the attributes that mark a test, so that the one scan finds those too.</summary>
    public const int TestBit = 1 << 7;

    private const string TestAttributes = "Fact Theory Test TestCase TestFixture TestMethod TestClass UnityTest";
    private const int DistinctiveLength = 15;
    private const int TableSize = 1 << 12;

    /// <summary>The hash of the keyword that makes an object.</summary>
    public static readonly int New = WordScanner.Hash("new");

    private static readonly int Crypto = Family.Crypto.Bit | Family.Digests.Bit;

    /// <summary>Anchors that no row with an act names: namespaces, subtypes, and the places that objects come from.</summary>
    private static readonly (string Words, int Families)[] OtherAnchors =
    [
        ("Cryptography ComputeHash HashData RandomNumberGenerator RNGCryptoServiceProvider", Family.Digests.Bit),
        ("BouncyCastle PCLCrypto", Crypto),
        ("ApplicationSettingsBase CrossSettings ISharedPreferences ApplicationData ApplicationDataContainer Xamarin Maui", Family.Preferences.Bit),
        ("IHttpClientFactory", Family.Network.Bit),
    ];

    /// <summary>
    /// Triggers for what has no telling name of its own: a target-typed creation, an indexer, an entry added to a collection.
    /// </summary>
    private static readonly (string Words, int Families)[] OtherTriggers =
    [
        ("new", Family.Crypto.Bit),
        ("this Properties Values StandardUserDefaults", Family.Preferences.Bit),
        ("Headers DefaultRequestHeaders", Family.Network.Bit),
    ];

    /// <summary>Names that stand in a statement whose act has no name of its own there, and the mark of a legacy reader.</summary>
    private static readonly HashSet<string> OtherActingNames =
        Words.Set("new Properties Values Headers DefaultRequestHeaders StandardUserDefaults Default LegacyReader LegacyReaderAttribute");

    private static readonly string[] Suffixes = [.. ApiCatalog.CreationSuffixes];
    private static readonly ulong SuffixEndings =
        Suffixes.Aggregate(0UL, (endings, suffix) => endings | (1UL << suffix[suffix.Length - 1]));

    private static readonly HashSet<string> TooCommon = Words.Set($"Add TryAdd Builder Properties Values Out Error {Api.Native}");

    // Every identifier in a project is looked up here, which a dictionary does several times slower.
    private static readonly Word[] Table = Build();

    // Delete, Load and Parse are everywhere, and an HttpClient in the same file says nothing of them.
    private static readonly Dictionary<string, int[]> OwnersOfPlainWords = ApiCatalog.Rows
        .Where(row => (row.Acts & Family.Network.Acts) != 0)
        .SelectMany(row => row.Members, (row, member) => (row, member))
        .GroupBy(entry => entry.member, entry => entry.row)
        .Where(rows => Words.Of(rows.Key).Count == 1 && rows.All(NamesItsTypes))
        .ToDictionary(rows => rows.Key, rows => rows.SelectMany(row => row.Types).Select(Api.ShortName).Select(WordScanner.Hash).ToArray());

    public static Word Find(int hash) => Table[Place(Table, hash)];

    /// <summary>Whether a word ends as the names of some catalogued types do, such as <c>SmtpClient</c>.</summary>
    public static bool HasActingSuffix(char[] text, int start, int end)
    {
        if ((SuffixEndings & (1UL << text[end - 1])) == 0)
        {
            return false;
        }

        foreach (string suffix in Suffixes)
        {
            if (end - start >= suffix.Length && text[end - suffix.Length] == suffix[0]
                && text.AsSpan(end - suffix.Length, suffix.Length).SequenceEqual(suffix.AsSpan()))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>False for a plain word that would begin a network act only beside a type that the file does not name.</summary>
    public static bool Counts(string trigger, Family family, TreeWords file) =>
        family != Family.Network || !OwnersOfPlainWords.TryGetValue(trigger, out int[] owners) || owners.Any(file.MayHave);

    private static bool NamesItsTypes(Api row) => row.Types.All(type => type[0] != '*' && type != Api.Unresolved);

    private static int Place(Word[] table, int hash)
    {
        int place = hash & (TableSize - 1);
        while (!table[place].IsEmpty && table[place].Hash != hash)
        {
            place = (place + 1) & (TableSize - 1);
        }

        return place;
    }

    private static Word[] Build()
    {
        var table = new Word[TableSize];
        foreach (Api row in ApiCatalog.Rows.Where(row => row.Family != Family.Local))
        {
            int families = Family.BitsOf(row.Acts);
            foreach (string type in row.Types.Select(Api.ShortName).Where(IsTelling))
            {
                Add(type, anchors: families, triggers: 0);
            }

            foreach (string member in row.Members.Where(IsTelling))
            {
                Add(member, anchors: member.Length >= DistinctiveLength || row.Types.Contains(Api.Native)
                    ? families
                    : 0, triggers: families);
            }
        }

        foreach (string member in ApiCatalog.Rows.Where(row => row.Acts is Act.Log or Act.Decode).SelectMany(row => row.Members)
            .Append(Api.LoggerMessage))
        {
            Add(member, Family.Local.Bit, Family.Local.Bit);
        }

        Array.ForEach(OtherAnchors, entry => Array.ForEach(entry.Words.Split(' '), word => Add(word, entry.Families, triggers: 0)));
        Array.ForEach(OtherTriggers, entry => Array.ForEach(entry.Words.Split(' '), word => Add(word, anchors: 0, entry.Families)));
        Array.ForEach(TestAttributes.Split(' '), word => Add(word, TestBit, TestBit));
        foreach (string name in ApiCatalog.Rows.Where(row => row.Acts != Act.None).SelectMany(row => row.Members).Concat(OtherActingNames))
        {
            Add(name, anchors: 0, triggers: 0, acts: true);
        }

        return table;

        static bool IsTelling(string word) => word[0] != '*' && !TooCommon.Contains(word);

        void Add(string text, int anchors, int triggers, bool acts = false)
        {
            int hash = WordScanner.Hash(text);
            int place = Place(table, hash);
            Word known = table[place];
            table[place] = new Word(hash, (byte)(known.Anchors | anchors), (byte)(known.Triggers | triggers), known.Acts || acts);
        }
    }

    public readonly record struct Word(int Hash, byte Anchors, byte Triggers, bool Acts)
    {
        public bool IsEmpty => (Anchors | Triggers) == 0 && !Acts;
    }
}
