using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>Finds the other sides of a format, and compares their settings.</summary>
internal static class CipherSides
{
    /// <summary>Sides pair by their key's members or text, or by their type where the key is a parameter.</summary>
    public static IEnumerable<Use> PartnersOf(Use side, Scope scope)
    {
        HashSet<object> key = KeyNames(side, scope);
        return
            from other in CipherKeys.CiphersNear(side, key.OfType<ISymbol>().FirstOrDefault(), scope)
            let otherKey = KeyNames(other, scope)
            where otherKey.Overlaps(key) || otherKey.Count + key.Count == 0
            where other.Value.Algorithms().Only() == side.Value.Algorithms().Only()
            select other;
    }

    /// <summary>The first setting on which two sides are known to differ, in a message's words.</summary>
    public static (Slot Slot, string Written, string Read)? Difference(Value writer, Value reader)
    {
        string? mode = writer.Modes().Only();
        if (mode is not null && reader.Modes().Only() is { } readMode && mode != readMode)
        {
            return (Slot.Mode, $"{mode} mode", $"{readMode} mode");
        }

        if (mode == Settings.Cfb && writer.FeedbackBits() is { } bits && reader.FeedbackBits() is { } readBits && bits != readBits)
        {
            return (Slot.Feedback, $"{bits}-bit feedback", $"{readBits}-bit feedback");
        }

        (string? padding, string? readPadding) = (writer.Paddings().Only(), reader.Paddings().Only());
        return mode != Settings.Aead && padding is not null && readPadding is not null && padding != readPadding
            ? (Slot.Padding, $"{padding} padding", $"{readPadding} padding")
            : null;
    }

    /// <summary>For the fix: each setting of the writer that the reader lacks, under its slot's name.</summary>
    public static ImmutableDictionary<string, string?> SettingsToCopy(Value writer, Value reader)
    {
        string? mode = writer.Modes().Only();
        (Slot Slot, string? Written, string? Read)[] settings =
        [
            (Slot.Mode, mode, reader.Modes().Only()),
            (Slot.Feedback, mode == Settings.Cfb ? $"{writer.FeedbackBits()}" : null, $"{reader.FeedbackBits()}"),
            (Slot.Padding, writer.Paddings().Only(), reader.Paddings().Only()),
        ];
        return settings.Where(setting => !string.IsNullOrEmpty(setting.Written) && setting.Written != setting.Read)
            .ToImmutableDictionary(setting => setting.Slot.ToString(), setting => setting.Written);
    }

    private static HashSet<object> KeyNames(Use side, Scope scope) => scope.Analysis.Once(side, () => KeyNames(side.Value));

    private static HashSet<object> KeyNames(Value cipher)
    {
        Value? key = cipher.IsRsa() ? cipher.Own(Slot.Receiver) : cipher[Slot.Key];
        IEnumerable<Value> steps = key.Trail(step => step.Step != Step.Stored)
            .Where(step => step.Api is null && !Types.IsScalar(step.Type));
        return [.. steps.Select(MemberOrText).OfType<object>()];
    }

    private static object? MemberOrText(Value step) =>
        step.Step == Step.Stored || step.Symbol is IFieldSymbol or IPropertySymbol ? step.Symbol : step.Literal as string;
}
