using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Catalog.Tables;

namespace Sealwright.Analyzers.Index;

/// <summary>
/// The catalogue as bare words. A member's name is a <em>trigger</em> for its family, but counts only in a file that
/// also has an <em>anchor</em>, a type's name or a distinctive member's: <c>Key</c> means nothing without <c>Aes</c>.
/// With or without one, a <em>notable</em> word gets the statement that holds it looked at.
/// </summary>
internal static class CatalogWords
{
    /// <summary>Stands beside the families for the words that mark a test, so that the one scan finds those too.</summary>
    public const int TestBit = 1 << 7;

    private const string TestWords =
        "Fact Theory Test TestCase TestFixture TestMethod TestClass UnityTest Xunit NUnit UnitTesting BenchmarkDotNet";
    private const int DistinctiveLength = 15;
    private const int TableSize = 1 << 12;

    /// <summary>Words beside an act that has no name of its own, and the mark of a legacy reader.</summary>
    private const string OtherNotableWords =
        "new Properties Values Headers DefaultRequestHeaders StandardUserDefaults Default LegacyReader LegacyReaderAttribute";

    private static readonly int New = WordScanner.Hash("new");

    /// <summary>Anchors that no row with an act names: namespaces, subtypes, and the places that objects come from.</summary>
    private static readonly (string Words, int Families)[] OtherAnchors =
    [
        ("Cryptography ComputeHash HashData RandomNumberGenerator RNGCryptoServiceProvider", Family.Digests.Bit),
        ("BouncyCastle PCLCrypto", Family.Crypto.Bit | Family.Digests.Bit),
        ("ApplicationSettingsBase CrossSettings ISharedPreferences ApplicationData ApplicationDataContainer", Family.Preferences.Bit),
        ("Xamarin Maui", Family.Preferences.Bit),
        ("IHttpClientFactory", Family.Network.Bit),
    ];

    /// <summary>Triggers for what has no telling name: a target-typed creation, an indexer, an entry added to a collection.</summary>
    private static readonly (string Words, int Families)[] OtherTriggers =
    [
        ("new", Family.Crypto.Bit),
        ("this Properties Values StandardUserDefaults", Family.Preferences.Bit),
        ("Headers DefaultRequestHeaders", Family.Network.Bit),
    ];

    /// <summary>How the names of some catalogued types end, and those of methods that make a secret.</summary>
    private static readonly string[] NotableEndings = [.. ApiCatalog.CreationSuffixes, "Token", "Password"];

    private static readonly ulong LastLetters = NotableEndings.Aggregate(0UL, (all, ending) => all | (1UL << ending[ending.Length - 1]));

    private static readonly HashSet<string> TooCommon = Words.Set($"Add TryAdd Builder Properties Values Out Error {Api.Native}");

    // Every identifier in a project is looked up here, which a dictionary does several times slower.
    private static readonly Word[] Table = Build();

    // Delete, Load and Parse are everywhere, and an HttpClient in the same file says nothing of them.
    private static readonly Dictionary<string, int[]> OwnersOfPlainWords = ApiCatalog.Rows
        .Where(row => (row.Acts & Family.Network.Acts) != 0)
        .SelectMany(row => row.Members, (row, member) => (row, member))
        .GroupBy(entry => entry.member, entry => entry.row.Types)
        .Where(rows => Words.Of(rows.Key).Count == 1 && rows.SelectMany(types => types).All(type => type[0] is not ('*' or '?')))
        .ToDictionary(rows => rows.Key, rows => rows.SelectMany(types => types).Select(Api.ShortName).Select(WordScanner.Hash).ToArray());

    public static Word Find(int hash) => Table[Place(Table, hash)];

    /// <summary>What a word means where it stands in a text, which goes on for two characters after it.</summary>
    public static Word Find(int hash, char[] text, int start, int end)
    {
        Word word = Find(hash);
        if (word.Hash == 0)
        {
            return (LastLetters & (1UL << text[end - 1])) == 0 ? word : word with { IsNotable = HasNotableEnding(text, start, end) };
        }

        // A creation that names its type is found by that name.
        return hash != New || text[text[end] == ' ' ? end + 1 : end] == '(' ? word : default;
    }

    /// <summary>False for a plain word that would begin a network act only beside a type that the file does not name.</summary>
    public static bool Counts(string trigger, Family family, TreeWords file) =>
        family != Family.Network || !OwnersOfPlainWords.TryGetValue(trigger, out int[] owners) || owners.Any(file.MayHave);

    private static bool HasNotableEnding(char[] text, int start, int end)
    {
        foreach (string ending in NotableEndings)
        {
            if (end - start >= ending.Length && text[end - ending.Length] == ending[0]
                && text.AsSpan(end - ending.Length, ending.Length).SequenceEqual(ending.AsSpan()))
            {
                return true;
            }
        }

        return false;
    }

    private static int Place(Word[] table, int hash)
    {
        int place = hash & (TableSize - 1);
        while (table[place].Hash != 0 && table[place].Hash != hash)
        {
            place = (place + 1) & (TableSize - 1);
        }

        return place;
    }

    private static Word[] Build()
    {
        var table = new Word[TableSize];
        foreach (Api row in ApiCatalog.Rows.Where(row => row.Acts != Act.None))
        {
            Add(row.Members, isNotable: true);
            int families = Family.BitsOf(row.Acts);
            string[] members = [.. row.Members.Where(IsTelling)];
            if (row.Family != Family.Local)
            {
                Add(row.Types.Select(Api.ShortName).Where(IsTelling), anchors: families);
                Add(members.Where(member => member.Length >= DistinctiveLength || row.Types.Contains(Api.Native)), anchors: families);
                Add(members, triggers: families);
            }
            else if (row.Acts != Act.Draw)
            {
                Add(row.Members.Append(Api.LoggerMessage), anchors: families, triggers: families);
            }
        }

        Add(DigestApis.OfOtherLibraries.SelectMany(row => row.Members), anchors: Family.Digests.Bit);
        Array.ForEach(OtherAnchors, entry => Add(entry.Words.Split(' '), anchors: entry.Families));
        Array.ForEach(OtherTriggers, entry => Add(entry.Words.Split(' '), triggers: entry.Families));
        Add(TestWords.Split(' '), TestBit, TestBit);
        Add(OtherNotableWords.Split(' ').Concat(CertificateHooks.Owners.Keys), isNotable: true);

        // These are listed as meaning nothing, in spite of their ending.
        Add(["CancellationToken", "cancellationToken"]);
        return table;

        static bool IsTelling(string word) => word[0] != '*' && !TooCommon.Contains(word);

        void Add(IEnumerable<string> words, int anchors = 0, int triggers = 0, bool isNotable = false)
        {
            foreach (string text in words)
            {
                int hash = WordScanner.Hash(text);
                ref Word word = ref table[Place(table, hash)];
                bool endsNotably = (anchors | triggers) != 0 && HasNotableEnding(text.ToCharArray(), 0, text.Length);
                word = new Word(
                    hash, (byte)(word.Anchors | anchors), (byte)(word.Triggers | triggers), word.IsNotable || isNotable || endsNotably);
            }
        }
    }

    /// <summary>A word's hash, which is zero for one that is not listed, and the families that it anchors and triggers.</summary>
    public readonly record struct Word(int Hash, byte Anchors, byte Triggers, bool IsNotable);
}
