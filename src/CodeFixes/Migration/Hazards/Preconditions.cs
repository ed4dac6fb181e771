using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Keys;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Hazards;

/// <summary>What must hold of a format before it is rewritten. Each check throws <see cref="WithheldException"/>.</summary>
internal static class Preconditions
{
    public static void Check(Format format)
    {
        CheckSides(format);
        CheckCallers(format);
        CheckKeys(format.Writers, format.Readers, "nothing here decrypts with the key that is used");
        CheckKeys(format.Readers.Where(reader => reader.KeyEnds.Any(end => end.Trail.Constant is not null)),
            format.Writers, "nothing here encrypts with the key that is used");
        CheckIvs(format);
        CheckLoneReaders(format);
    }

    public static void Check(Format format, IReadOnlyList<Cut> cuts, KeyPlan keys)
    {
        var sizes = new Sizes(format.Code, growsWithData: keys.IsPassword);
        foreach (Cut cut in cuts)
        {
            if (cut.SwapsTransform)
            {
                TransformUses.Check(cut.Side);
            }

            if (cut.Side.Writes)
            {
                new CiphertextUses(format, cut, sizes).Check();
            }
            else
            {
                sizes.CheckReader(cut);
            }

            if (cut.IsWide && SplitPacking.IsFinishedByCallers(cut))
            {
                throw new WithheldException("the IV or salt is packed in several methods, one of them", cut.Target);
            }
        }
    }

    public static void CheckSides(Format format)
    {
        Codebase code = format.Code;
        if (!format.Readers.Any() || !format.Writers.Any())
        {
            throw new WithheldException($"the {(format.Readers.Any() ? "encrypting" : "decrypting")} side is not in this solution");
        }

        foreach (Side side in format.Sides)
        {
            string? obstacle = code.IsGenerated(side.Call) ? $"a side is in generated code ({Path.GetFileName(side.Call.SyntaxTree.FilePath)})"
                : code.Model(side.Call).GetDiagnostics(side.Member.Span, code.Cancellation).Any(found =>
                    found.DefaultSeverity == DiagnosticSeverity.Error) ? $"{side.MemberName} does not compile"
                : RuntimeCheck.WhyUnusable(code, side.Call.SyntaxTree);
            if (obstacle is not null)
            {
                throw new WithheldException(obstacle);
            }
        }
    }

    private static void CheckCallers(Format format)
    {
        List<Side> idle = [.. format.Sides.Where(side => !CallGraph.IsCalled(side))];
        if (idle.Find(side => side.Type?.IsExported() == true && RuntimeCheck.IsLibrary(format.Code, side.Call.SyntaxTree)) is { } exported)
        {
            throw new WithheldException($"{exported.MemberName} is a library's public method that the solution never calls");
        }

        bool nobodyReads = format.Readers.All(idle.Contains);
        if (nobodyReads != format.Writers.All(idle.Contains))
        {
            Side unused = (nobodyReads ? format.Readers : format.Writers).First();
            throw new WithheldException($"the solution never {(nobodyReads ? "decrypts" : "encrypts")} with {unused.MemberName}, so another program may");
        }
    }

    /// <summary>A key that only one direction uses is shared with somebody else.</summary>
    private static void CheckKeys(IEnumerable<Side> sides, IEnumerable<Side> opposite, string reason)
    {
        List<KeyRoute> others = [.. opposite.SelectMany(side => side.KeyEnds)];
        var known = new HashSet<string>(others.SelectMany(end => end.Trail.GlobalNames));
        bool anyUnnamed = others.Exists(end => !end.Trail.GlobalNames.Any());
        if (others.Count > 0 && sides.SelectMany(side => side.KeyEnds).FirstOrDefault(end =>
            end.Trail.GlobalNames.Any() && !end.Trail.GlobalNames.Any(known.Contains)
                && (end.Trail.Constant is not null || !anyUnnamed)) is { } lonely)
        {
            throw new WithheldException(reason, lonely.At);
        }
    }

    /// <summary>A reader of the same product whose key cannot be told from this format's may be reading its data.</summary>
    private static void CheckLoneReaders(Format format)
    {
        static string Product(Side side) => side.Type?.ContainingNamespace.ToDisplayString().Split('.')[0] ?? "";
        static bool IsKnown(Side side, bool byValue) =>
            side.KeyEnds.Any() && side.KeyEnds.All(end => byValue ? end.Trail.Constant is not null : end.Trail.GlobalNames.Any());
        if (Formats.Of(format.Code).LoneReaders.Find(reader => format.Code.IsGenerated(reader.Call) is var isForeign && format.Writers.Any(writer =>
            Product(writer) == Product(reader) && writer.Setting(Slot.Algorithm) == reader.Setting(Slot.Algorithm)
                && writer.Setting(Slot.Mode) == reader.Setting(Slot.Mode)
            && !(IsKnown(writer, isForeign) && IsKnown(reader, isForeign)))) is { } stray)
        {
            throw new WithheldException("the data may also be decrypted", stray.Call);
        }
    }

    /// <summary>A reader that never learns the writer's IV throws the first block away, and would do so to new data too.</summary>
    private static void CheckIvs(Format format)
    {
        static bool IsRandom(Side side) => side.Cipher[Slot.Iv].Trail().Any(value => value.Step == Step.SecureRandom);
        static bool IsBlind(Side side) => side.Setting(Slot.Mode) != Settings.Ecb && side.Cipher[Slot.Iv] is { Step: not Step.Stored } iv
            && iv.Paths().All(path => path.Step is Step.SecureRandom or Step.Zeroed or Step.Constant);
        if (format.Writers.All(writer => IsRandom(writer) && writer.Setting(Slot.Mode) != Settings.Ecb)
            && format.Readers.FirstOrDefault(reader => IsBlind(reader) && !format.Writers.Any(writer => writer.Member == reader.Member)) is { } blind)
        {
            throw new WithheldException("the writer's IV is not used for decrypting", blind.Call);
        }
    }
}
