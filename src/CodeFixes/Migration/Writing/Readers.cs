using System.Text.RegularExpressions;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Writing;

/// <summary>A format's legacy readers. Each is worked out once, since a method and its ring overload share it.</summary>
internal sealed class Readers(Format format, IReadOnlyList<Cut> cuts, Secrets secrets, EditSet edits, bool keepsLegacy)
{
    private static readonly Regex TryOrAsync = new("^Try(?=[A-Z])|(?<=.)Async$");

    /// <summary>A legacy reader only decrypts, so it cannot be named after a method that does more.</summary>
    private static readonly Regex NamesDecryption = new("Decrypt|^(Decipher|Decode|Unprotect|Unseal|Unlock|Unwrap)");

    private readonly Codebase _code = format.Code;
    private readonly Dictionary<Side, LegacyReader> _legacy = [];
    private readonly Dictionary<Side, string> _data = [];
    private readonly Dictionary<(Body, bool), Names> _names = [];
    private readonly HashSet<(SyntaxNode?, string)> _methodNames = [];

    /// <summary>One speller for all the cuts of a body, so that their new variables differ.</summary>
    public Names NamesAt(Cut cut, bool inOverload) => _names.TryGetValue((cut.Side.Body, inOverload), out Names? names)
        ? names
        : _names[(cut.Side.Body, inOverload)] = new Names(_code, edits, cut.Target);

    /// <summary>The variable for a reader's input, which is needed twice; null when it is in one already.</summary>
    public string? DataOf(Cut cut)
    {
        if (!keepsLegacy || cut.Side.Writes || cut.Input is not { Offset: null } input || _code.Variable(input.Value) is not null)
        {
            return null;
        }

        return _code.TypeOf(input.Value).IsByteArray() || Effects.Of(_code, input.Value).IsImpure
            || Effects.Of(_code, input.Value).Mutates.Count > 0
            ? _data.TryGetValue(cut.Side, out string? name)
                ? name
                : _data[cut.Side] = NamesAt(cut, inOverload: false).Fresh("data", "stored", "bytes")
            : null;
    }

    public LegacyReader? LegacyOf(Cut cut)
    {
        if (!keepsLegacy || cut.Side.Writes)
        {
            return null;
        }

        if (!_legacy.TryGetValue(cut.Side, out LegacyReader? legacy))
        {
            // The other sides in the method go too, or they would keep a shared cipher alive.
            List<Cut> together = [.. cuts.Where(other => other.Side.Body == cut.Side.Body)];
            var slice = new Slice(
                cut.Side.Body,
                together.SelectMany(other => other.Replacements(secrets.For(other.Side, inOverload: false).Reads)),
                together.SelectMany(other => other.Taken.Concat(secrets.Overwrites(other.Side))));
            _legacy[cut.Side] = legacy = new LegacyReader(cut, slice, isAsync => MethodName(cut, isAsync), DataOf(cut),
                LegacyRepairs.For(format, cut, slice, new Names(_code, edits, cut.Target)));
        }

        return legacy;
    }

    private string MethodName(Cut cut, bool isAsync)
    {
        SyntaxNode type = cut.Side.Member.Parent!;
        bool isAlone = format.Readers.Union(Formats.Of(_code).At(type).Where(other => other != format.Origin)
            .SelectMany(other => other.Readers))
            .Where(reader => reader.Member.Parent == type).Take(2).Count() == 1
            && !type.ChildNodes().OfType<MemberDeclarationSyntax>().Any(member => member.HasAttribute("LegacyReader"));
        string stem = TryOrAsync.Replace(cut.Side.MemberName, "");
        string wish = cut.SwapsTransform
            ? (isAlone ? "CreateLegacyDecryptor" : $"LegacyDecryptorFor{stem}")
            : (isAlone && !NamesDecryption.IsMatch(stem) ? "DecryptLegacy" : $"{stem}Legacy");
        return Names.Numbered(isAsync ? wish + "Async" : wish)
            .First(name =>
                _code.Model(cut.Target).LookupSymbols(cut.Target.SpanStart, name: name).IsEmpty && _methodNames.Add((type, name)));
    }
}
