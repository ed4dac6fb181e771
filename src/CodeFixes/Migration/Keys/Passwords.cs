using System.Text.RegularExpressions;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Keys;

/// <summary>Tells a password from other key material by what the program calls it.</summary>
internal static class Passwords
{
    private const int MostHops = 4;

    private static readonly Regex PasswordName = new("passw|passphrase|passcode|pwd|^_?pass$|^_?pin$", RegexOptions.IgnoreCase);
    private static readonly Vocabulary Vocabulary = Vocabulary.With([], []);

    /// <summary>
    /// Whether a link of a key's chain, or anything that the solution puts into the innermost one, is named as a password.
    /// </summary>
    public static bool AreIn(Codebase code, IReadOnlyList<Value> chain)
    {
        if (chain is not [.., var innermost])
        {
            return false;
        }

        return chain.Concat(innermost.Trail(step => step.IsTransparent())).Any(IsNamed)
            || (innermost.Symbol is IFieldSymbol or IPropertySymbol && IsGivenOne(code, innermost.Symbol, MostHops));
    }

    private static bool IsNamed(Value link) => link.Own(Slot.Name).Text() is { } setting
        ? IsName(setting, link.Type)
        : link.Symbol is not null && IsName(link.Symbol.Name, link.Type);

    /// <summary>Bytes must be called the password itself: a <c>passwordKey</c> is what was derived from one.</summary>
    private static bool IsName(string name, ITypeSymbol? type) => Vocabulary.Of(name) == Meaning.Password
        ? type.IsString() || type.IsChars() || type.IsBytes()
        : type.IsString() && PasswordName.IsMatch(name);

    /// <summary>The tracer gives up on a member whose name is common, where a fix can afford to look at every assignment.</summary>
    private static bool IsGivenOne(Codebase code, ISymbol variable, int hops) =>
        hops > 0 && code.Declaration(variable) is not null && variable.ValueType().IsString()
        && code.ValuesOf(variable).OfType<IOperation>().Select(value => value.Variable()).OfType<ISymbol>()
            .Any(source => IsName(source.Name, source.ValueType()) || IsGivenOne(code, source, hops - 1));
}
