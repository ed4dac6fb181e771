using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Slicing;

namespace Sealwright.CodeFixes.Migration.Writing;

/// <summary>The old decryption as a method of its own: the steps that the cut makes dead, and nothing else of the reader.</summary>
internal sealed class LegacyReader
{
    private readonly Cut _cut;
    private readonly string _name;
    private readonly string? _data;
    private readonly Extraction _extraction;
    private string? _headerName;

    /// <param name="cut">The reader's cut.</param>
    /// <param name="slice">The reader without its old decryption.</param>
    /// <param name="name">Names the new method, given whether it is async.</param>
    /// <param name="data">The variable that new code puts the input in, where the old code has none.</param>
    /// <param name="repairs">What must read differently in the copy.</param>
    public LegacyReader(Cut cut, Slice slice, Func<bool, string> name, string? data, IEnumerable<TextChange> repairs)
    {
        (_cut, _data) = (cut, data);
        _extraction = new Extraction(slice, cut.Target, cut.Taken, data is null
            ? [.. repairs]
            : [.. repairs, new TextChange(cut.Input!.Value.Span, data)]);
        _name = name(_extraction.Awaits) + _extraction.TypeParameters().List;
        ISymbol? first = cut.HeaderStream ?? cut.Side.Code.Variable(cut.Input?.Value);
        Parameters = [.. _extraction.Parameters.OrderBy(variable => !variable.Is(first))];
        CheckParametersHold(slice);
    }

    /// <summary>The reader's variables that it needs.</summary>
    public IReadOnlyList<ISymbol> Parameters { get; }

    /// <summary>Its steps that rework a parameter. Left in the reader as well, they would be done twice.</summary>
    public IEnumerable<Step> Reworkings =>
        _extraction.Code.Select(_cut.Side.Body.StepOf).OfType<Step>()
            .Where(step => step.Writes.Any(variable => Parameters.Any(variable.Is)));

    /// <summary>The delegate that an opening transform falls back on.</summary>
    public string AsFactory(Names names)
    {
        string header = _headerName ??= names.Fresh(_cut.HeaderStream is null ? "_" : "header", "start");
        return Parameters.Count == 1 && _cut.HeaderStream is not null ? _name : $"{header} => {Call(header)}";
    }

    /// <param name="header">The name by which the caller knows the start of the old stream.</param>
    public string Call(string? header = null)
    {
        IEnumerable<string?> arguments = Parameters.Select(variable =>
            variable.Is(_cut.HeaderStream) ? header : Extraction.Spelling(variable)).Prepend(_data);
        string call = $"{_name}({string.Join(", ", arguments.OfType<string>())})";
        return !_extraction.Awaits ? call
            : _extraction.Code.Any(node => node.ToString().Contains("ConfigureAwait(false)")) ? $"await {call}.ConfigureAwait(false)"
            : $"await {call}";
    }

    public string Declaration(Names names)
    {
        IEnumerable<string?> parameters = Parameters
            .Select(variable => variable.Is(_cut.HeaderStream)
                ? $"{names.Type("System.IO.Stream")} {Extraction.Spelling(variable)}"
                : _extraction.Declare(variable))
            .Prepend(_data is null ? null : $"byte[] {_data}");
        string result = _extraction.Awaits ? $"async {names.Type("System.Threading.Tasks.Task")}<{ResultType(names)}>" : ResultType(names);
        return _extraction.Declaration(
            names,
            $"{result} {_name}({string.Join(", ", parameters.OfType<string>())}){_extraction.TypeParameters().Constraints}",
            end => LastStatements(end, names));
    }

    private string LastStatements(string end, Names names) => _cut switch
    {
        { Ending: { } ending } => $"{end}{BodyEditor.Break}{ending}",
        { Buffer: { } buffer } => $"{end}{BodyEditor.Break}return {Extraction.Spelling(buffer)}{Exactly(names)};",
        _ => $"return {end};",
    };

    /// <summary>What makes an array of the plaintext in the buffer.</summary>
    private string Exactly(Names names)
    {
        names.Import("System");
        return _cut.Count is { } count ? $".AsSpan(0, {count.Name}).ToArray()" : _cut.Buffer.ValueType().IsByteArray() ? "" : ".ToArray()";
    }

    private string ResultType(Names names)
    {
        if (_cut.Core is null)
        {
            return _cut.SwapsTransform ? names.Type(Types.Cryptography + ".ICryptoTransform") : _cut.OutputText is null
                ? "byte[]"
                : "string";
        }

        var method = _cut.Side.Code.Symbol(_cut.Side.Body.Function) as IMethodSymbol;
        return _extraction.Display(method is { IsAsync: true, ReturnType: INamedTypeSymbol { TypeArguments.Length: 1 } task }
            ? task.TypeArguments[0]
            : method?.ReturnType);
    }

    /// <summary>The legacy reader runs later than its steps did, so what it is given must not have changed meanwhile.</summary>
    private void CheckParametersHold(Slice slice)
    {
        Body body = slice.Body;
        Step target = body.StepOf(_cut.Target)!;
        foreach (ISymbol variable in Parameters.Where(variable => !variable.Is(_cut.HeaderStream) && !variable.ValueType().IsCipher()))
        {
            int first = _extraction.Code.Select(body.StepOf).Where(step => step!.Mentions.Any(variable.Is)).Min(step => (int?)step!.Index)
                ?? target.Index;
            if (body.Writers(variable).FirstOrDefault(step => slice.IsLive(step) && step != target && step.Index > first
                && (step.Index < target.Index || _cut.SwapsTransform)) is { } change)
            {
                throw new WithheldException($"{variable.Name} changes while the cipher runs", change.Node);
            }
        }
    }
}
