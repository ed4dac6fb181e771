using System.Xml;
using System.Xml.Linq;
using Microsoft.CodeAnalysis.Text;

namespace Sealwright.Analyzers.Configuration;

/// <summary>An <c>Info.plist</c>, an Android manifest or a network security configuration, read as XML.</summary>
internal sealed class PlatformFile
{
    public const int MostCharacters = 1_000_000;
    public const int MostNesting = 64;

    private readonly SourceText? _text;

    private PlatformFile(string path, SourceText? text)
    {
        Path = path;
        _text = text;
    }

    public string Path { get; }

    public string Name => Path.Substring(Path.LastIndexOfAny(['/', '\\']) + 1);

    public XElement? Root { get; private set; }

    /// <summary>Why the file could not be read, if it could not.</summary>
    public string? Problem { get; private set; }

    /// <summary>Reads an additional file, or gives null if it is none of the three kinds.</summary>
    public static PlatformFile? Read(AdditionalText source, CancellationToken cancellation)
    {
        bool isKnown = EndsWith("Info.plist") || EndsWith("AndroidManifest.xml");
        if (!isKnown && !EndsWith(".xml"))
        {
            return null;
        }

        var file = new PlatformFile(source.Path, source.GetText(cancellation));
        string? content = file._text is { Length: <= MostCharacters } text ? text.ToString() : null;
        if (!isKnown && content?.Contains("<network-security-config") != true)
        {
            return null;
        }

        file.Problem = content switch
        {
            null => file._text is null ? "it is missing or is not text" : $"it is longer than {MostCharacters} characters",
            _ when content.StartsWith("bplist", StringComparison.Ordinal) => "it is a binary property list; save it as XML",
            _ => file.Parse(content),
        };
        return file;

        bool EndsWith(string ending) => source.Path.EndsWith(ending, StringComparison.OrdinalIgnoreCase);
    }

    public static bool IsTrue(string? value) => string.Equals(value?.Trim(), "true", StringComparison.OrdinalIgnoreCase);

    /// <summary>The value that a plist dictionary holds under a key.</summary>
    public static XElement? Entry(XElement? dictionary, string key) =>
        dictionary?.Elements("key").FirstOrDefault(name => name.Value.Trim() == key)?.ElementsAfterSelf().FirstOrDefault();

    /// <summary>An attribute by its local name, whatever prefix the file gives Android's namespace.</summary>
    public static XAttribute? Attribute(XElement? element, string name) =>
        element?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name);

    public XElement? TransportSecurity => Root?.Name.LocalName == "plist" ? Entry(Root.Element("dict"), "NSAppTransportSecurity") : null;

    public XElement? Application => Root?.Name.LocalName == "manifest" ? Root.Element("application") : null;

    public XElement? NetworkSecurity => Root?.Name.LocalName == "network-security-config" ? Root : null;

    /// <summary>The line that holds a node, or the file's first.</summary>
    public Location LocationOf(IXmlLineInfo? node)
    {
        if (_text is null)
        {
            return Location.Create(Path, default, default);
        }

        TextSpan span = _text.Lines[Math.Min(Math.Max(node?.LineNumber ?? 1, 1), _text.Lines.Count) - 1].Span;
        return Location.Create(Path, span, _text.Lines.GetLinePositionSpan(span));
    }

    private static XmlReader Open(string xml) =>
        XmlReader.Create(new StringReader(xml), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null });

    private string? Parse(string content)
    {
        // The text is decoded already, so its declaration has nothing left to say, and a blank line before it is an error.
        string xml = content.TrimStart('\uFEFF');
        int start = xml.IndexOf('<');
        if (start >= 0 && string.Compare(xml, start, "<?xml ", 0, 6, StringComparison.OrdinalIgnoreCase) == 0)
        {
            xml = xml.Insert(start + 2, "_");
        }

        try
        {
            using (XmlReader scan = Open(xml))
            {
                while (scan.Read())
                {
                    if (scan.Depth > MostNesting)
                    {
                        return $"it is nested more than {MostNesting} deep";
                    }
                }
            }

            using XmlReader reader = Open(xml);
            Root = XDocument.Load(reader, LoadOptions.SetLineInfo).Root;
            return null;
        }
        catch (XmlException error)
        {
            // The parser's own message may quote the file, which may hold keys.
            return error.LineNumber > 0
                ? $"it is not well-formed XML at line {error.LineNumber}, column {error.LinePosition}"
                : "it holds no XML";
        }
    }
}
