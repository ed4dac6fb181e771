using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>Recognises a device's address at a push service, which code calls plainly "token" though it opens nothing.</summary>
internal static class PushTokens
{
    private static readonly HashSet<string> PushWords = Words.Set("push firebase fcm gcm apns messaging notification notifications");
    private static readonly HashSet<string> SignInWords = Words.Set("auth authentication login");
    private static readonly string[] Callbacks =
        ["OnNewToken", "OnTokenRefresh", "OnTokenRefreshed", "DidReceiveRegistrationToken", "RegisteredForRemoteNotifications"];

    // How Firebase's own samples label the token.
    private static readonly string[] Labels = ["registration token", "instance id"];
    private static readonly string[] Services = ["InstanceId", "FirebaseInstanceId", "FirebaseMessaging", "CrossFirebasePushNotification"];

    /// <param name="secret">The secret that a value's name suggests.</param>
    /// <param name="value">The value.</param>
    /// <param name="label">The text that it is stored under or shown with.</param>
    /// <param name="use">The place that stores or shows it.</param>
    public static bool Is(Secret secret, Value value, string? label, Use use)
    {
        if (secret.Meaning != Meaning.Token)
        {
            return false;
        }

        bool isInPushCode = Callbacks.Contains(use.Owner?.Name)
            || (Words.HasAny(use.Names, PushWords) && !Words.HasAny(use.Names, SignInWords));
        bool isNamedForSignIn = Vocabulary.NamesSignIn(secret.Variable?.Name);
        bool signsIn = isNamedForSignIn || Vocabulary.NamesSignIn(label);
        bool isLabelled = !isNamedForSignIn && Labels.Any(string.Join(" ", Words.Of(label)).Contains);
        return ComesFromService(value) || isLabelled || (!signsIn && (isInPushCode || Words.HasAny(label, PushWords)));
    }

    private static bool ComesFromService(Value value) => value.ReadableTrail().Any(step =>
        step is { Step: Step.Unknown, Site: { } read } && read.DescendantTokens().Any(word => Services.Contains(word.ValueText)));
}
