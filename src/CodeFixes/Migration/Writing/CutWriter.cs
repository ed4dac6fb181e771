using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Writing;

/// <summary>Writes the envelope call that takes a cut's place.</summary>
/// <param name="cut">The cut.</param>
/// <param name="secret">What to seal under.</param>
/// <param name="data">The variable to put a reader's input in, where the old code has none.</param>
/// <param name="legacy">A reader's way to old data, if it keeps one.</param>
/// <param name="editor">Takes the changes.</param>
/// <param name="names">Spells new names.</param>
internal sealed class CutWriter(Cut cut, Secret secret, string? data, LegacyReader? legacy, BodyEditor editor, Names names)
{
    private readonly Codebase _code = cut.Side.Code;
    private readonly Placement _placement = new(cut, editor, names);

    private string Form => cut.IsText ? "Text" : "";

    public void Write()
    {
        List<(string? Condition, Secret Secret)> secrets = Secrets();
        if (secrets is [(_, { IsPassword: false } key)] && key.Text.Contains('(') && !_placement.Fits(LongestUseOf(key))
            && _placement.CanHoist)
        {
            secrets = [(null, InVariable(key.Text, _placement.Hoist))];
        }

        if (cut.SwapsTransform)
        {
            List<Alternative> transforms = secrets.ConvertAll(choice => new Alternative(choice.Condition, Transform(choice.Secret)));
            _placement.PutTransform(transforms, isLong: legacy is not null);
            return;
        }

        ExemptFromBlockChecks(secrets.Select(choice => choice.Secret));
        foreach (ExpressionSyntax part in cut.Emptied)
        {
            editor.Replace(part, _code.TypeOf(part).IsString() ? "\"\"" : $"{names.Type("System.Array")}.Empty<byte>()");
        }

        if (cut.Bounds is [.., var lastBound])
        {
            editor.Replace(TextSpan.FromBounds(cut.Target.Span.End, lastBound.Span.End), "");
        }

        _placement.Put(cut.Side.Writes ? Sealing(secrets) : Opening(secrets));
    }

    private static string? Both(string? first, string? second) =>
        first is null || second is null ? first ?? second : $"{first} && {second}";

    /// <summary>What to seal under. There are two only where a missing password gives way to a ring.</summary>
    private List<(string? Condition, Secret Secret)> Secrets()
    {
        if (secret.Fallback is not { } fallback)
        {
            return [(null, secret)];
        }

        SyntaxNode first = _placement.StatementInBlock
            ?? throw new WithheldException("there is no room to choose between the given key and the key store", cut.Target);
        if (secret.Declaration is { } declaration)
        {
            editor.InsertBefore(first, declaration);
        }

        if (secret.IsPassword)
        {
            return [(fallback.IsMissing, new Secret(fallback.Ring)), (null, secret)];
        }

        return [(null, InVariable($"{fallback.IsMissing} ? {fallback.Ring} : {secret.Text}", line => editor.InsertBefore(first, line)))];
    }

    private Secret InVariable(string ring, Action<string> declare)
    {
        string name = names.Fresh("keys", "ring");
        declare($"{names.Type("Sealwright.KeyRing")} {name} = {ring};");
        return new Secret(name);
    }

    private string LongestUseOf(Secret key) =>
        cut.SwapsTransform ? Transform(key) : cut.Side.Writes ? Call(key, "Seal", Input()) : Opened(key, data ?? Input());

    private List<Alternative> Sealing(List<(string? Condition, Secret Secret)> secrets) =>
        secrets.ConvertAll(choice => new Alternative(choice.Condition, Call(choice.Secret, "Seal", Input())));

    private List<Alternative> Opening(List<(string? Condition, Secret Secret)> secrets)
    {
        string input = data ?? Input();
        List<Alternative> alternatives = [];
        if (cut.Flag is { } flag)
        {
            string encrypts = flag.EncryptsWhen ? flag.Condition.ToString() : "!" + flag.Condition.AsReceiver();
            string? condition = secrets.Count > 1 && flag.Condition is BinaryExpressionSyntax ? $"({encrypts})" : encrypts;
            alternatives.AddRange(
                secrets.Select(choice => new Alternative(Both(condition, choice.Condition), Call(choice.Secret, "Seal", input))));
        }

        foreach ((string? condition, Secret key) in secrets)
        {
            // Before a legacy reader the last secret needs a test too, or data under the first would go to it.
            string? applies = condition ?? (secrets.Count > 1 && legacy is not null ? "!" + secrets[0].Condition : null);
            string? isMarked = legacy is null ? null : $"{EnvelopeOf(key)}.IsSealed{Form}({input})";
            alternatives.Add(new Alternative(Both(applies, isMarked), Opened(key, input)));
        }

        alternatives.AddRange(legacy is null ? [] : [new Alternative(Condition: null, legacy.Call())]);
        if (data is not null && _placement.CanHoist)
        {
            _placement.Hoist($"byte[] {data} = {Input()};");
        }
        else if (data is not null)
        {
            alternatives[0] = alternatives[0] with { Condition = Both($"{Input()} is var {data}", alternatives[0].Condition) };
        }

        return alternatives;
    }

    private void ExemptFromBlockChecks(IEnumerable<Secret> secrets)
    {
        foreach (BinaryExpressionSyntax test in BlockChecks.Of(cut).Where(editor.Slice.Survives))
        {
            string guarded = string.Concat(secrets.Select(key => $"!{EnvelopeOf(key)}.IsSealed({cut.Input!.Value}) && ")) + test;
            editor.Replace(test, test.Parent is BinaryExpressionSyntax ? $"({guarded})" : guarded);
        }
    }

    private string EnvelopeOf(Secret key) => names.Type(key.IsPassword ? "Sealwright.PasswordEnvelope" : "Sealwright.Envelope");

    private string Transform(Secret key)
    {
        string factory = cut.Side.Writes ? "CreateSealer" : "CreateOpener";
        string arguments = legacy is null ? key.Text : $"{key.Text}, {legacy.AsFactory(names)}";
        return $"{names.Type("Sealwright.EnvelopeTransform")}.{factory}({arguments})";
    }

    private string Input()
    {
        Payload input = cut.Input!;
        if (input.Text is { } coding)
        {
            return $"{Encoding(coding)}.GetBytes({NotNull(input.Value)})";
        }

        names.Import("System");
        return input.Offset is null ? input.Value.ToString() : $"{input.Value.AsReceiver()}.AsSpan({input.Offset}, {input.Count})";
    }

    private string Encoding(TextCoding coding) => coding.Encoding?.AsReceiver() ?? $"{names.Type("System.Text.Encoding")}.UTF8";

    /// <summary>A stream writer takes null for an empty text, and callers may count on that.</summary>
    private string NotNull(ExpressionSyntax text)
    {
        bool mayBeNull = _code.Variable(text) is IParameterSymbol { NullableAnnotation: not NullableAnnotation.NotAnnotated } parameter
            && !cut.Side.Body.Reads(parameter).Any(read => read.SpanStart < text.SpanStart);
        return mayBeNull ? $"{text} ?? string.Empty" : text.ToString();
    }

    private string Call(Secret key, string verb, string input)
    {
        if (cut.AssociatedData is not null && key.IsPassword)
        {
            throw new WithheldException("the password envelope cannot bind the associated data", cut.Target);
        }

        return $"{EnvelopeOf(key)}.{verb}{Form}({key.Text}, {input}{(cut.AssociatedData is { } associated ? $", {associated}" : "")})";
    }

    private string Opened(Secret key, string input)
    {
        string plain = Call(key, "Open", input);
        if (cut is { OutputText: { } coding, IsText: false })
        {
            plain = $"{Encoding(coding)}.GetString({plain})";
        }

        return cut.Core is null
            ? plain
            : FileEdits.Preview(cut.Target.SyntaxTree.GetText(), cut.Target.Span, [new TextChange(cut.Core.Span, plain)]);
    }
}
