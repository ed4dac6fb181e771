namespace Sealwright.Analyzers.Catalog;

/// <summary>Reads the scheme and host out of an address, and knows the hosts that are not the app's to secure.</summary>
internal static class Hosts
{
    private static readonly string[] LocalAddresses = ["10.0.2.2", "10.0.3.2", "0.0.0.0"];
    private static readonly string[] LocalDomains =
        ["localhost", "local", "internal", "test", "invalid", "example", "onion", "i2p", "localdomain", "svc"];

    private static readonly HashSet<string> ThirdParties = Words.Set(
        "1.1.1.1 8.8.8.8 accuweather.com adobe.com agora.io airtable.com aka.ms algolia.net alipay.com aliyun.com aliyuncs.com "
        + "alphavantage.co amap.com amazon.com amazonaws.com amplitude.com anthropic.com appcenter.ms apple.com archive.org auth0.com "
        + "azure.com azure.net azureedge.net baidu.com binance.com bing.com bit.ly bitbucket.org cloudflare.com cloudfront.net "
        + "cloudfunctions.net cloudinary.com coinbase.com coingecko.com coinmarketcap.com deepl.com deepseek.com deezer.com "
        + "dictionaryapi.dev discord.com discord.gg discordapp.com dog.ceo dropbox.com dropboxapi.com dummyjson.com elevenlabs.io "
        + "epicgames.com etherscan.io example.com example.net example.org exchangerate-api.com facebook.com fbcdn.net firebaseapp.com "
        + "firebaseio.com flickr.com foursquare.com gamejolt.com geonames.org giphy.com gitee.com github.com github.io "
        + "githubusercontent.com gitlab.com goo.gl google-analytics.com google.com googleapis.com googleusercontent.com gravatar.com "
        + "groq.com gstatic.com here.com httpbin.org huggingface.co icanhazip.com icloud.com imgbb.com imgur.com infura.io "
        + "instagram.com ip-api.com ipapi.co ipify.org ipinfo.io itch.io jsdelivr.net kakao.com line.me linkedin.com live.com "
        + "lootlocker.io mailchimp.com mailgun.net mapbox.com mercadopago.com microsoft.com microsoftonline.com mistral.ai "
        + "mixpanel.com mockapi.io mojang.com mozilla.org nasa.gov naver.com newsapi.org notion.com npmjs.org nuget.org oculus.com "
        + "office.com okta.com omdbapi.com onesignal.com open-meteo.com openai.com openfoodfacts.org openlibrary.org openrouter.ai "
        + "openrouteservice.org openstreetmap.org opentdb.com openweathermap.org pastebin.com paypal.com pexels.com "
        + "photonengine.com picsum.photos pixabay.com placeholder.com playfabapi.com pokeapi.co postman-echo.com pwnedpasswords.com qq.com randomuser.me "
        + "rapidapi.com razorpay.com readyplayer.me reddit.com reqres.in restcountries.com riotgames.com segment.io sendgrid.com "
        + "sentry.io slack.com soundcloud.com spoonacular.com spotify.com stackexchange.com steamcommunity.com steampowered.com "
        + "strava.com stripe.com supabase.co swapi.dev telegram.org thecatapi.com thecocktaildb.com themealdb.com themoviedb.org "
        + "tmdb.org tomtom.com twilio.com twitch.tv twitter.com typicode.com unity.com unity3d.com unsplash.com viacep.com.br "
        + "vimeo.com virtualearth.net vk.com weather.gov weatherapi.com weibo.com wikimedia.org wikipedia.org wiktionary.org "
        + "windows.net wit.ai worldtimeapi.org x.com xamarin.com yahoo.com yandex.net yandex.ru yelp.com youtube.com ytimg.com");

    /// <summary>The scheme and host at the start of an address, in lower case. The rest of the address may be unknown.</summary>
    public static (string Scheme, string Host)? Parse(string address, char gap)
    {
        int colon = address.IndexOf("://", StringComparison.Ordinal);
        if (colon <= 0)
        {
            return null;
        }

        string authority = address.Substring(colon + 3).Split('/', '?', '#')[0];
        string host = authority.Substring(authority.LastIndexOf('@') + 1).Split(':')[0].TrimEnd(gap).Trim().ToLowerInvariant();
        return IsName(host) ? (address.Substring(0, colon).Trim().ToLowerInvariant(), host) : null;
    }

    public static bool IsPattern(string pattern) =>
        IsName(pattern.StartsWith("*.", StringComparison.Ordinal) ? pattern.Substring(2) : pattern);

    /// <summary>Whether a host is the pattern, or a subdomain of a pattern that starts with <c>*.</c>.</summary>
    public static bool Matches(string pattern, string host) => pattern.StartsWith("*.", StringComparison.Ordinal)
        ? host.EndsWith(pattern.Substring(1), StringComparison.OrdinalIgnoreCase)
        : host.Equals(pattern, StringComparison.OrdinalIgnoreCase);

    /// <summary>Loopback, an emulator's host machine, a link-local address, or a name that only a private network resolves.</summary>
    public static bool IsLocal(string host) =>
        !host.Contains('.') || host.StartsWith("127.", StringComparison.Ordinal) || host.StartsWith("169.254.", StringComparison.Ordinal)
        || LocalAddresses.Contains(host) || LocalDomains.Any(domain => IsUnder(domain, host));

    public static bool IsThirdParty(string host) => ThirdParties.Any(domain => IsUnder(domain, host));

    private static bool IsUnder(string domain, string host) => host == domain || host.EndsWith("." + domain, StringComparison.Ordinal);

    private static bool IsName(string host) =>
        host.Split('.').All(label => label.Length > 0 && label.All(c => char.IsLetterOrDigit(c) || c is '-' or '_'));
}
