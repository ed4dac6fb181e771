using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Keys;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Workspace;
using Effects = Sealwright.CodeFixes.Migration.Slicing.Effects;

namespace Sealwright.CodeFixes.Migration.Hazards;

/// <summary>What must hold of a format before it is rewritten. Each check throws <see cref="WithheldException"/>.</summary>
internal static class Preconditions
{
    public static void Check(Format format)
    {
        CheckSides(format);
        CheckCallers(format);
        CheckKeys(format.Writers, format.Readers, "nothing here decrypts with the key that is used");
        CheckKeys(format.Readers.Where(HasConstantKey), format.Writers, "nothing here encrypts with the key that is used");
        CheckIvs(format);
        CheckLoneReaders(format);
        RunTimeKeys.Check(format);
    }

    public static void Check(Format format, IReadOnlyList<Cut> cuts, KeyPlan keys)
    {
        foreach (Cut swap in cuts.Where(cut => cut.SwapsTransform))
        {
            TransformUses.Check(swap.Side);
        }

        var sizes = new Sizes(format.Code, growsWithData: keys.IsPassword);
        List<CiphertextUses> outputs = [.. cuts.Where(cut => cut.Side.Writes).Select(writer => new CiphertextUses(format, writer, sizes))];
        outputs.ForEach(uses => uses.Check());
        foreach (Cut reader in cuts.Where(cut => !cut.Side.Writes))
        {
            new ReaderInputs(reader, sizes, outputs).Check(format);
        }

        foreach (Cut wide in cuts.Where(cut => cut.IsWide))
        {
            CheckLayoutIsPrivate(format, wide);
            CheckKeyIsNotPacked(wide, keys);
        }
    }

    public static void CheckSides(Format format)
    {
        if (!format.Readers.Any() || !format.Writers.Any())
        {
            throw new WithheldException($"the {(format.Readers.Any() ? "encrypting" : "decrypting")} side is not in this solution");
        }

        if (format.Sides.Select(WhyNotEditable).FirstOrDefault(reason => reason is not null) is { } obstacle)
        {
            throw new WithheldException(obstacle);
        }
    }

    private static string? WhyNotEditable(Side side)
    {
        Codebase code = side.Code;
        if (code.IsGenerated(side.Call))
        {
            return $"a side is in generated code ({Path.GetFileName(side.Call.SyntaxTree.FilePath)})";
        }

        bool hasErrors = code.Model(side.Call).GetDiagnostics(side.Member.Span, code.Cancellation)
            .Any(found => found.DefaultSeverity == DiagnosticSeverity.Error);
        return hasErrors ? $"{side.MemberName} does not compile" : RuntimeCheck.WhyUnusable(code, side.Call.SyntaxTree);
    }

    /// <summary>A wide cut changes how the parts are laid out, which must be nobody's business but the sides'.</summary>
    private static void CheckLayoutIsPrivate(Format format, Cut wide)
    {
        if (SplitPacking.IsFinishedByCallers(wide))
        {
            throw new WithheldException("the IV or salt is packed in several methods, one of them", wide.Target);
        }

        bool IsSecondCipher(Side other) => other.Writes == wide.Side.Writes && other.Call != wide.Side.Call && other.Body == wide.Side.Body;

        if (Formats.Of(format.Code).At(wide.Side.Member).SelectMany(other => other.Sides).Any(IsSecondCipher))
        {
            throw new WithheldException("the output of several ciphers is packed together", wide.Target);
        }

        if (DropsTime(wide))
        {
            throw new WithheldException("a time and the ciphertext are packed together", wide.Target);
        }

        if (Sniffing.KnowsOldLayout(format, wide))
        {
            throw new WithheldException("other code recognises the data by the layout that it has", wide.Target);
        }
    }

    /// <summary>A time in the header means something, such as when the data expires, and would be dropped with the IV.</summary>
    private static bool DropsTime(Cut wide) => wide.Side.Body.Root.DescendantNodes().OfType<MemberAccessExpressionSyntax>()
        .Any(read => read.Name.Identifier.ValueText is "Now" or "UtcNow" or "Today" or "GetUtcNow"
            && !wide.Kept.Any(kept => kept.Contains(read)) && !wide.SliceAlone().Survives(read));

    /// <summary>A wide cut would drop a key, or a key's number, that travels with the message.</summary>
    private static void CheckKeyIsNotPacked(Cut wide, KeyPlan keys)
    {
        Side side = wide.Side;
        if (!side.Writes && keys.Roots.TryGetValue(side, out KeyRoot? root) && root.Site is ExpressionSyntax site && side.Sees(site)
            && side.Body.SourcesOf(Effects.Of(side.Code, site).Reads).Any((wide.HeaderStream ?? side.Code.Variable(wide.Input?.Value)).Is))
        {
            throw new WithheldException("the key and the ciphertext are packed together", site);
        }
    }

    private static void CheckCallers(Format format)
    {
        List<Side> idle = [.. format.Sides.Where(side => !CallGraph.IsCalled(side))];
        if (idle.Find(side => side.Type is { } type && format.Code.IsLibraryApi(type)) is { } exported)
        {
            throw new WithheldException($"{exported.MemberName} is a library's public method that the solution never calls");
        }

        bool nobodyReads = format.Readers.All(idle.Contains);
        if (nobodyReads != format.Writers.All(idle.Contains))
        {
            (string verb, Side unused) = nobodyReads ? ("decrypts", format.Readers.First()) : ("encrypts", format.Writers.First());
            throw new WithheldException($"the solution never {verb} with {unused.MemberName}, so another program may");
        }
    }

    private static bool HasConstantKey(Side side) => side.KeyEnds.Any(end => end.Trail.Constant is not null);

    /// <summary>A key that only one direction uses is shared with somebody else.</summary>
    private static void CheckKeys(IEnumerable<Side> sides, IEnumerable<Side> opposite, string reason)
    {
        List<KeyTrail> others = [.. opposite.SelectMany(side => side.KeyEnds).Select(end => end.Trail)];
        var known = new HashSet<string>(others.SelectMany(key => key.GlobalNames));
        bool anyUnnamed = others.Exists(key => !key.GlobalNames.Any());
        bool IsUnmatched(KeyTrail key) =>
            key.GlobalNames.Any() && !key.GlobalNames.Any(known.Contains) && (key.Constant is not null || !anyUnnamed);

        if (others.Count > 0 && sides.SelectMany(side => side.KeyEnds).FirstOrDefault(end => IsUnmatched(end.Trail)) is { } unmatched)
        {
            throw new WithheldException(reason, unmatched.At);
        }
    }

    private static void CheckLoneReaders(Format format)
    {
        Side? reader = Formats.Of(format.Code).LoneReaders.Find(lone => format.Writers.Any(writer => MayRead(lone, writer)));

        // Nothing at all is known of the key behind a method group.
        SyntaxNode? stray = reader?.Call ?? format.Code.References.Named("CreateDecryptor").FirstOrDefault(name =>
            name.AsCall() is null && name.Parent is MemberAccessExpressionSyntax
            && format.Writers.Any(writer => writer.Call.RootNamespace() == name.RootNamespace()));
        if (stray is not null)
        {
            throw new WithheldException("the data may also be decrypted", stray);
        }
    }

    /// <summary>A reader of the same product whose key cannot be told from the writer's may be reading its data.</summary>
    private static bool MayRead(Side reader, Side writer)
    {
        // Generated code stands for another party, whose key may be ours under any name.
        bool needsValue = reader.Code.IsGenerated(reader.Call);
        bool HasKnownKey(Side side) =>
            side.KeyEnds.Any() && side.KeyEnds.All(end => needsValue ? end.Trail.Constant is not null : end.Trail.GlobalNames.Any());

        // No name tells a key that is loaded from one that is written out.
        bool areKnownToDiffer = HasKnownKey(writer) && HasKnownKey(reader) && HasConstantKey(writer) == HasConstantKey(reader);
        return writer.Call.RootNamespace() == reader.Call.RootNamespace() && !areKnownToDiffer
            && writer.Setting(Slot.Algorithm) == reader.Setting(Slot.Algorithm) && writer.Setting(Slot.Mode) == reader.Setting(Slot.Mode);
    }

    /// <summary>A reader that never learns the writer's IV throws the first block away, and would do so to new data too.</summary>
    private static void CheckIvs(Format format)
    {
        static bool HasIv(Side side) => side.Setting(Slot.Mode) != Settings.Ecb;
        static bool DrawsIv(Side side) => HasIv(side) && side.Cipher[Slot.Iv].Trail().Any(value => value.Step == Step.SecureRandom);
        static bool MakesUpIv(Side side) => HasIv(side) && side.Cipher[Slot.Iv] is { Step: not Step.Stored } iv
            && iv.Paths().All(path => path.Step is Step.SecureRandom or Step.Zeroed or Step.Constant);

        Side? blind =
            format.Readers.FirstOrDefault(reader => MakesUpIv(reader) && !format.Writers.Any(writer => writer.Member == reader.Member));
        if (blind is not null && format.Writers.All(DrawsIv))
        {
            throw new WithheldException("the writer's IV is not used for decrypting", blind.Call);
        }
    }
}
