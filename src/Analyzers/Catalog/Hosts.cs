namespace Sealwright.Analyzers.Catalog;

/// <summary>Reads the scheme and host out of an address, and knows the hosts that are not the app's to secure.</summary>
internal static class Hosts
{
    private static readonly string[] LocalAddresses = ["10.0.2.2", "10.0.3.2", "0.0.0.0"];
    private static readonly string[] LocalDomains =
        ["localhost", "local", "internal", "test", "invalid", "example", "onion", "i2p", "localdomain", "svc"];

    private static readonly HashSet<string> ThirdParties = Words.Set(
        "1.1.1.1 163.com 8.8.8.8 accuweather.com adjust.com adobe.com agora.io airbnb.com airtable.com aka.ms algolia.net alipay.com "
        + "aliyun.com aliyuncs.com alphavantage.co amap.com amazon.com amazonaws.com amplitude.com anilist.co anthropic.com "
        + "api-ninjas.com appcenter.ms apple.com applicationinsights.io appsflyer.com archive.org asana.com atlassian.com "
        + "audioscrobbler.com auth0.com azure.com azure.net azureedge.net baidu.com battle.net bbc.co.uk bilibili.com binance.com "
        + "bing.com bit.ly bitbucket.org bitfinex.com blizzard.com blockchain.info blockcypher.com box.com braintreegateway.com "
        + "branch.io bugsnag.com bungie.net cloudflare.com cloudfront.net cloudfunctions.net cloudinary.com cohere.ai coinbase.com "
        + "coingecko.com coinmarketcap.com cryptocompare.com curseforge.com darksky.net datadoghq.com deepl.com deepseek.com deezer.com "
        + "dictionaryapi.dev dingtalk.com discord.com discord.gg discordapp.com dog.ceo douban.com dropbox.com dropboxapi.com "
        + "duckduckgo.com dummyjson.com ea.com ebay.com edamam.com elevenlabs.io epicgames.com etherscan.io etsy.com eventbrite.com "
        + "example.com example.net example.org exchangerate-api.com facebook.com fbcdn.net feishu.cn finnhub.io firebaseapp.com "
        + "firebaseio.com fitbit.com fixer.io flickr.com flutterwave.com foursquare.com frankfurter.app gamejolt.com garmin.com "
        + "genius.com geonames.org giphy.com gitee.com github.com github.io githubusercontent.com gitlab.com gog.com goo.gl "
        + "google-analytics.com google.com googleapis.com googleusercontent.com gravatar.com groq.com gstatic.com gutenberg.org "
        + "here.com hockeyapp.net httpbin.org huggingface.co icanhazip.com icloud.com ifconfig.me igdb.com imdb.com imgbb.com imgur.com "
        + "infura.io instagram.com ip-api.com ip.sb ipapi.co ipify.org ipinfo.io ipwho.is itch.io jd.com jikan.moe jsdelivr.net "
        + "kakao.com kraken.com last.fm letsencrypt.org line.me linkedin.com live.com lootlocker.io lyft.com mailchimp.com mailgun.net "
        + "mapbox.com medium.com meetup.com mercadopago.com met.no microsoft.com microsoftonline.com minecraft.net mistral.ai "
        + "mixpanel.com mockapi.io mod.io modrinth.com mojang.com mozilla.org musicbrainz.org myanimelist.net nasa.gov naver.com "
        + "newsapi.org nexusmods.com nintendo.com noaa.gov notion.com npmjs.org nuget.org nutritionix.com nytimes.com oculus.com "
        + "office.com okta.com omdbapi.com onesignal.com open-meteo.com openai.com openexchangerates.org openfoodfacts.org "
        + "openlibrary.org openrouter.ai openrouteservice.org openstreetmap.org opentdb.com openweathermap.org pastebin.com paypal.com "
        + "paystack.co perplexity.ai pexels.com photonengine.com picsum.photos pinterest.com pixabay.com placeholder.com plaid.com "
        + "playfabapi.com playstation.com pokeapi.co postman-echo.com pwnedpasswords.com qq.com randomuser.me rapidapi.com rawg.io "
        + "razorpay.com readyplayer.me reddit.com replicate.com reqres.in restcountries.com revenuecat.com riotgames.com roblox.com "
        + "salesforce.com scryfall.com segment.io sendgrid.com sentry.io shopify.com sina.com.cn slack.com snapchat.com soundcloud.com "
        + "sourceforge.net spoonacular.com spotify.com squareup.com stability.ai stackexchange.com stackoverflow.com steamcommunity.com "
        + "steampowered.com strava.com stripe.com supabase.co swapi.dev t.me taobao.com telegram.org tencentcloudapi.com tenor.com "
        + "thecatapi.com thecocktaildb.com theguardian.com themealdb.com themoviedb.org thetvdb.com ticketmaster.com tiktok.com "
        + "tinyurl.com tmdb.org tomtom.com trakt.tv trello.com tumblr.com twilio.com twitch.tv twitter.com typicode.com uber.com "
        + "unity.com unity3d.com unsplash.com usgs.gov viacep.com.br vimeo.com virtualearth.net visualstudio.com vk.com w3.org "
        + "weather.gov weatherapi.com weatherbit.io weibo.com whatsapp.com wikimedia.org wikipedia.org wiktionary.org windows.net "
        + "wit.ai wolframalpha.com wordpress.com worldtimeapi.org wunderground.com x.ai x.com xamarin.com xboxlive.com yahoo.com "
        + "yandex.net yandex.ru ycombinator.com yelp.com youdao.com youtube.com ytimg.com zendesk.com zhihu.com zoom.us");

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
