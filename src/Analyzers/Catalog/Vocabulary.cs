namespace Sealwright.Analyzers.Catalog;

/// <summary>What a name says of the value that bears it.</summary>
internal enum Meaning
{
    None,
    Password,
    Token,
    Key,

    /// <summary>Looks like a secret and is none, as a push token or a public key.</summary>
    Public,

    /// <summary>Encrypted, hashed or masked.</summary>
    Protected,
}

/// <summary>
/// Tells secrets by their names. The last telling word decides, as it does in English: a <c>refreshToken</c> is a
/// secret and a <c>tokenExpiry</c> is not.
/// </summary>
internal sealed class Vocabulary
{
    private const int LongestName = 100;
    private const string Password = "password";

    /// <summary>Words that follow the telling one and say only how the value is held, or whose it is.</summary>
    private static readonly HashSet<string> Containers = Words.Set(
        "text txt string str value val bytes byte array arr buffer buf json data base hex plain plaintext raw input entry box field "
        + "async utf b pem xml encoded material pref preference setting edit usuario utilizador actual atual nueva nova acceso acesso");

    // Programs are often named in their authors' language.
    private static readonly HashSet<string> Passwords = Words.Set(
        "password passwords passwd pwd psw pswd passphrase passcode pincode senha contrasena contraseña contrasenia passwort kennwort "
        + "wachtwoord motdepasse mdp sifre şifre parola haslo hasło heslo lozinka jelszo losenord salasana matkhau "
        + "пароль 密码 密碼 userpwd loginpwd newpwd oldpwd");

    private static readonly HashSet<string> Tokens = Words.Set(
        "token jwt bearer secret credential credentials creds mnemonic otp clientsecret appsecret "
        + "accesstoken refreshtoken authtoken usertoken jwttoken apitoken idtoken sessiontoken logintoken bearertoken");

    private static readonly HashSet<string> Keys = Words.Set("apikey privatekey privkey secretkey appkey aeskey masterkey");

    private static readonly HashSet<string> KeyKinds = Words.Set(
        "api private priv secret encryption encrypt decryption decrypt aes des master signing access session shared crypto cipher "
        + "hmac mac auth subscription symmetric derived security jwt recovery aws");

    private static readonly HashSet<string> PassKinds =
        Words.Set("user db admin smtp mail email login proxy ftp master saved my new old current str s m txt tb box entry input wifi fi");

    private static readonly HashSet<string> PinKinds =
        Words.Set("user security app login lock unlock card saved secret wallet new entered");

    /// <summary>Words that say that a token signs someone in.</summary>
    private static readonly HashSet<string> SignInKinds = Words.Set("access refresh auth id jwt bearer secret");

    /// <summary>Words that make a token a push token, unless it is said to sign someone in.</summary>
    private static readonly HashSet<string> DeviceWords = Words.Set("firebase device registration");

    private static readonly HashSet<string> NotSecret = Words.Set(
        "public pub push fcm gcm apns apn notification notifications cancellation cancel continuation page paging next sync delta "
        + "change resume syntax json publishable is has show hide enable enabled require requires forgot should can invalid wrong "
        + "incorrect missing lease cache unexpected expected etag concurrency metadata format prompt label message msg enter error "
        + "color colour design theme select use empty");

    private static readonly HashSet<string> Protections = Words.Set(
        "encrypted enc ciphertext protected protect sealed seal hashed hash digest masked mask redacted redact wrapped "
        + "sanitized sanitize obfuscated censor censored");

    /// <summary>The words that <see cref="Head"/> and <see cref="Read"/> look for by name.</summary>
    private static readonly HashSet<string> OtherTellingWords =
        Words.Set("pass pw pin khau passe ticket phrase authorization cookie cookies key salt encrypt cipher");

    private static readonly Vocabulary BuiltIn = new([], []);

    private readonly HashSet<int> _tellingWords;
    private readonly string[] _secretWords;
    private readonly string[] _publicWords;

    private Vocabulary(string[] secretWords, string[] publicWords)
    {
        _secretWords = secretWords;
        _publicWords = publicWords;
        IEnumerable<string> own = secretWords.Concat(publicWords).SelectMany(Words.Of);
        _tellingWords =
        [
            .. new[] { Passwords, Tokens, Keys, Protections, OtherTellingWords, own }.SelectMany(words => words)
                .Select(word => Words.Hash(word, 0, word.Length)),
        ];
    }

    /// <summary>The built-in words, with a project's own added to them and taking precedence.</summary>
    public static Vocabulary With(string[] secretNames, string[] publicNames) =>
        secretNames.Length + publicNames.Length == 0 ? BuiltIn : new([.. secretNames.Select(Phrase)], [.. publicNames.Select(Phrase)]);

    public static bool IsSecret(Meaning meaning) => meaning is Meaning.Password or Meaning.Token or Meaning.Key;

    public Meaning Of(string? name) => name is null || name.Length > LongestName || FindTelling(name, 0) < 0 ? Meaning.None : Read(name);

    /// <summary>Whether any name in a piece of code is a secret's.</summary>
    public bool NamesSecretIn(string code)
    {
        for (int end = 0; FindTelling(code, end) is >= 0 and var start;)
        {
            end = start;
            while (start > 0 && IsInName(code[start - 1]))
            {
                start--;
            }

            while (end < code.Length && IsInName(code[end]))
            {
                end++;
            }

            if (NamesSecret(code.Substring(start, end - start)))
            {
                return true;
            }
        }

        return false;

        static bool IsInName(char c) => char.IsLetterOrDigit(c) || c is '_' or '-';
    }

    public bool NamesSecret(string? name) => IsSecret(Of(name));

    /// <summary>Whether a name says that its token signs someone in, which a push token does not.</summary>
    public static bool NamesSignIn(string? name) => Words.HasAny(name, SignInKinds);

    private static string Phrase(string name) => $" {string.Join(" ", Words.Of(name))} ";

    private static Meaning Head(List<string> words)
    {
        string last = words[words.Count - 1];
        string? before = words.Count > 1 ? words[words.Count - 2] : null;
        return last switch
        {
            _ when Passwords.Contains(last) || IsFusedPassword(last) => Meaning.Password,
            _ when Tokens.Contains(last) => Meaning.Token,
            _ when Keys.Contains(last) => Meaning.Key,
            "pass" or "pw" when before is null || PassKinds.Contains(before) => Meaning.Password,
            "pin" when before is null || PinKinds.Contains(before) => Meaning.Password,
            "word" or "phrase" or "code" when before is "pass" or "pin" => Meaning.Password,
            "code" when before is "otp" => Meaning.Token,
            "khau" when before is "mat" => Meaning.Password,
            "passe" when before is "de" => Meaning.Password,
            "ticket" when before is "session" or "auth" => Meaning.Token,
            "phrase" when before is "seed" or "recovery" or "secret" => Meaning.Key,
            "authorization" when before is not "key" => Meaning.Token,
            "cookie" or "cookies" when before is "auth" or "session" or "login" => Meaning.Token,
            "key" when before is not null && KeyKinds.Contains(before) => Meaning.Key,
            _ => Meaning.None,
        };
    }

    // A name in one case, such as "userpassword", has no seams to split it at.
    private static bool IsFusedPassword(string word) =>
        word.EndsWith(Password, StringComparison.Ordinal) && !NotSecret.Contains(word.Substring(0, word.Length - Password.Length));

    private static bool IsHarmless(List<string> words, Meaning head)
    {
        string[] qualifiers = [.. words.Take(words.Count - 1)];
        bool isForDevice = qualifiers.Any(DeviceWords.Contains) && !qualifiers.Any(SignInKinds.Contains);
        return qualifiers.Any(NotSecret.Contains) || (head != Meaning.Password && (isForDevice || qualifiers.Contains("lock")));
    }

    // Nearly every name has no word that could give it a meaning, and is done with here, with nothing allocated.
    private int FindTelling(string text, int from)
    {
        for (int start = from, end = from; Words.Next(text, ref start, ref end);)
        {
            bool isFused = end - start > Password.Length
                && string.Compare(text, end - Password.Length, Password, 0, Password.Length, StringComparison.OrdinalIgnoreCase) == 0;
            if (isFused || _tellingWords.Contains(Words.Hash(text, start, end)))
            {
                return start;
            }
        }

        return -1;
    }

    private Meaning Read(string name)
    {
        List<string> words = Words.Of(name);
        string phrase = _secretWords.Length + _publicWords.Length > 0 ? Phrase(name) : string.Empty;
        if (_publicWords.Any(phrase.Contains))
        {
            return Meaning.Public;
        }

        while (words.Count > 1 && Containers.Contains(words[words.Count - 1]))
        {
            words.RemoveAt(words.Count - 1);
        }

        if (words.Count == 0)
        {
            return Meaning.None;
        }

        Meaning head = Head(words);
        bool isCiphertext = head is not (Meaning.Key or Meaning.Password) && words.Any(word => word is "encrypt" or "cipher");
        if (isCiphertext || words.Any(Protections.Contains))
        {
            return Meaning.Protected;
        }

        if (_secretWords.Any(phrase.Contains))
        {
            return head == Meaning.None ? Meaning.Token : head;
        }

        string last = words[words.Count - 1];
        bool looksSecret = head != Meaning.None || last == "key";
        return last == "salt" || (looksSecret && IsHarmless(words, head)) ? Meaning.Public : head;
    }
}
